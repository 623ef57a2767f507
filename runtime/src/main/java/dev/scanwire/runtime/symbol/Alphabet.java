package dev.scanwire.runtime.symbol;

/** The symbols that a code uses. */
public enum Alphabet {
  /** 0 and 1. */
  BINARY(1),
  /** 0, 1 and Hi-Z. */
  TERNARY(2);

  private final int bits;

  Alphabet(int bits) {
    this.bits = bits;
  }

  /** {@return the bits that a tester stores for one symbol} */
  public int bits() {
    return bits;
  }

  /**
   * {@return the length of packed symbols, in bytes}
   *
   * @param symbols their number
   */
  public long bytesFor(long symbols) {
    return (symbols * bits + 7) >>> 3;
  }
}
