package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Simulates patterns as their file applies them, cycle by cycle, and holds the netlist against the
 * file's responses. Don't-cares get seeded random values, so an expected value must hold for those
 * too.
 */
public final class Replay {
  private static final int EXAMPLES = 10;
  private static final long SEED = 1;

  /**
   * What the comparison found.
   *
   * @param compared the values that the file expects
   * @param scanOutDisagreements mismatches during a capture on a scan-out pin where the file
   *     expects one level in every pattern, or the netlist gives X; counted only here
   * @param examples the first mismatches, for people
   */
  public record Result(
      long compared, long mismatches, long scanOutDisagreements, List<String> examples) {}

  private final ScanDesign design;
  private final Netlist netlist;
  private final PatternSet patterns;
  private final FilePins pins;
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final List<String> examples = new ArrayList<>();

  /** The first mismatches in which the netlist gives 0 or 1. */
  private final List<String> contradictions = new ArrayList<>();

  private long compared;
  private long mismatches;
  private long unknown;
  private long disagreements;

  /** {@code netlist} is the design's, or a copy with faults. */
  Replay(FilePins pins, Netlist netlist) {
    this.pins = pins;
    this.netlist = netlist;
    design = pins.design;
    patterns = pins.patterns;
  }

  /**
   * Replays every pattern.
   *
   * @param netlist the design
   * @param patterns the file
   * @return how its responses compare
   * @throws InputException if the patterns are for another design
   */
  public static Result of(Netlist netlist, PatternSet patterns) {
    Replay replay = new Replay(new FilePins(netlist, patterns), netlist);
    replay.run();
    return new Result(
        replay.compared, replay.mismatches, replay.disagreements, List.copyOf(replay.examples));
  }

  /**
   * Refuses a netlist that contradicts the responses that a file expects.
   *
   * @param netlist the design
   * @param patterns the file, which need not expect any
   * @param file its name, for messages
   * @return warnings of the responses that could not be confirmed
   * @throws InputException with the first patterns and places at which the two differ
   */
  public static List<Warning> requireAgreement(Netlist netlist, PatternSet patterns, String file) {
    if (patterns.format() == PatternFormat.PLAIN) {
      return List.of();
    }
    Replay replay = new Replay(new FilePins(netlist, patterns), netlist);
    replay.run();
    if (!replay.contradictions.isEmpty()) {
      throw new InputException(
          "%s: %s contradicts %,d of the %,d responses that it expects, so its signature would be that of another design:\n  %s"
              .formatted(
                  file,
                  netlist.file(),
                  replay.mismatches - replay.unknown,
                  replay.compared,
                  String.join("\n  ", replay.contradictions)));
    }
    List<Warning> warnings = new ArrayList<>();
    if (replay.unknown > 0) {
      warnings.add(
          new Warning(
              Warning.Kind.UNKNOWN_VALUE,
              "%s: %s gives X for %,d of the %,d responses that it expects, so those are not confirmed; the first is %s"
                  .formatted(
                      file,
                      netlist.file(),
                      replay.unknown,
                      replay.compared,
                      replay.examples.get(0))));
    }
    scanOutWarning(file, replay.disagreements).ifPresent(warnings::add);
    return warnings;
  }

  /**
   * Words {@link Result#scanOutDisagreements}.
   *
   * @param file the pattern file's name
   * @param disagreements their count
   * @return the warning, unless there are none
   */
  public static Optional<Warning> scanOutWarning(String file, long disagreements) {
    return Optional.of(
            new Warning(
                Warning.Kind.SCAN_OUT_LEVEL,
                "%s: in %,d captures it expects another level on a scan-out pin than the netlist gives; these are not counted as mismatches"
                    .formatted(file, disagreements)))
        .filter(unused -> disagreements > 0);
  }

  /**
   * Whether any response to some patterns of a scan test is the opposite of what the file expects.
   */
  boolean isContradicted(int[] some) {
    for (int first = 0; first < some.length && contradictions.isEmpty(); first += Long.SIZE) {
      block(
          new Stepper(netlist),
          Arrays.copyOfRange(some, first, Math.min(some.length, first + Long.SIZE)),
          false);
    }
    return !contradictions.isEmpty();
  }

  private void run() {
    int lanes = patterns.isSequential() ? 1 : Long.SIZE;
    Stepper carried = new Stepper(netlist);
    for (int first = 0; first < patterns.size(); first += lanes) {
      int[] block = IntStream.range(first, Math.min(patterns.size(), first + lanes)).toArray();
      block(
          patterns.isSequential() ? carried : new Stepper(netlist),
          block,
          patterns.isSequential() && first > 0);
    }
  }

  /** {@code block} has the pattern of each lane. */
  private void block(Stepper chip, int[] block, boolean carriesOn) {
    int lanes = block.length;
    List<List<Cycle>> cycles = Arrays.stream(block).mapToObj(patterns::cycles).toList();
    for (int lane = 0; lane < lanes && !carriesOn; lane++) {
      load(chip, lane, block[lane]);
    }
    int longest = cycles.stream().mapToInt(List::size).max().orElse(0);
    for (int step = 0; step < longest; step++) {
      Map<Integer, Cycle> now = new TreeMap<>();
      for (int lane = 0; lane < lanes; lane++) {
        if (step < cycles.get(lane).size()) {
          now.put(lane, cycles.get(lane).get(step));
        }
      }
      now.forEach((lane, cycle) -> force(chip, lane, cycle));
      chip.settle(step > 0 || carriesOn, 0);
      now.forEach((lane, cycle) -> compareOutputs(chip, lane, block[lane], cycle));
      pulse(chip, now);
    }
    patterns
        .unloads()
        .ifPresent(
            unloads ->
                IntStream.range(0, lanes)
                    .forEach(lane -> unload(chip, lane, block[lane], unloads.get(block[lane]))));
  }

  private char filled(char level) {
    return level != 'X' ? level : random.nextBoolean() ? '1' : '0';
  }

  private static char flipped(char level, boolean inverted) {
    return inverted && level != 'X' ? (char) (level ^ 1) : level;
  }

  private void load(Stepper chip, int lane, int pattern) {
    for (int pin = 0; pin < pins.resting.length; pin++) {
      chip.set(pin, lane, pins.resting[pin]);
    }
    Optional<Cube> load = patterns.loads().map(loads -> loads.get(pattern));
    for (int index = 0; load.isPresent() && index < load.get().width(); index++) {
      ScanDesign.Column column = design.columns().get(index);
      chip.set(
          column.node(), lane, flipped(filled(load.get().charAt(index)), column.loadInverted()));
    }
  }

  private void force(Stepper chip, int lane, Cycle cycle) {
    for (int pin = 0; pin < pins.inputs.length; pin++) {
      char level = cycle.inputs().charAt(pin);
      int node = pins.inputs[pin];
      if (node >= 0 && (level != 'X' || patterns.inputs().get(pin).role() != InputPin.Role.CLOCK)) {
        chip.set(
            node,
            lane,
            level == 'X' && pins.unfilled.get(node) ? pins.resting[node] : filled(level));
      }
    }
  }

  private void pulse(Stepper chip, Map<Integer, Cycle> now) {
    int most = now.values().stream().mapToInt(cycle -> cycle.pulses().size()).max().orElse(0);
    for (int edge = 0; edge < 2 * most; edge++) {
      long lanes = 0;
      for (Map.Entry<Integer, Cycle> entry : now.entrySet()) {
        List<List<Integer>> pulses = entry.getValue().pulses();
        if (edge / 2 < pulses.size()) {
          lanes |= 1L << entry.getKey();
          pulses.get(edge / 2).forEach(pin -> toggle(chip, entry.getKey(), pin));
        }
      }
      chip.settle(true, edge % 2 == 0 ? lanes : 0);
    }
  }

  private void toggle(Stepper chip, int lane, int pin) {
    IntStream nodes =
        patterns.inputs().get(pin).name().equals(InputPin.EVERY_CLOCK)
            ? design.controls().clocks.stream()
            : IntStream.of(pins.inputs[pin]);
    nodes
        .filter(node -> node >= 0)
        .forEach(node -> chip.set(node, lane, flipped(chip.level(node, lane), true)));
  }

  private void compareOutputs(Stepper chip, int lane, int pattern, Cycle cycle) {
    for (int pin = 0; pin < pins.outputs.length; pin++) {
      char expected = cycle.outputs().charAt(pin);
      if (expected != 'X' && pins.outputs[pin] >= 0) {
        char found = chip.level(pins.outputs[pin], lane);
        if (found != expected && (found == 'X' ? pins.scanOuts : pins.constantScanOuts).get(pin)) {
          disagreements++;
        } else {
          compare(pattern, patterns.outputs().get(pin), expected, found);
        }
      }
    }
  }

  private void unload(Stepper chip, int lane, int pattern, Cube expected) {
    for (int index = 0; index < expected.width(); index++) {
      if (expected.isCare(index)) {
        ScanDesign.Column column = design.columns().get(index);
        compare(
            pattern,
            design.columnName(index),
            expected.charAt(index),
            flipped(chip.level(column.node(), lane), column.unloadInverted()));
      }
    }
  }

  private void compare(int pattern, String name, char expected, char found) {
    compared++;
    if (found == expected) {
      return;
    }
    mismatches++;
    unknown += found == 'X' ? 1 : 0;
    for (List<String> list : found == 'X' ? List.of(examples) : List.of(examples, contradictions)) {
      if (list.size() < EXAMPLES) {
        list.add(
            "pattern %d, \"%s\": the file expects %c, the netlist gives %c"
                .formatted(pattern, name, expected, found));
      }
    }
  }
}
