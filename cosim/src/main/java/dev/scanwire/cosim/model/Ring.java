package dev.scanwire.cosim.model;

import dev.scanwire.runtime.cube.Cube;
import java.util.Arrays;

/**
 * A shift register as a circular buffer, so that a shift costs the same at any length. It is for
 * one thread.
 */
public final class Ring {
  private final int length;
  private final long[] words;
  private int head;

  /** Makes that many cells, all 0. */
  public Ring(int length) {
    this.length = length;
    // A spare word keeps the newest bit apart from the oldest.
    words = new long[Integer.highestOneBit(Cube.wordsFor(length)) * 2];
  }

  /**
   * Moves every bit one cell down.
   *
   * @param in the bit for the top cell: 0 or 1
   */
  public void shift(long in) {
    put(head++ + length, in);
  }

  int length() {
    return length;
  }

  /** Cell 0. */
  long out() {
    return word(head >>> 6) >>> head & 1;
  }

  /** {@return whether a cell, counted from 0, holds a 1} */
  public boolean get(int cell) {
    return (word((head + cell) >>> 6) >>> (head + cell) & 1) != 0;
  }

  /** Overwrites a cell, counted from 0. */
  public void set(int cell, boolean one) {
    put(head + cell, one ? 1 : 0);
  }

  /** Copies cell {@code c} to column {@code c} of a cube that is as wide as this is long. */
  public void copyTo(Cube cube) {
    for (int i = 0; i < cube.words(); i++) {
      int at = (head >>> 6) + i;
      cube.setWord(i, -1L, word(at) >>> head | word(at + 1) << 1 << ~head);
    }
  }

  void clear() {
    Arrays.fill(words, 0);
  }

  private long word(int index) {
    return words[index & (words.length - 1)];
  }

  private void put(int position, long bit) {
    int at = position >>> 6 & (words.length - 1);
    words[at] = (words[at] & ~(1L << position)) | bit << position;
  }
}
