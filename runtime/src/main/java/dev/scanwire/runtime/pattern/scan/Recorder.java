package dev.scanwire.runtime.pattern.scan;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a tester would do, scan by scan and cycle by cycle, into a {@link PatternSet}. Every
 * format with pins reads into one, so they agree on what a pattern is: a load, the cycles up to the
 * next scan, and what that scan shifts out.
 */
@Internal
public final class Recorder {
  /** One scan of the chains, and the cycles after it. */
  private final class Scan {
    final Cube load = new Cube(Math.max(1, cells));
    final Cube unload = new Cube(Math.max(1, cells));
    final BitSet chains = new BitSet();
    final String place = where.get();
    final long from = log.end();
    long to = from;
    boolean hasData;
    int cycles;
    long pulses;
  }

  private final Design design;
  private final Supplier<String> where;
  private final Limits limits;
  private final InputHistory[] inputs;
  private final int[] outputs;
  private final int[] firstColumn;
  private final int cells;
  private final CubeSpool loads;
  private final CubeSpool unloads;
  private final CycleLog log;
  private final Map<Warning, String> warnings = new LinkedHashMap<>();
  private final BitRow driven = new BitRow();
  private final BitRow expected = new BitRow();
  private final List<Pulse> pulses = new ArrayList<>();
  private @Nullable Scan previous;
  private @Nullable Scan current;
  private @Nullable String obstacle;
  private boolean quietCyclePending;
  private long setUpCycles;

  private record Pulse(int input, int repeat, double time) {}

  /** A recorder for a design; {@code where} gives the reader's place as {@code FILE:LINE}. */
  public Recorder(Design design, Supplier<String> where) {
    this.design = design;
    this.where = where;
    limits = new Limits(this::error);
    List<Design.Pin> pins = design.pins();
    Set<String> scanIns = design.chains().stream().map(Chain::scanIn).collect(Collectors.toSet());
    inputs =
        IntStream.range(0, pins.size())
            .filter(pin -> pins.get(pin).input())
            .mapToObj(pin -> new InputHistory(design, pin, scanIns.contains(pins.get(pin).name())))
            .toArray(InputHistory[]::new);
    outputs = IntStream.range(0, pins.size()).filter(pin -> pins.get(pin).output()).toArray();
    firstColumn = new int[design.chains().size()];
    int column = 0;
    for (int chain = 0; chain < firstColumn.length; chain++) {
      firstColumn[chain] = column;
      column += design.chains().get(chain).length();
      limits.require((long) column + inputs.length, Cube.MAX_WIDTH, "cells and inputs");
    }
    cells = column;
    loads = new CubeSpool(Math.max(1, cells));
    unloads = new CubeSpool(Math.max(1, cells));
    log = new CycleLog(inputs.length, outputs.length);
  }

  private InputException error(String problem) {
    return new InputException(where.get() + ": " + problem);
  }

  /** Tells the user something, at the first place where it is so. */
  public void warn(Warning.Kind kind, String message) {
    warnings.computeIfAbsent(new Warning(kind, message), first -> where.get());
  }

  /** Notes that the inputs cannot be part of a cube, and why. */
  public void obstruct(String reason) {
    obstacle = obstacle == null ? where.get() + ": " + reason : obstacle;
  }

  /** Starts a scan of some chains. One that follows a scan of other chains at once joins it. */
  public void scan(BitSet chains) {
    if (current == null || current.cycles > 0 || current.chains.intersects(chains)) {
      rotate();
      current = new Scan();
    }
    current.chains.or(chains);
  }

  /** Gives a chain's load; {@code given} is false if its pin only kept an earlier level. */
  public void load(int chain, BitRow bits, boolean given) {
    Scan scan = requireNonNull(current);
    bits.copyTo(scan.load, firstColumn[chain]);
    scan.hasData |= given;
  }

  /** Gives what the current scan expects of a chain, which is the last pattern's response. */
  public void unload(int chain, BitRow bits) {
    bits.copyTo(requireNonNull(current).unload, firstColumn[chain]);
  }

  /** Notes the pins during a shift. */
  public void shift(Wave[] waves) {
    for (InputHistory input : inputs) {
      input.shifted(follow(input, waves[input.pin]));
    }
  }

  /** Follows a cycle that leads into or out of a shift, and says whether it pulses or compares. */
  public boolean aroundShift(Wave[] waves) {
    boolean acts = compares(waves);

    for (InputHistory input : inputs) {
      acts |= follow(input, waves[input.pin]) > 0;
    }
    return acts;
  }

  private boolean compares(Wave[] waves) {
    for (int pin : outputs) {
      if (waves[pin].expected() != 'X') {
        return true;
      }
    }
    return false;
  }

  private int follow(InputHistory input, Wave wave) {
    if (input.contradicts(wave)) {
      throw error(
          "\""
              + input.name
              + "\" pulses both high and low, so it is neither a clock nor a level; write its data in a non-return format");
    }
    return input.follow(wave);
  }

  /** Records a cycle outside any scan. Both arrays are by pin, and may be the same. */
  public void cycle(Wave[] drives, Wave[] compares) {
    driven.clear();
    pulses.clear();
    for (int i = 0; i < inputs.length; i++) {
      Wave wave = drives[inputs[i].pin];
      int count = follow(inputs[i], wave);
      driven.add(inputs[i].levelAround(count));
      for (int repeat = 0; repeat < count; repeat++) {
        pulses.add(new Pulse(i, repeat, wave.edge()));
      }
    }
    pulses.sort(Comparator.comparingInt(Pulse::repeat).thenComparingDouble(Pulse::time));
    boolean quiet = pulses.isEmpty() && !compares(compares);
    if (cells == 0) {
      if (!quiet
          || Arrays.stream(inputs).anyMatch(input -> input.level == '0' || input.level == '1')) {
        addWithoutScan(compares);
      }
    } else if (current == null) {
      addSetUp(compares, quiet);
    } else if (quiet) {
      quietCyclePending = true;
    } else {
      capture(current, compares);
    }
  }

  private void addSetUp(Wave[] compares, boolean quiet) {
    if (!quiet) {
      warn(
          Warning.Kind.SET_UP,
          "the set-up before the first load pulses clocks or compares outputs, and is no part of the cubes");
    }
    if (++setUpCycles > Limits.CYCLES_PER_PATTERN) {
      warn(Warning.Kind.SET_UP, "only the first 65,536 cycles of the set-up are kept");
    } else if (write(compares, true, pulseWords())) {
      write(compares, false, List.of());
    }
    log.markSetUp();
  }

  /** Records a whole pattern of a design without chains, whether it compares outputs or not. */
  public void combinational(Wave[] waves) {
    int before = log.patterns();
    cycle(waves, waves);
    if (log.patterns() == before) {
      addWithoutScan(waves);
    }
  }

  private void addWithoutScan(Wave[] compares) {
    long from = log.end();
    for (InputHistory input : inputs) {
      input.wanted = 'X';
      input.captured(false, where);
    }
    if (write(compares, true, pulseWords())) {
      write(compares, false, List.of());
    }
    log.addPattern(from, log.end());
    limits.requireSet(log.patterns(), inputs.length);
  }

  private void capture(Scan scan, Wave[] compares) {
    limits.require(++scan.cycles, Limits.CYCLES_PER_PATTERN, "cycles between two scans");
    for (InputHistory input : inputs) {
      input.captured(!pulses.isEmpty(), where);
    }
    List<Long> words = pulseWords();
    scan.pulses += words.stream().filter(word -> (word & CycleLog.LATER) != 0).count();
    if (scan.pulses > 1) {
      warn(
          Warning.Kind.CLOCKING,
          "patterns pulse their clocks more than once after a load; a cube holds the stimulus, not that sequence");
    }
    if (write(compares, true, words)) {
      write(compares, false, List.of());
    }
    scan.to = log.end();
  }

  private List<Long> pulseWords() {
    List<Long> words = new ArrayList<>();
    Pulse last = null;
    for (Pulse pulse : pulses) {
      boolean later =
          last == null || last.repeat != pulse.repeat || Double.compare(last.time, pulse.time) != 0;
      words.add(pulse.input | (later ? CycleLog.LATER : 0));
      InputHistory clock = inputs[pulse.input];
      if (current != null && clock.pulsedInCapture == null) {
        clock.pulsedInCapture = where.get();
      }
      last = pulse;
    }
    return words;
  }

  /** Writes a cycle with the strobes before its first pulse, or after; says if it left any out. */
  private boolean write(Wave[] compares, boolean early, List<Long> words) {
    boolean others = false;
    expected.clear();
    for (int pin : outputs) {
      Wave wave = compares[pin];
      boolean clocked = wave.expected() != 'X' && !pulses.isEmpty();
      if (clocked && Double.isNaN(wave.strobe() - pulses.get(0).time)) {
        warn(
            Warning.Kind.TIMING,
            "a time is an expression, so outputs are taken to be compared before the clock");
      }
      boolean late = clocked && wave.strobe() > pulses.get(0).time;
      expected.add(late == early ? 'X' : wave.expected());
      others |= late && early;
    }
    log.addCycle(driven, expected, words);
    limits.require(log.end(), Limits.BITS / 32, "words of pin levels");
    return others;
  }

  private void rotate() {
    if (current != null && current.cycles == 0 && quietCyclePending) {
      // Nothing observes these inputs, but they are all that the pattern asks for.
      expected.clear();
      Arrays.stream(outputs).forEach(pin -> expected.add('X'));
      log.addCycle(driven, expected, List.of());
      current.to = log.end();
    }
    if (previous != null) {
      emit(previous, current == null ? new Cube(cells) : current.unload);
    }
    for (InputHistory input : inputs) {
      input.wanted = 'X';
    }
    quietCyclePending = false;
    previous = current;
    current = null;
  }

  private void emit(Scan scan, Cube response) {
    boolean unused = scan.cycles == 0 && response.careBits() == 0;
    if (unused && (!scan.hasData || scan.unload.careBits() > 0)) {
      // The scan was there to shift the last response out.
      return;
    }
    int skipped = scan.chains.nextClearBit(0);
    if (skipped < firstColumn.length) {
      warnings.putIfAbsent(
          new Warning(
              Warning.Kind.UNDRIVEN_INPUT,
              "chain \""
                  + design.chains().get(skipped).name()
                  + "\" is not shifted for every pattern; its columns are X there"),
          scan.place);
    }
    limits.requireSet(loads.size() + 1L, cells);
    loads.add(scan.load);
    unloads.add(response);
    log.addPattern(scan.from, scan.to);
  }

  /** Ends the file. */
  public PatternSet finish(PatternFormat format) {
    return finish(format, List.of());
  }

  /** Ends a file that included others. */
  public PatternSet finish(PatternFormat format, List<Path> includedFiles) {
    rotate();
    rotate();
    List<InputPin> pins = Arrays.stream(inputs).map(InputHistory::conclude).toList();
    if (log.patterns() == 0
        || (cells == 0 && pins.stream().noneMatch(pin -> pin.role() == InputPin.Role.DATA))) {
      throw error(
          cells == 0
              ? "the file holds no patterns"
              : "the file holds no scan loads; write the patterns with scan data, not as flat vectors");
    }
    for (int i = 0; i < inputs.length; i++) {
      judge(inputs[i], pins.get(i).role());
    }
    List<String> names =
        Arrays.stream(outputs).mapToObj(pin -> design.pins().get(pin).name()).toList();
    return new PatternSet(
        format,
        cells == 0 ? null : loads,
        new PatternSet.Protocol(
            List.copyOf(design.chains()), pins, names, cells == 0 ? null : unloads, log, obstacle),
        warnings.entrySet().stream()
            .map(
                entry ->
                    new Warning(
                        entry.getKey().kind(), entry.getValue() + ": " + entry.getKey().message()))
            .toList(),
        includedFiles);
  }

  private void judge(InputHistory input, InputPin.Role role) {
    String name = "\"" + input.name + "\"";
    if (obstacle == null && role == InputPin.Role.DATA && input.changed != null) {
      obstacle =
          input.changed
              + ": input "
              + name
              + " changes between launch and capture, and a cube has one value for it";
    }
    if (obstacle == null && role == InputPin.Role.SCAN_ENABLE && input.shiftedInCapture != null) {
      obstacle =
          input.shiftedInCapture
              + ": scan enable "
              + name
              + " is still on at a capture clock, as in launch on shift, and a cube cannot say so";
    }
    if (role == InputPin.Role.DATA && input.undriven != null) {
      warnings.putIfAbsent(
          new Warning(
              Warning.Kind.UNDRIVEN_INPUT,
              "some inputs are left undriven, which a cube holds as X"),
          input.undriven);
    }
    if (cells > 0
        && input.pulsedInCapture != null
        && !input.shiftClock
        && !design.clocks().contains(input.name)) {
      warnings.putIfAbsent(
          new Warning(
              Warning.Kind.CLOCKING,
              name
                  + " pulses in captures but shifts no chain; it is taken as a clock or reset, and is no part of the cubes"),
          input.pulsedInCapture);
    }
  }
}
