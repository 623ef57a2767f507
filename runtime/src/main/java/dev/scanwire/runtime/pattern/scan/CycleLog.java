package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.file.Spool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cycles of every pattern, outside the heap. Each is a word with its {@link Use} and its count
 * of pulses, the two rows of levels, and a word for each pulse. A pattern is a range of them.
 */
final class CycleLog {
  /** What a cycle's inputs mean for the cube. A later cycle's level replaces an earlier one's. */
  enum Use {
    IN_CUBE,
    ASIDE
  }

  /** Set in a pulse that starts later than the one before it. */
  static final long LATER = 1L << 32;

  private static final long ASIDE = 1L << 32;

  private final Spool words = new Spool();
  private final Spool ranges = new Spool();
  private final BitRow row = new BitRow();
  private final int inputs;
  private final int outputs;

  /** The inputs that readers see, and the level of each where no cycle gives one. */
  private int[] shown;

  private char[] constants;
  private long setUpEnd;

  CycleLog(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    shown = IntStream.range(0, inputs).toArray();
    constants = "X".repeat(inputs).toCharArray();
  }

  long end() {
    return words.size();
  }

  void add(Step step, Use use, Limits limits) {
    for (Step part = step; part != null; part = part.rest()) {
      words.add(part.pulses().size() | (use == Use.ASIDE ? ASIDE : 0));
      addRow(part.levels(), inputs);
      addRow(part.expected(), outputs);
      part.pulses().forEach(words::add);
    }
    limits.require(end(), Limits.BITS / 32, "words of pin levels");
  }

  private void addRow(char @Nullable [] levels, int width) {
    row.clear();
    for (int i = 0; i < width; i++) {
      row.add(levels == null ? 'X' : levels[i]);
    }
    row.writeTo(words);
  }

  /** Makes all the cycles so far the set-up. */
  void markSetUp() {
    setUpEnd = end();
  }

  void addPattern(long from, long to) {
    ranges.add(from);
    ranges.add(to);
  }

  /** Chooses the inputs that readers see, in ascending order. No other has pulsed. */
  void show(int[] chosen, char[] constantLevels) {
    shown = chosen;
    constants = constantLevels;
  }

  int patterns() {
    return (int) (ranges.size() / 2);
  }

  private long pulsesAt(long cycle) {
    return cycle + 1 + 2L * (Cube.wordsFor(inputs) + Cube.wordsFor(outputs));
  }

  private long after(long cycle) {
    return pulsesAt(cycle) + (int) words.get(cycle);
  }

  List<Cycle> setUp() {
    return between(0, setUpEnd);
  }

  List<Cycle> cycles(int pattern) {
    return between(ranges.get(2L * pattern), ranges.get(2L * pattern + 1));
  }

  private List<Cycle> between(long from, long to) {
    List<Cycle> cycles = new ArrayList<>();
    for (long at = from; at < to; at = after(at)) {
      List<List<Integer>> pulses = new ArrayList<>();
      for (long pulse = pulsesAt(at); pulse < after(at); pulse++) {
        if ((words.get(pulse) & LATER) != 0) {
          pulses.add(new ArrayList<>());
        }
        pulses.get(pulses.size() - 1).add(Arrays.binarySearch(shown, (int) words.get(pulse)));
      }
      char[] driven = new char[shown.length];
      for (int i = 0; i < driven.length; i++) {
        driven[i] = BitRow.levelAt(words, at + 1, shown[i]);
      }
      char[] expected = new char[outputs];
      for (int i = 0; i < outputs; i++) {
        expected[i] = BitRow.levelAt(words, at + 1 + 2L * Cube.wordsFor(inputs), i);
      }
      cycles.add(new Cycle(new String(driven), new String(expected), pulses));
    }
    return cycles;
  }

  /** Sets columns from {@code first} on to what the cycles of the pattern ask of those inputs. */
  void readInputs(int pattern, int[] chosen, Cube into, int first) {
    for (int i = 0; i < chosen.length; i++) {
      set(into, first + i, constants[chosen[i]]);
    }
    for (long at = ranges.get(2L * pattern); at < ranges.get(2L * pattern + 1); at = after(at)) {
      if ((words.get(at) & ASIDE) == 0) {
        for (int i = 0; i < chosen.length; i++) {
          set(into, first + i, BitRow.levelAt(words, at + 1, shown[chosen[i]]));
        }
      }
    }
  }

  private static void set(Cube cube, int column, char level) {
    if (level != 'X') {
      cube.set(column, level == '1');
    }
  }
}
