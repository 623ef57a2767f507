package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;

/**
 * The FDR word for a length L. It is in group {@code k = floor(log2(L + 2))}, and consists of
 * {@code k - 1} ones, a zero, and the low {@code k} bits of {@code L + 2}.
 */
public final class FdrWord {
  /** No set is long enough to need a higher group. */
  static final int MAX_GROUP = 56;

  private FdrWord() {}

  public static int group(long length) {
    return 63 - Long.numberOfLeadingZeros(length + 2);
  }

  /** The greatest length in a group. */
  public static long longest(int group) {
    return (2L << group) - 3;
  }

  public static void write(long length, SymbolWriter out) {
    GroupOrder.NATURAL.write(length, out);
  }

  public static long read(SymbolReader in) {
    return GroupOrder.NATURAL.read(in);
  }
}
