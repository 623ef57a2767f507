package dev.scanwire.cosim.netlist.template;

import java.math.BigInteger;
import java.util.Optional;

/**
 * The value of a literal or a parameter.
 *
 * @param bits 0, 1, x or z for each, leftmost first; none for a real number, which only a delay can
 *     use
 */
public record Constant(String bits, boolean signed) {
  public static final Constant REAL = new Constant("", false);

  /** A number in two's complement, cut to a width. */
  public static Constant of(BigInteger value, int width, boolean signed) {
    StringBuilder bits = new StringBuilder(width);
    for (int bit = width - 1; bit >= 0; bit--) {
      bits.append(value.testBit(bit) ? '1' : '0');
    }
    return new Constant(bits.toString(), signed);
  }

  /** An {@code integer}. */
  public static Constant of(long value) {
    return of(BigInteger.valueOf(value), Integer.SIZE, true);
  }

  /** The number, if every bit is 0 or 1. */
  public Optional<BigInteger> value() {
    if (bits.isEmpty() || bits.contains("x") || bits.contains("z")) {
      return Optional.empty();
    }
    BigInteger value = new BigInteger(bits, 2);
    return Optional.of(
        signed && bits.charAt(0) == '1'
            ? value.subtract(BigInteger.ONE.shiftLeft(bits.length()))
            : value);
  }
}
