package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.file.Spool;
import java.util.ArrayList;
import java.util.List;

/**
 * The cycles of every pattern, outside the heap. Each is a count of pulses, the two rows of levels,
 * and a word for each pulse. A pattern is a range of them.
 */
final class CycleLog {
  /** Set in a pulse that starts later than the one before it. */
  static final long LATER = 1L << 32;

  private final Spool words = new Spool();
  private final Spool ranges = new Spool();
  private final int inputs;
  private final int outputs;
  private long setUpEnd;
  private boolean hasPulses;

  CycleLog(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  long end() {
    return words.size();
  }

  void addCycle(BitRow driven, BitRow expected, List<Long> pulses) {
    words.add(pulses.size());
    driven.writeTo(words);
    expected.writeTo(words);
    pulses.forEach(words::add);
    hasPulses |= !pulses.isEmpty();
  }

  boolean hasPulses() {
    return hasPulses;
  }

  /** Makes all the cycles so far the set-up. */
  void markSetUp() {
    setUpEnd = end();
  }

  List<Cycle> setUp() {
    return between(0, setUpEnd);
  }

  void addPattern(long from, long to) {
    ranges.add(from);
    ranges.add(to);
  }

  int patterns() {
    return (int) (ranges.size() / 2);
  }

  private long pulsesAt(long cycle) {
    return cycle + 1 + 2L * (Cube.wordsFor(inputs) + Cube.wordsFor(outputs));
  }

  private long after(long cycle) {
    return pulsesAt(cycle) + words.get(cycle);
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
        pulses.get(pulses.size() - 1).add((int) words.get(pulse));
      }
      cycles.add(
          new Cycle(
              text(at + 1, inputs), text(at + 1 + 2L * Cube.wordsFor(inputs), outputs), pulses));
    }
    return cycles;
  }

  private String text(long row, int width) {
    char[] levels = new char[width];
    for (int column = 0; column < width; column++) {
      levels[column] = BitRow.levelAt(words, row, column);
    }
    return new String(levels);
  }

  /** Sets columns from {@code first} on to what any cycle of the pattern asks of those inputs. */
  void readInputs(int pattern, int[] chosen, Cube into, int first) {
    for (long at = ranges.get(2L * pattern); at < ranges.get(2L * pattern + 1); at = after(at)) {
      for (int i = 0; i < chosen.length; i++) {
        char level = BitRow.levelAt(words, at + 1, chosen[i]);
        if (level != 'X') {
          into.set(first + i, level == '1');
        }
      }
    }
  }
}
