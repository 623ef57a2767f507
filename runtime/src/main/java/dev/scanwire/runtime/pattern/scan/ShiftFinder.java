package dev.scanwire.runtime.pattern.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for scans among flat vectors. A run is a stretch of cycles in which the scan enable is on,
 * and its length is the number of them that pulse.
 *
 * <p>Where it cannot be sure it finds nothing, and the vectors are read as a test without scan,
 * which is always true to the file.
 */
final class ShiftFinder {
  /**
   * Where the scans are.
   *
   * @param design has the chains and the enable
   * @param enable its index among the inputs
   * @param runs the length of each run, even one without pulses
   * @param endsInRun whether nothing pulses after the last run that does
   */
  @SuppressWarnings("ArrayRecordComponent") // No one changes it.
  record Found(Design design, int enable, char on, int longest, int[] runs, boolean endsInRun) {}

  private static final Pattern SCAN_IN = Pattern.compile("(?i)(.*_)?(scan_?in?|scn_in|sd?i)_?\\d*");
  private static final Pattern SCAN_OUT =
      Pattern.compile("(?i)(.*_)?(scan_?o(ut)?|scn?_out|sd?o)_?\\d*");

  /** A pin and a level that may be the enable, with the runs that it would give. */
  private static final class Candidate {
    final int input;
    final char on;
    final boolean called;
    long current;
    long runs;
    long fullRuns;
    long shortest = Long.MAX_VALUE;
    long divisor;

    Candidate(int input, char on, boolean called) {
      this.input = input;
      this.on = on;
      this.called = called;
    }

    void endRun(int longest) {
      if (current > 0) {
        runs++;
        fullRuns += current >= longest ? 1 : 0;
        shortest = Math.min(shortest, current);
        for (long other = current; other != 0; ) {
          long rest = divisor % other;
          divisor = other;
          other = rest;
        }
      }
      current = 0;
    }
  }

  private final Design design;
  private final Tape tape;
  private final Notes notes;

  private ShiftFinder(Design design, Tape tape, Notes notes) {
    this.design = design;
    this.tape = tape;
    this.notes = notes;
  }

  static Optional<Found> find(Design design, Tape tape, Notes notes) {
    return new ShiftFinder(design, tape, notes).find();
  }

  private Optional<Found> find() {
    boolean marked = !design.chains().isEmpty() || !design.scanPins().isEmpty();
    List<Design.ScanPins> ends = marked ? design.scanPins() : namedEnds();
    if (!marked && ends.isEmpty()) {
      return Optional.empty();
    }
    int declared =
        IntStream.concat(
                design.chains().stream().mapToInt(Chain::length),
                ends.stream().mapToInt(Design.ScanPins::length))
            .max()
            .orElse(0);
    return candidates(declared).stream()
        .filter(each -> declared > 0 ? fits(each, declared) : givesLength(each, marked))
        .max(
            Comparator.<Candidate, Boolean>comparing(each -> each.called)
                .thenComparingLong(each -> each.fullRuns)
                .thenComparingInt(each -> each.on))
        .flatMap(best -> measure(best, ends, declared > 0 ? declared : (int) best.shortest));
  }

  private static boolean fits(Candidate candidate, int longest) {
    return candidate.called
        ? candidate.fullRuns > 0
        : longest > 1 && candidate.runs > 1 && candidate.divisor % longest == 0;
  }

  /** With no declared length, every run must be whole scans of the shortest one. */
  private static boolean givesLength(Candidate candidate, boolean marked) {
    return candidate.called
        && candidate.runs >= (marked ? 2 : 3)
        && candidate.shortest > 1
        && candidate.shortest <= Integer.MAX_VALUE
        && candidate.divisor == candidate.shortest;
  }

  /** The one input and the one output that are named like scan pins. */
  private List<Design.ScanPins> namedEnds() {
    List<String> ins = named(SCAN_IN, true);
    List<String> outs = named(SCAN_OUT, false);
    return ins.size() == 1 && outs.size() == 1
        ? List.of(new Design.ScanPins(ins.get(0), outs.get(0), 0))
        : List.of();
  }

  private List<String> named(Pattern name, boolean input) {
    return design.pins().stream()
        .filter(pin -> input ? pin.input() : pin.output())
        .map(Design.Pin::name)
        .filter(name.asMatchPredicate())
        .toList();
  }

  private List<Candidate> candidates(int longest) {
    PinTracker pins = new PinTracker(design, notes);
    List<Candidate> all = new ArrayList<>();
    for (int i = 0; i < pins.inputs.length; i++) {
      all.add(new Candidate(i, '0', pins.inputs[i].isCalledEnable()));
      all.add(new Candidate(i, '1', pins.inputs[i].isCalledEnable()));
    }
    tape.play(
        (drives, compares, forces) -> {
          Step step = pins.step(drives, compares);
          for (Candidate each : all) {
            if (step.levels()[each.input] != each.on) {
              each.endRun(longest);
            } else if (step.isClocked()) {
              each.current++;
            }
          }
        });
    all.forEach(each -> each.endRun(longest));
    all.removeIf(
        each ->
            pins.inputs[each.input].scanIn
                || pins.inputs[each.input].role() == InputPin.Role.CLOCK);
    return all;
  }

  /** The runs of one enable, and whether all their shifts pulse the same clocks once. */
  private final class Runs {
    final IntStream.Builder lengths = IntStream.builder();
    final BitSet compared = new BitSet();
    final PinTracker pins = new PinTracker(design, notes);
    @Nullable List<Long> shiftPulses;
    long count;
    int current = -1;
    int alike;
    boolean mixed;
    boolean endsInRun;

    void follow(Step step, boolean enabled, int longest) {
      endsInRun = step.isClocked() ? enabled : endsInRun;
      if (!enabled) {
        endRun();
        return;
      }
      current = Math.max(current, 0);
      for (Step part = step; part != null; part = part.rest()) {
        char[] expected = part.expected();
        for (int i = 0; expected != null && i < expected.length; i++) {
          compared.set(pins.outputs[i], compared.get(pins.outputs[i]) || expected[i] != 'X');
        }
      }
      if (step.isClocked()) {
        notes.limits.require(++current, Integer.MAX_VALUE - 1L, "shifts in a row");
        // Until a whole scan has been seen, other pulses may be those of the set-up.
        boolean same = step.pulses().equals(shiftPulses);
        mixed |= !same && alike >= longest;
        alike = same ? Math.min(longest, alike + 1) : 1;
        shiftPulses = step.pulses();
        mixed |=
            step.pulses().stream().mapToInt(Long::intValue).distinct().count()
                < step.pulses().size();
      }
    }

    void endRun() {
      if (current >= 0) {
        notes.limits.require(++count, 2L * Limits.PATTERNS, "scans");
        lengths.add(current);
      }
      current = -1;
    }
  }

  private Optional<Found> measure(Candidate enable, List<Design.ScanPins> ends, int longest) {
    Runs runs = new Runs();
    tape.play(
        (drives, compares, forces) -> {
          Step step = runs.pins.step(drives, compares);
          runs.follow(step, step.levels()[enable.input] == enable.on, longest);
        });
    runs.endRun();
    List<Chain> chains = new ArrayList<>(design.chains());
    for (Design.ScanPins end : ends) {
      int length = end.length() > 0 ? end.length() : longest;
      chains.add(new Chain(end.in(), end.in(), end.out(), length, List.of(), new BitSet()));
    }
    Set<String> observed = new HashSet<>();
    runs.compared.stream().forEach(pin -> observed.add(design.pins().get(pin).name()));
    if (runs.mixed
        || runs.alike < longest
        || !ends.stream().allMatch(end -> observed.contains(end.out()))) {
      return Optional.empty();
    }
    Set<String> enables = new HashSet<>(design.enables());
    enables.add(runs.pins.inputs[enable.input].name);
    return Optional.of(
        new Found(
            design.withScan(chains, enables),
            enable.input,
            enable.on,
            longest,
            runs.lengths.build().toArray(),
            runs.endsInRun));
  }
}
