package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.error.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a design's pins from cycle to cycle, and turns their waves into {@link Step}s. */
final class PinTracker {
  private record Pulse(int input, int repeat, double time) {}

  private static final Comparator<Pulse> ORDER =
      Comparator.comparingInt(Pulse::repeat).thenComparingDouble(Pulse::time);

  final InputHistory[] inputs;

  /** The outputs' indexes among the design's pins. */
  final int[] outputs;

  private final Notes notes;
  private final List<Pulse> pulses = new ArrayList<>();

  PinTracker(Design design, Notes notes) {
    this.notes = notes;
    List<Design.Pin> pins = design.pins();
    Set<String> scanIns = design.chains().stream().map(Chain::scanIn).collect(Collectors.toSet());
    inputs =
        IntStream.range(0, pins.size())
            .filter(pin -> pins.get(pin).input())
            .mapToObj(pin -> new InputHistory(design, pin, scanIns.contains(pins.get(pin).name())))
            .toArray(InputHistory[]::new);
    outputs = IntStream.range(0, pins.size()).filter(pin -> pins.get(pin).output()).toArray();
  }

  /** Follows a cycle of a shift, and gives the level of each input. */
  char[] shift(Wave[] drives) {
    char[] levels = new char[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i].shifted(follow(inputs[i], drives[inputs[i].pin], false));
      levels[i] = inputs[i].recorded();
    }
    return levels;
  }

  /** Follows any other cycle. Both arrays are by pin, and may be the same. */
  Step step(Wave[] drives, Wave[] compares) {
    boolean shaped = false;
    for (InputHistory input : inputs) {
      shaped |= drives[input.pin].pulses() > 0;
    }
    char[] levels = new char[inputs.length];
    pulses.clear();
    for (int i = 0; i < inputs.length; i++) {
      Wave wave = drives[inputs[i].pin];
      int count = follow(inputs[i], wave, shaped);
      levels[i] = inputs[i].recorded();
      for (int repeat = 0; repeat < count; repeat++) {
        pulses.add(new Pulse(i, repeat, wave.edge()));
      }
    }
    pulses.sort(ORDER);
    return withStrobes(levels, compares);
  }

  private int follow(InputHistory input, Wave wave, boolean othersPulse) {
    if (input.contradicts(wave)) {
      throw notes.error(
          "\""
              + input.name
              + "\" pulses both high and low, so it is neither a clock nor a level; write its data in a non-return format");
    }
    return input.follow(wave, othersPulse);
  }

  private Step withStrobes(char[] levels, Wave[] compares) {
    char[] early = null;
    char[] late = null;
    int split = pulses.size();
    for (int i = 0; i < outputs.length; i++) {
      Wave wave = compares[outputs[i]];
      if (wave.expected() == 'X') {
        continue;
      }
      int before = pulsesBefore(wave.strobe());
      if (before == 0) {
        early = with(early, i, wave.expected());
      } else {
        if (late != null && before != split) {
          notes.warn(
              Warning.Kind.TIMING,
              "outputs are compared after different clocks of one cycle, and are taken to be compared together");
        }
        split = late == null ? before : Math.max(split, before);
        late = with(late, i, wave.expected());
      }
    }
    Step rest = late == null ? null : new Step(levels, late, words(split, pulses.size()), null);
    return new Step(levels, early, words(0, split), rest);
  }

  private int pulsesBefore(double strobe) {
    if (!pulses.isEmpty() && Double.isNaN(strobe - pulses.get(0).time)) {
      notes.warn(
          Warning.Kind.TIMING,
          "a time is an expression with no known value, so outputs are taken to be compared before the clock");
    }
    int count = 0;
    while (count < pulses.size() && strobe > pulses.get(count).time) {
      count++;
    }
    return count;
  }

  private char[] with(char @Nullable [] row, int output, char level) {
    char[] filled = row;
    if (filled == null) {
      filled = new char[outputs.length];
      Arrays.fill(filled, 'X');
    }
    filled[output] = level;
    return filled;
  }

  private List<Long> words(int from, int to) {
    List<Long> words = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      boolean later = i == from || ORDER.compare(pulses.get(i - 1), pulses.get(i)) != 0;
      words.add(pulses.get(i).input | (later ? CycleLog.LATER : 0));
    }
    return words;
  }
}
