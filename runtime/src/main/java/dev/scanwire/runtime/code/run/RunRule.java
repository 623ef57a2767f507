package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.symbol.SymbolWriter;

/** How a code with runs of both values tells which value a run has. An opposite bit ends each. */
public enum RunRule {
  /** Zeros first, then ones and zeros in turn. A run may be empty. */
  ALTERNATING(0),
  /** A bit before the word names the value. A run has at least one bit. */
  NAMED(1);

  /** The shortest run, which is also the count of bits that name the value. */
  final int shortest;

  RunRule(int shortest) {
    this.shortest = shortest;
  }

  long bits(long length) {
    return shortest + 2L * group(length);
  }

  int group(long length) {
    return FdrWord.group(length - shortest);
  }

  /** The longest run whose word is in an FDR group. */
  long longest(int group) {
    return FdrWord.longest(group) + shortest;
  }

  void write(int value, long length, SymbolWriter out) {
    out.field(value, shortest);
    FdrWord.write(length - shortest, out);
  }
}
