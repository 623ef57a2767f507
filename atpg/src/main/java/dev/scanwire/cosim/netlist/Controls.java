package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.pattern.scan.InputPin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The input pins that are not data, with their levels. Other pins are X. */
final class Controls {
  private static final Pattern CLOCK_NAME =
      Pattern.compile(
          "(?i)(.*(clk|clock)|(.*_)?\\w?ck)(_?\\d+|_?(i|in|p|n|[a-d])|_(test|scan|func|sys|core|ext))?(\\[\\d+\\])?");

  private final Netlist netlist;

  /** By pin: its level during a shift, and at a capture before the clocks pulse. */
  final char[] shift;

  final char[] capture;
  final BitSet clocks = new BitSet();
  final BitSet scanEnables = new BitSet();

  /** The pins that would be data, but have one level throughout the test. */
  final Map<Integer, Character> held = new LinkedHashMap<>();

  /** The clocks that were chosen among several pins. */
  final List<String> guessed = new ArrayList<>();

  /** The pins whose roles a file or the user has given. */
  private final BitSet settled = new BitSet();

  /**
   * Follows clock, reset and scan-enable pins back through their buffers.
   *
   * @param declared by pin, what a pattern file says of it, which counts for more
   */
  Controls(Netlist netlist, Map<Integer, InputPin> declared) {
    this.netlist = netlist;
    shift = unknownPins();
    capture = unknownPins();
    trace(unknownPins());
    if (!declared.isEmpty()) {
      BitSet resets =
          coneOf(
              netlist.flops().stream()
                  .flatMap(flop -> flop.resets().stream())
                  .mapToInt(net -> net));
      resets.andNot(coneOf(clockNets()));
      declared.forEach((pin, role) -> declare(pin, role, resets.get(pin)));
    }
    netlist.constraints().forEach(this::constrain);
    if (!held.isEmpty()) {
      IntStream.range(0, capture.length).filter(pin -> capture[pin] != 'X').forEach(settled::set);
      trace(withHeld(unknownPins()));
    }
    chooseClocks();
  }

  private char[] unknownPins() {
    return "X".repeat(netlist.inputs().size()).toCharArray();
  }

  /** Some pin levels, with those of the held pins put in. */
  char[] withHeld(char[] pins) {
    char[] all = pins.clone();
    held.forEach((pin, level) -> all[pin] = level);
    return all;
  }

  private IntStream clockNets() {
    return netlist.flops().stream().mapToInt(Flop::clock).filter(net -> net != Flop.NONE);
  }

  private BitSet coneOf(IntStream nets) {
    return netlist.cone(nets, node -> true);
  }

  private void trace(char[] pins) {
    char[] levels = Levels.atRest(netlist, pins);
    for (Flop flop : netlist.flops()) {
      pin(flop.clock(), levels).ifPresent(end -> clock(end.node()));
      for (int reset : flop.resets()) {
        pin(reset, levels).ifPresent(end -> hold(end.node(), end.level(false), end.level(false)));
      }
      pin(flop.scanEnable(), levels)
          .ifPresent(
              end -> {
                scanEnables.set(end.node());
                hold(end.node(), end.level(true), end.level(false));
              });
    }
  }

  private Optional<ScanPaths.End> pin(int net, char[] levels) {
    return net == Flop.NONE
        ? Optional.empty()
        : ScanPaths.back(netlist, net, levels, false)
            .filter(end -> end.node() < shift.length && !settled.get(end.node()));
  }

  private void clock(int pin) {
    clocks.set(pin);
    hold(pin, '0', '0');
  }

  private void hold(int pin, char whileShifting, char atCapture) {
    shift[pin] = whileShifting;
    capture[pin] = atCapture;
  }

  /** A file calls a reset that it pulses a clock. */
  private void declare(int pin, InputPin declared, boolean reset) {
    char level = declared.shiftLevel() == 'X' ? shift[pin] : declared.shiftLevel();
    settled.set(pin);
    switch (declared.role()) {
      case CLOCK -> {
        clocks.set(pin, !reset);
        hold(pin, level == 'X' ? '0' : level, level == 'X' ? '0' : level);
      }
      case SCAN_ENABLE -> {
        scanEnables.set(pin);
        hold(pin, level, level == 'X' ? 'X' : (char) (level ^ 1));
      }
      case DATA, SCAN_IN -> shift[pin] = level;
    }
  }

  private void constrain(int pin, char level) {
    if (capture[pin] != level || clocks.get(pin) || (settled.get(pin) && !scanEnables.get(pin))) {
      settled.set(pin);
      clocks.clear(pin);
      hold(pin, scanEnables.get(pin) ? shift[pin] : level, 'X');
      held.put(pin, level);
    }
  }

  /**
   * Finds clocks behind gates and multiplexers. Where several pins reach a clock that no known
   * clock pin does, the likeliest is pulsed and the others are data.
   */
  private void chooseClocks() {
    char[] levels = Levels.atRest(netlist, withHeld(capture));
    int[] unsure = clockNets().filter(net -> levels[net] == 'X').toArray();
    if (unsure.length == 0) {
      return;
    }
    IntPredicate free = pin -> pin < shift.length && !settled.get(pin) && capture[pin] == 'X';
    netlist.cone(Arrays.stream(unsure), node -> levels[node] == 'X').stream()
        .filter(free)
        .filter(pin -> CLOCK_NAME.matcher(netlist.sourceName(pin)).matches())
        .forEach(this::clock);
    BitSet data =
        coneOf(
            IntStream.concat(
                netlist.flops().stream().mapToInt(Flop::next),
                netlist.outputs().values().stream().mapToInt(net -> net)));
    char[] fixed = Levels.atRest(netlist, withHeld(unknownPins()));
    for (int net : unsure) {
      BitSet cone = netlist.cone(IntStream.of(net), node -> fixed[node] == 'X');
      if (!cone.intersects(clocks) && cone.get(shift.length, netlist.gates().inputs()).isEmpty()) {
        // A pin that also feeds data is the enable of a gate, and its clock comes from a flip-flop.
        cone.stream()
            .filter(pin -> free.test(pin) && !data.get(pin))
            .findFirst()
            .ifPresent(
                pin -> {
                  clock(pin);
                  guessed.add(netlist.sourceName(pin));
                });
      }
    }
  }

  /**
   * The pins on which a clock at rest depends, or a reset that also depends on a state.
   *
   * @param pins their levels at a capture
   */
  IntStream modePins(char[] pins) {
    char[] levels = Levels.atRest(netlist, withHeld(pins));
    IntPredicate open = node -> levels[node] == 'X';
    BitSet cone = netlist.cone(clockNets(), open);
    BitSet resets =
        netlist.cone(
            netlist.flops().stream().flatMap(flop -> flop.resets().stream()).mapToInt(net -> net),
            open);
    if (!resets.get(pins.length, netlist.gates().inputs()).isEmpty()) {
      cone.or(resets);
    }
    return cone.get(0, pins.length).stream();
  }
}
