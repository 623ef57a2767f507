package dev.scanwire.runtime.symbol;

import dev.scanwire.runtime.error.InputException;

/** A software decoder's input. For one thread. */
public final class SymbolReader {
  private final Symbols symbols;
  private final int bits;
  private long position;

  /** The next packed bits, from the top, and how many of them there are. */
  private long word;

  private int ready;

  /**
   * Starts at the first symbol.
   *
   * @param symbols what to read
   */
  public SymbolReader(Symbols symbols) {
    this.symbols = symbols;
    this.bits = symbols.alphabet().bits();
  }

  /**
   * Reads one symbol.
   *
   * @return a {@link Symbol}
   * @throws InputException if there is none
   */
  public int symbol() {
    if (ready == 0) {
      refill();
    }
    int symbol = (int) take(1);
    if (symbol > Symbol.HI_Z) {
      throw malformed("is not 0, 1 or Z");
    }
    return symbol;
  }

  private void refill() {
    if (position == symbols.size()) {
      throw new InputException("the symbols end before the last pattern does");
    }
    word = symbols.packed().get((position * bits) >>> 6);
    ready = (int) Math.min(Long.SIZE, (symbols.size() - position) * bits);
  }

  /** Takes at least one of the symbols that are ready. */
  private long take(int count) {
    int length = count * bits;
    long taken = word >>> -length;
    word = word << 1 << (length - 1);
    ready -= length;
    position += count;
    return taken;
  }

  /** {@return the symbols read so far} */
  public long position() {
    return position;
  }

  /**
   * Reads one symbol.
   *
   * @return whether it is 1
   * @throws InputException if there is none
   */
  public boolean bit() {
    return symbol() == Symbol.ONE;
  }

  /**
   * Reads a binary number, most significant bit first.
   *
   * @param count its bits, 0 to 64
   * @return its value
   * @throws InputException if the symbols run out
   */
  public long field(int count) {
    if (bits == 1 && count > 0 && count <= ready) {
      return take(count);
    }
    long value = 0;

    for (int i = 0; i < count; i++) {
      value = value << 1 | symbol();
    }
    return value;
  }

  /**
   * Reads ones, and the zero that ends them.
   *
   * @return the number of ones
   * @throws InputException if the symbols run out
   */
  public long unary() {
    int ones = Long.numberOfLeadingZeros(~word);
    if (bits == 1 && ones < ready) {
      take(ones + 1);
      return ones;
    }
    long count = 0;

    while (bit()) {
      count++;
    }
    return count;
  }

  /**
   * {@return the error to throw for the symbol just read, if no encoder writes it}
   *
   * @param problem the rest of a sentence that starts "symbol 12"
   */
  public InputException malformed(String problem) {
    return new InputException("symbol " + (position - 1) + " " + problem);
  }
}
