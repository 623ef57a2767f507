package dev.scanwire.runtime.pattern.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tester cycle as a {@link CycleLog} holds it: levels, then strobes, then pulses.
 *
 * @param levels 0, 1, X or Z for each input
 * @param expected 0, 1 or X for each output, or null if none is compared
 * @param pulses indexes of inputs, with {@link CycleLog#LATER}
 * @param rest the strobes after the first pulse, and the pulses after them
 */
@SuppressWarnings("ArrayRecordComponent") // No one changes them, or compares two steps.
record Step(char[] levels, char @Nullable [] expected, List<Long> pulses, @Nullable Step rest) {
  static boolean isKnown(char level) {
    return level == '0' || level == '1';
  }

  boolean isClocked() {
    return !pulses.isEmpty();
  }

  /** Whether it neither pulses nor compares. */
  boolean isQuiet() {
    return expected == null && pulses.isEmpty();
  }

  /** The number of times at which pulses start. */
  long edges() {
    long edges = rest == null ? 0 : rest.edges();
    for (long pulse : pulses) {
      edges += (pulse & CycleLog.LATER) != 0 ? 1 : 0;
    }
    return edges;
  }
}
