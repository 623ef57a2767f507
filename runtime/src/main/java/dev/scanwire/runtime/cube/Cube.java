package dev.scanwire.runtime.cube;

import dev.scanwire.runtime.file.Spool;
import java.util.Arrays;
import java.util.Objects;

/**
 * One test pattern, in which each column is 0, 1 or X (don't care). It is mutable, so that a reader
 * can fill the same one again and again. It is not thread-safe.
 */
public final class Cube {
  /** The widest cube that any reader or stream accepts. */
  public static final int MAX_WIDTH = 1 << 24;

  private final int width;
  private final long[] care;
  private final long[] value;

  /**
   * Makes a cube of all X.
   *
   * @param width the columns, 1 to {@link #MAX_WIDTH}
   * @throws IllegalArgumentException if the width is out of range
   */
  public Cube(int width) {
    if (width < 1 || width > MAX_WIDTH) {
      throw new IllegalArgumentException("width must be 1 to " + MAX_WIDTH + ": " + width);
    }
    this.width = width;
    this.care = new long[wordsFor(width)];
    this.value = new long[care.length];
  }

  /**
   * Reads a cube from text.
   *
   * @param text a 0, 1 or X for each column
   * @return a new cube
   * @throws IllegalArgumentException for any other character, or for none
   */
  public static Cube parse(CharSequence text) {
    Cube cube = new Cube(text.length());
    for (int column = 0; column < cube.width; column++) {
      char c = text.charAt(column);
      if (c == '0' || c == '1') {
        cube.set(column, c == '1');
      } else if (c != 'X') {
        throw new IllegalArgumentException("a cube holds only 0, 1 and X: " + c);
      }
    }
    return cube;
  }

  /**
   * {@return the 64-bit words that hold one bit for each column}
   *
   * @param width the bits in a pattern
   */
  public static int wordsFor(int width) {
    return (width + 63) >>> 6;
  }

  /** {@return the number of columns} */
  public int width() {
    return width;
  }

  /** {@return the number of 64-column words} */
  public int words() {
    return care.length;
  }

  /**
   * {@return 64 columns, with a 1 for each that is not X}
   *
   * @param word the index of 64 columns; column 0 is bit 0 of word 0
   */
  public long careWord(int word) {
    return care[word];
  }

  /**
   * {@return 64 columns, with a 1 for each that is 1}
   *
   * @param word the index of 64 columns; column 0 is bit 0 of word 0
   */
  public long valueWord(int word) {
    return value[word];
  }

  /**
   * Sets 64 columns. Bits past the width, and values that are not cared for, are dropped.
   *
   * @param word the index of 64 columns; column 0 is bit 0 of word 0
   * @param careBits a 1 for each column that is not X
   * @param valueBits a 1 for each column that is 1
   */
  public void setWord(int word, long careBits, long valueBits) {
    care[word] = word == care.length - 1 ? careBits & (-1L >>> -width) : careBits;
    value[word] = valueBits & care[word];
  }

  /**
   * {@return the care bits of the 64 columns from {@code column} on}
   *
   * @param column from 0
   */
  public long careFrom(int column) {
    return window(care, column);
  }

  /**
   * {@return the value bits of the 64 columns from {@code column} on}
   *
   * @param column from 0
   */
  public long valueFrom(int column) {
    return window(value, column);
  }

  private static long window(long[] plane, int column) {
    int word = column >>> 6;
    long low = plane[word] >>> column;
    return (column & 63) == 0 || word + 1 == plane.length ? low : low | plane[word + 1] << -column;
  }

  /**
   * {@return whether a column is 0 or 1, and not X}
   *
   * @param column from 0
   */
  public boolean isCare(int column) {
    return (care[column >>> 6] >>> column & 1) != 0;
  }

  /**
   * {@return whether a column is 1}
   *
   * @param column from 0
   */
  public boolean isOne(int column) {
    return (value[column >>> 6] >>> column & 1) != 0;
  }

  /**
   * Sets a column to 0 or 1.
   *
   * @param column from 0
   * @param one true for 1
   * @throws IndexOutOfBoundsException if there is no such column
   */
  public void set(int column, boolean one) {
    int word = Objects.checkIndex(column, width) >>> 6;
    care[word] |= 1L << column;
    value[word] = one ? value[word] | 1L << column : value[word] & ~(1L << column);
  }

  /**
   * Sets neighbouring columns to one value.
   *
   * @param from the first column
   * @param length the number of columns
   * @param one true for 1
   * @throws IndexOutOfBoundsException if they go past the width
   */
  public void setRun(int from, int length, boolean one) {
    int end = Objects.checkFromIndexSize(from, length, width) + length;
    for (int column = from; column < end; column = (column | 63) + 1) {
      int word = column >>> 6;
      long mask = -1L << column & (word == (end - 1) >>> 6 ? -1L >>> -end : -1L);
      care[word] |= mask;
      value[word] = one ? value[word] | mask : value[word] & ~mask;
    }
  }

  /**
   * Overwrites this cube with another.
   *
   * @param other a cube of the same width
   */
  public void copy(Cube other) {
    System.arraycopy(other.care, 0, care, 0, care.length);
    System.arraycopy(other.value, 0, value, 0, value.length);
  }

  void writeTo(Spool planes) {
    planes.add(care);
    planes.add(value);
  }

  /** Becomes the cube that {@link #writeTo} wrote at an index. */
  void readFrom(Spool planes, long index) {
    planes.get(index, care);
    planes.get(index + care.length, value);
  }

  /** Makes every column a care bit of 0. */
  public void setZeros() {
    Arrays.fill(care, -1L);
    care[care.length - 1] >>>= -width;
    Arrays.fill(value, 0);
  }

  /**
   * Sets neighbouring columns from a word.
   *
   * @param from the first column
   * @param count 1 to 64
   * @param bits their values, with the first in bit 0
   * @throws IndexOutOfBoundsException if they go past the width
   */
  public void setBits(int from, int count, long bits) {
    int word = Objects.checkFromIndexSize(from, count, width) >>> 6;
    long mask = -1L >>> -count;
    care[word] |= mask << from;
    value[word] = (value[word] & ~(mask << from)) | (bits & mask) << from;
    if ((from & 63) + count > 64) {
      care[word + 1] |= mask >>> -from;
      value[word + 1] = (value[word + 1] & ~(mask >>> -from)) | (bits & mask) >>> -from;
    }
  }

  /** Makes every column X. */
  public void clear() {
    Arrays.fill(care, 0);
    Arrays.fill(value, 0);
  }

  /** {@return the number of columns that are not X} */
  public int careBits() {
    int count = 0;
    for (long word : care) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /**
   * {@return how many columns both cubes care for, with opposite values}
   *
   * @param other a cube of the same width
   */
  public int conflicts(Cube other) {
    int count = 0;
    for (int word = 0; word < care.length; word++) {
      count += Long.bitCount(conflictsIn(word, other));
    }
    return count;
  }

  /**
   * {@return the first of the {@link #conflicts}, or -1}
   *
   * @param other a cube of the same width
   */
  public int firstConflict(Cube other) {
    for (int word = 0; word < care.length; word++) {
      long conflicts = conflictsIn(word, other);
      if (conflicts != 0) {
        return word * 64 + Long.numberOfTrailingZeros(conflicts);
      }
    }
    return -1;
  }

  private long conflictsIn(int word, Cube other) {
    return care[word] & other.care[word] & (value[word] ^ other.value[word]);
  }

  /**
   * {@return the character of a column: 0, 1 or X}
   *
   * @param column from 0
   */
  public char charAt(int column) {
    if (!isCare(column)) {
      return 'X';
    }
    return isOne(column) ? '1' : '0';
  }

  @Override
  public String toString() {
    char[] text = new char[width];
    for (int column = 0; column < width; column++) {
      text[column] = charAt(column);
    }
    return new String(text);
  }
}
