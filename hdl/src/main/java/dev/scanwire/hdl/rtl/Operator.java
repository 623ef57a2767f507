package dev.scanwire.hdl.rtl;

import java.math.BigInteger;

/** The operators with two operands. */
public enum Operator {
  /** Bitwise AND. */
  AND,
  /** Bitwise OR. */
  OR,
  /** Bitwise XOR. */
  XOR,
  /** The sum, which wraps. */
  ADD,
  /** The difference, which wraps. */
  SUBTRACT,
  /** The low half of the product. */
  MULTIPLY,
  /** The quotient, rounded down. {@link Expr#apply} turns a divisor of 0 into 1. */
  DIVIDE,
  /** What {@link #DIVIDE} leaves over. */
  REMAINDER,
  /** One bit, which is 1 if the operands are equal. */
  EQUAL,
  /** One bit, which is 1 if the left operand is the smaller, as unsigned. */
  LESS,
  /** The right operand may have any width. Shifting by the left one's width or more gives 0. */
  SHIFT_LEFT,
  /** As {@link #SHIFT_LEFT}, but downwards. */
  SHIFT_RIGHT;

  /** {@return whether the result has one bit, whatever the width of the operands} */
  public boolean compares() {
    return this == EQUAL || this == LESS;
  }

  /** {@return whether the right operand is a distance, and so may have any width} */
  public boolean shifts() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT;
  }

  /**
   * Computes on numbers of up to 64 bits.
   *
   * @param a the left operand, unsigned
   * @param b the right operand, unsigned
   * @return the result, before it is cut to its width
   */
  public long apply(long a, long b) {
    return switch (this) {
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> Long.divideUnsigned(a, b == 0 ? 1 : b);
      case REMAINDER -> Long.remainderUnsigned(a, b == 0 ? 1 : b);
      case EQUAL -> a == b ? 1 : 0;
      case LESS -> Long.compareUnsigned(a, b) < 0 ? 1 : 0;
      case SHIFT_LEFT -> (b >>> 6) == 0 ? a << b : 0;
      case SHIFT_RIGHT -> (b >>> 6) == 0 ? a >>> b : 0;
    };
  }

  /**
   * Computes on numbers of any width.
   *
   * @param a the left operand, not negative
   * @param b the right operand, not negative
   * @param width the bits in the left operand
   * @return the result, cut to that width
   */
  public BigInteger apply(BigInteger a, BigInteger b, int width) {
    BigInteger result =
        switch (this) {
          case AND -> a.and(b);
          case OR -> a.or(b);
          case XOR -> a.xor(b);
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE -> a.divide(b.max(BigInteger.ONE));
          case REMAINDER -> a.remainder(b.max(BigInteger.ONE));
          case EQUAL -> a.equals(b) ? BigInteger.ONE : BigInteger.ZERO;
          case LESS -> a.compareTo(b) < 0 ? BigInteger.ONE : BigInteger.ZERO;
          case SHIFT_LEFT -> a.shiftLeft(b.min(BigInteger.valueOf(width)).intValue());
          case SHIFT_RIGHT -> a.shiftRight(b.min(BigInteger.valueOf(width)).intValue());
        };
    return result.signum() < 0 || result.bitLength() > width
        ? result.and(Folding.ones(width))
        : result;
  }
}
