package dev.scanwire.cosim.model;

import org.jspecify.annotations.Nullable;

/** What a generated class implements, and the operations that its code calls. */
abstract class Compiled {
  @Nullable GateModel gates;

  /** Gives a rising edge on some clocks, and returns the watched value from just before it. */
  abstract long edge(int clocks);

  /** Works out every wire, for {@link #read}. */
  abstract void settle();

  /** Resets each domain whose reset is low. */
  abstract void reset();

  abstract long read(int signal);

  abstract void write(int signal, long value);

  static long less(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? 1 : 0;
  }

  static long shiftLeft(long a, long b) {
    return b >>> 6 == 0 ? a << b : 0;
  }

  static long shiftRight(long a, long b) {
    return b >>> 6 == 0 ? a >>> b : 0;
  }

  static long divide(long a, long b) {
    return Long.divideUnsigned(a, b);
  }

  static long remainder(long a, long b) {
    return Long.remainderUnsigned(a, b);
  }
}
