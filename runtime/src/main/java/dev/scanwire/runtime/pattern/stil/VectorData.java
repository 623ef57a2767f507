package dev.scanwire.runtime.pattern.stil;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.math.BigInteger;
import java.util.Arrays;

/** Reads the data after an equals sign into one waveform character for each value. */
final class VectorData {
  private static final int MOST_DECIMAL_DIGITS = 4096;
  private static final boolean[] PLAIN = new boolean[256];

  static {
    for (int c = 0; c < PLAIN.length; c++) {
      PLAIN[c] = (StilLexer.isWordPart(c) && c != '_') || c == '#' || c == '%';
    }
  }

  private final StilLexer in;
  private final TextSource.Run run = this::takePlain;
  private byte[] values = new byte[1024];
  private int size;
  private int radix;
  private String digits = "";
  private int spare;
  private int width;
  private boolean alignedLow;
  private int joinFrom;
  private int mapFrom;

  VectorData(StilLexer in) {
    this.in = in;
  }

  /**
   * Reads up to and including the semicolon.
   *
   * @param usual how many values the group takes at a time, to which a number is fitted
   */
  Statement.Assignment read(Group group, int usual) {
    size = spare = 0;
    joinFrom = mapFrom = Integer.MAX_VALUE;
    radix = group.radix;
    digits = group.digits;
    alignedLow = group.alignedLow;
    width = usual;
    for (in.skipSpace(); in.text().peek() != ';'; in.skipSpace()) {
      readItem(0, usual);
    }
    in.text().next();
    if (size > usual && size - usual <= spare) {
      trim(0, usual);
    }
    byte[] data = Arrays.copyOf(values, size);
    if (size == 1 && (data[0] == '#' || data[0] == '%')) {
      data = new byte[group.signals.length];
      Arrays.fill(data, values[0]);
    }
    return new Statement.Assignment(group, data, joinFrom, mapFrom);
  }

  /** Reads a run of characters, with any flags before it. */
  private void readItem(int depth, int fit) {
    in.limits.require(depth, Limits.NESTING, "levels of nesting");
    TextSource text = in.text();
    int start = size;
    if (text.peek() != '\\') {
      text.take(run);
      if (size == start) {
        throw in.error("expected vector data or \";\", but found " + text.describeNext());
      }
      if (radix != 0 && values[start] != '#' && values[start] != '%') {
        decode(start, fit);
      }
      return;
    }
    text.next();
    String shown = text.describeNext();
    int flag = text.next();
    if (flag == 'r' || flag == 'l') {
      long count = count();
      in.skipSpace();
      readItem(depth + 1, flag == 'l' ? (int) count : width);
      if (flag == 'r') {
        repeat(start, count);
      } else {
        trim(start, (int) count);
      }
    } else if (flag == 'h' || flag == 'd' || flag == 'w') {
      radix = flag == 'w' ? 0 : flag == 'h' ? 16 : 10;
      if (radix != 0) {
        text.take(run);
        digits = size > start ? new String(values, start, size - start, US_ASCII) : digits;
        size = start;
      }
      in.skipSpace();
      readItem(depth + 1, fit);
    } else if (flag == 'j' || flag == 'm') {
      joinFrom = flag == 'j' ? Math.min(joinFrom, start) : joinFrom;
      mapFrom = flag == 'm' ? Math.min(mapFrom, start) : mapFrom;
      in.skipSpace();
      readItem(depth + 1, fit);
    } else {
      throw in.error(
          "the data flag "
              + shown
              + " is not supported; only \\r, \\h, \\d, \\w, \\l, \\j and \\m are");
    }
  }

  private long count() {
    long count = -1;
    for (int c = in.text().peek(); c >= '0' && c <= '9'; c = in.text().peek()) {
      count = Math.max(0, count) * 10 + (in.text().next() - '0');
      in.limits.require(count, Cube.MAX_WIDTH, "repeats");
    }
    if (count < 0) {
      throw in.error("expected a count after the flag, but found " + in.text().describeNext());
    }
    return count;
  }

  private int takePlain(byte[] bytes, int from, int to) {
    int end = from;
    while (end < to && PLAIN[bytes[end] & 0xff]) {
      end++;
    }
    reserve((long) size + end - from);
    System.arraycopy(bytes, from, values, size, end - from);
    size += end - from;
    return end;
  }

  private void reserve(long total) {
    in.limits.require(total, Cube.MAX_WIDTH, "values for a signal or group");
    if (total > values.length) {
      values = Arrays.copyOf(values, (int) Math.min(Cube.MAX_WIDTH, 2 * total));
    }
  }

  private void repeat(int start, long count) {
    long total = (size - start) * count;
    reserve(start + total);
    for (int have = size - start; have < total; have *= 2) {
      System.arraycopy(values, start, values, start + have, (int) Math.min(have, total - have));
    }
    size = start + (int) total;
  }

  /** Replaces the number from {@code start} on with the characters that its bits stand for. */
  private void decode(int start, int fit) {
    int bits = 32 - Integer.numberOfLeadingZeros(digits.length() - 1);
    if (digits.length() < 2 || bits > 4 || !digits.chars().allMatch(c -> c < 128 && PLAIN[c])) {
      throw in.error(
          "this number needs 2 to 16 waveform characters; give them after the flag, as in \\h01, or with Base");
    }
    String number = new String(values, start, size - start, US_ASCII);
    if (!number.chars().allMatch(c -> Character.digit(c, radix) >= 0)) {
      throw in.error(
          "expected a "
              + (radix == 16 ? "hexadecimal" : "decimal")
              + " number; put \\w before waveform characters");
    }
    size = start;
    if (radix == 16) {
      int each = bits == 3 ? 4 : bits;
      spare = 4 / each - 1;
      reserve(start + (long) number.length() * (4 / each));
      for (int i = 0; i < number.length(); i++) {
        for (int shift = 4 - each; shift >= 0; shift -= each) {
          put(Character.digit(number.charAt(i), 16) >> shift & (1 << each) - 1);
        }
      }
      return;
    }
    in.limits.require(number.length(), MOST_DECIMAL_DIGITS, "decimal digits");
    BigInteger value = new BigInteger(number);
    int count = Math.max(fit, (value.bitLength() + bits - 1) / bits);
    reserve((long) start + count);
    for (int i = count - 1; i >= 0; i--) {
      put(value.shiftRight(i * bits).intValue() & (1 << bits) - 1);
    }
  }

  private void put(int digit) {
    if (digit >= digits.length()) {
      throw in.error(
          "this number has a value of " + digit + ", but only the waveform characters " + digits);
    }
    values[size++] = (byte) digits.charAt(digit);
  }

  /** Drops the padding of a number. Padding is zero, so a wrong alignment seldom goes unseen. */
  private void trim(int start, int length) {
    int extra = size - start - length;
    if (extra < 0 || (extra > 0 && digits.isEmpty())) {
      throw in.error(
          "this data has %d values, but its length is given as %d".formatted(size - start, length));
    }
    int padding = alignedLow ? start : start + length;
    for (int i = padding; i < padding + extra; i++) {
      if (values[i] != digits.charAt(0)) {
        throw in.error(
            "this number has more than the %d values that are wanted; check the Alignment, which is %s"
                .formatted(length, alignedLow ? "LSB" : "MSB"));
      }
    }
    System.arraycopy(values, alignedLow ? start + extra : start, values, start, length);
    size = start + length;
  }
}
