package dev.scanwire.runtime.symbol;

import dev.scanwire.runtime.file.Spool;

/** Packs an encoder's output. For one thread. */
public final class SymbolWriter {
  private final Alphabet alphabet;
  private final Spool words = new Spool();
  private long pending;
  private int pendingBits;

  /**
   * Starts an empty sequence.
   *
   * @param alphabet the levels that the symbols have
   */
  public SymbolWriter(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /**
   * Sends one {@link Symbol}.
   *
   * @param symbol one of the alphabet
   * @throws IllegalArgumentException if it is not
   */
  public void symbol(int symbol) {
    if (symbol < 0 || symbol > alphabet.bits()) {
      throw new IllegalArgumentException(symbol + " is not a " + alphabet + " symbol");
    }
    pack(symbol, alphabet.bits());
  }

  /**
   * Sends the low {@code count} bits of a field, most significant first; up to 64 of them.
   *
   * @param value the field
   * @param count 0 to 64
   */
  public void field(long value, int count) {
    if (alphabet == Alphabet.TERNARY) {
      for (int bit = count - 1; bit >= 0; bit--) {
        pack(value >>> bit & 1, 2);
      }
    } else if (count > 0) {
      pack(value & -1L >>> -count, count);
    }
  }

  /**
   * Sends {@code count} ones and then a zero.
   *
   * @param count 0 or more
   */
  public void unary(long count) {
    long left = count;
    for (; left >= 64; left -= 64) {
      field(-1L, 64);
    }
    field(-2L, (int) left + 1);
  }

  /**
   * Sends all of a sequence in the same alphabet.
   *
   * @param symbols the sequence
   */
  public void append(Symbols symbols) {
    for (long done = 0; done < symbols.testerBits(); done += Long.SIZE) {
      int count = (int) Math.min(Long.SIZE, symbols.testerBits() - done);
      pack(symbols.packed().get(done >>> 6) >>> -count, count);
    }
  }

  private void pack(long bits, int count) {
    long aligned = bits << -count;
    pending |= aligned >>> pendingBits;
    int free = 64 - pendingBits;
    if (count < free) {
      pendingBits += count;
    } else {
      words.add(pending);
      pendingBits = count - free;
      pending = pendingBits == 0 ? 0 : aligned << free;
    }
  }

  /** {@return the symbols sent so far} */
  public long size() {
    return (words.size() * 64 + pendingBits) / alphabet.bits();
  }

  /**
   * Ends the sequence. The writer must not be used again.
   *
   * @return all that was sent
   */
  public Symbols finish() {
    long size = size();
    if (pendingBits > 0) {
      words.add(pending);
    }
    return new Symbols(alphabet, size, words);
  }
}
