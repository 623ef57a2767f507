package dev.scanwire.cosim.model;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What a generated class extends, and the operations that its code calls. */
abstract class Compiled {
  static final String BASE = Type.getInternalName(Compiled.class);
  static final String GENERATED = BASE + "Design";

  /** The values for which {@link Slots} has no fields. */
  final long[] words;

  final Object[] objects;

  @Nullable GateModel gates;

  /** How many times {@link #reset} must run for a reset to pass along the longest chain of them. */
  int resetRounds;

  Compiled(long[] words, Object[] objects) {
    this.words = words;
    this.objects = objects;
  }

  /** Runs one of the {@link Schedule#routines}, and returns its result. */
  abstract long run(int routine);

  /** Works out every wire, for {@link #read}. */
  abstract void settle();

  /** Resets each domain whose reset is low. */
  abstract void reset();

  /** Gives the registers their first values. */
  abstract void start();

  /** Reads one of the {@link Slots#signalFields}. */
  abstract long read(int word);

  abstract void write(int word, long value);

  /** Resets each domain whose reset is low, and those whose resets go low as a result. */
  final void resetAll() {
    for (int round = 0; round < resetRounds; round++) {
      reset();
    }
  }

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

  static BigInteger widen(long unsigned) {
    BigInteger low = BigInteger.valueOf(unsigned & Long.MAX_VALUE);
    return unsigned < 0 ? low.setBit(Long.SIZE - 1) : low;
  }

  static BigInteger slice(BigInteger value, int low, int width) {
    if (width == 1) {
      return value.testBit(low) ? BigInteger.ONE : BigInteger.ZERO;
    }
    return value.shiftRight(low).and(ones(width));
  }

  static BigInteger invert(BigInteger value, int width) {
    return value.xor(ones(width));
  }

  static BigInteger append(BigInteger high, BigInteger low, int lowWidth) {
    return high.shiftLeft(lowWidth).or(low);
  }

  private static BigInteger ones(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }
}
