package dev.scanwire.runtime.symbol;

import dev.scanwire.runtime.file.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;

/**
 * An immutable sequence of packed symbols. Any number of threads may read it.
 *
 * @param alphabet the levels that the symbols have
 * @param size the number of symbols
 * @param packed their bits, from the top bit of the first word
 */
public record Symbols(Alphabet alphabet, long size, Words packed) {
  /**
   * Reads the characters 0, 1 and, if the alphabet has it, Z.
   *
   * @param alphabet the levels that the symbols have
   * @param text one character for each symbol
   * @return the symbols
   * @throws IllegalArgumentException for any other character
   */
  public static Symbols parse(Alphabet alphabet, String text) {
    SymbolWriter out = new SymbolWriter(alphabet);
    text.chars().forEach(c -> out.symbol("01Z".indexOf(c)));
    return out.finish();
  }

  /**
   * {@return the {@link Symbol} at an index}
   *
   * @param index from 0
   * @throws IndexOutOfBoundsException if there is no such symbol
   */
  public int get(long index) {
    int bits = alphabet.bits();
    long at = Objects.checkIndex(index, size) * bits;
    return (int) (packed.get(at >>> 6) << at >>> -bits);
  }

  /** {@return the bits of tester memory that they take} */
  public long testerBits() {
    return size * alphabet.bits();
  }

  /** {@return the length of the packed form, in bytes} */
  public long bytes() {
    return alphabet.bytesFor(size);
  }

  /**
   * {@return a view of {@code count} symbols} Its last word is not padded with zeros.
   *
   * @param from the index of the first
   * @param count their number
   * @throws IndexOutOfBoundsException if they go past the end
   */
  public Symbols slice(long from, long count) {
    long start = Objects.checkFromIndexSize(from, count, size) * alphabet.bits();
    return count == size
        ? this
        : new Symbols(
            alphabet,
            count,
            new Words() {
              @Override
              public long size() {
                return (count * alphabet.bits() + 63) >>> 6;
              }

              @Override
              public long get(long word) {
                long at = (start >>> 6) + word;
                return packed.get(at) << start
                    | (at + 1 < packed.size() ? packed.get(at + 1) >>> 1 >>> ~start : 0);
              }
            });
  }

  /**
   * {@return a view with one symbol wrong: 0 and 1 change places, and Hi-Z becomes 0}
   *
   * @param index from 0
   */
  public Symbols flip(long index) {
    int bits = alphabet.bits();
    long at = index * bits;
    long change = (get(index) == Symbol.HI_Z ? 2L : 1L) << -bits >>> at;
    return new Symbols(
        alphabet,
        size,
        new Words() {
          @Override
          public long size() {
            return packed.size();
          }

          @Override
          public long get(long word) {
            return word == at >>> 6 ? packed.get(word) ^ change : packed.get(word);
          }
        });
  }

  /**
   * Writes the characters 0, 1 and Z, with a line feed after each {@code perLine} and the last.
   *
   * @param out is left open
   * @param perLine the characters in a line
   * @throws IOException if writing fails
   */
  public void writeText(Writer out, int perLine) throws IOException {
    char[] line = new char[perLine];
    for (long from = 0; from < size; from += perLine) {
      int count = (int) Math.min(perLine, size - from);
      for (int i = 0; i < count; i++) {
        line[i] = Symbol.toChar(get(from + i));
      }
      out.write(line, 0, count);
      out.write('\n');
    }
  }
}
