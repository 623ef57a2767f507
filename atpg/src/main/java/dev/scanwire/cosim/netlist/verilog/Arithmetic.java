package dev.scanwire.cosim.netlist.verilog;

import java.math.BigInteger;
import java.util.Optional;

/** The operators that only constants may have: those of parameters, ranges and generate loops. */
final class Arithmetic {
  private Arithmetic() {}

  /** The result, to be cut to {@code width} bits; or none if it is X. A comparison gives 0 or 1. */
  static Optional<BigInteger> apply(String sign, BigInteger left, BigInteger right, int width) {
    boolean byZero = right.signum() == 0;
    return switch (sign) {
      case "+" -> Optional.of(left.add(right));
      case "-" -> Optional.of(left.subtract(right));
      case "*" -> Optional.of(left.multiply(right));
      case "/" -> byZero ? Optional.empty() : Optional.of(left.divide(right));
      case "%" -> byZero ? Optional.empty() : Optional.of(left.remainder(right));
      case "**" ->
          right.signum() < 0 || right.bitLength() >= Integer.SIZE
              ? Optional.empty()
              : Optional.of(left.modPow(right, BigInteger.ONE.shiftLeft(width)));
      case "<" -> truth(left.compareTo(right) < 0);
      case "<=" -> truth(left.compareTo(right) <= 0);
      case ">" -> truth(left.compareTo(right) > 0);
      case ">=" -> truth(left.compareTo(right) >= 0);
      default -> throw new IllegalArgumentException(sign + " is not arithmetic");
    };
  }

  private static Optional<BigInteger> truth(boolean holds) {
    return Optional.of(holds ? BigInteger.ONE : BigInteger.ZERO);
  }
}
