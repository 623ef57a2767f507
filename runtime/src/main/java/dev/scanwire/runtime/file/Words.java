package dev.scanwire.runtime.file;

import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;

/** An unchanging sequence of 64-bit words. Any number of threads may read it. */
public interface Words {
  /** {@return the number of words} */
  long size();

  /**
   * {@return one word}
   *
   * @param index from 0
   */
  long get(long index);

  /**
   * Fills an array with the words from an index on.
   *
   * @param from the index of the first word
   * @param into is filled completely
   */
  default void get(long from, long[] into) {
    Arrays.setAll(into, i -> get(from + i));
  }

  /**
   * {@return a view of {@code size} words, starting at {@code from}}
   *
   * @param from the index of the first word
   * @param size the number of words
   * @throws IndexOutOfBoundsException if they go past the end
   */
  default Words slice(long from, long size) {
    Objects.checkFromIndexSize(from, size, size());
    Words whole = this;
    return new Words() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public long get(long index) {
        return whole.get(from + Objects.checkIndex(index, size));
      }
    };
  }

  /**
   * Copies bytes out, taking each word most significant byte first.
   *
   * @param byteIndex the first byte to copy
   * @param into takes them
   * @param offset where they start in it
   * @param length their number
   */
  default void getBytes(long byteIndex, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      long word = get((byteIndex + done) >>> 3);
      int first = (int) (byteIndex + done) & 7;
      if (first == 0 && length - done >= 8) {
        BigEndian.LONGS.set(into, offset + done, word);
        done += 8;
      } else {
        into[offset + done++] = (byte) (word >>> (56 - 8 * first));
      }
    }
  }

  /**
   * {@return the first {@code length} bytes, in the order of {@link #getBytes}}
   *
   * @param length in bytes
   */
  default InputStream bytes(long length) {
    return new InputStream() {
      private long position;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) {
        int count = (int) Math.min(wanted, length - position);
        getBytes(position, into, offset, count);
        position += count;
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }
}
