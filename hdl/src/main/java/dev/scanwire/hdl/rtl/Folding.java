package dev.scanwire.hdl.rtl;

import dev.scanwire.hdl.rtl.Expr.Binary;
import dev.scanwire.hdl.rtl.Expr.Concat;
import dev.scanwire.hdl.rtl.Expr.Constant;
import dev.scanwire.hdl.rtl.Expr.Mux;
import dev.scanwire.hdl.rtl.Expr.Not;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks widths and simplifies while expressions are built. Afterwards one-bit values meet only in
 * logic operators, which spares the writers their special cases.
 */
final class Folding {
  /** A longer concatenation is nested, so that its groups can become wires. */
  private static final int MOST_PARTS = 64;

  private static final BigInteger LOW_WORD = ones(Long.SIZE);

  private Folding() {}

  /** A number with a 1 above bit 63 is a concatenation of constants. */
  static Expr constant(BigInteger value, int width) {
    if (value.bitLength() <= Long.SIZE) {
      return new Constant(value.longValue(), width, null);
    }
    List<Expr> words = new ArrayList<>();
    for (int low = (width - 1) / Long.SIZE * Long.SIZE; low >= 0; low -= Long.SIZE) {
      words.add(
          new Constant(value.shiftRight(low).longValue(), Math.min(Long.SIZE, width - low), null));
    }
    return concat(words);
  }

  /** The number, if the expression is in a form that {@link #constant} gives. */
  static @Nullable BigInteger valueOf(Expr value) {
    return value instanceof Constant || (value instanceof Concat && value.width() > Long.SIZE)
        ? joined(value)
        : null;
  }

  private static @Nullable BigInteger joined(Expr value) {
    if (!(value instanceof Concat concat)) {
      return value instanceof Constant c ? BigInteger.valueOf(c.value()).and(LOW_WORD) : null;
    }
    BigInteger number = BigInteger.ZERO;
    for (Expr part : concat.parts()) {
      BigInteger bits = joined(part);
      if (bits == null) {
        return null;
      }
      number = number.shiftLeft(part.width()).or(bits);
    }
    return number;
  }

  static BigInteger ones(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  static Expr concat(List<Expr> parts) {
    if (parts.size() <= MOST_PARTS) {
      return parts.size() == 1 ? parts.get(0) : new Concat(List.copyOf(parts));
    }
    List<Expr> groups = new ArrayList<>();
    for (int from = 0; from < parts.size(); from += MOST_PARTS) {
      groups.add(concat(parts.subList(from, Math.min(parts.size(), from + MOST_PARTS))));
    }
    return concat(groups);
  }

  static int checkedWidth(int width) {
    if (width < 1) {
      throw new IllegalArgumentException("a width must be at least 1: " + width);
    }
    return width;
  }

  static Expr not(Expr operand) {
    BigInteger value = valueOf(operand);
    if (value != null) {
      return constant(value.xor(ones(operand.width())), operand.width());
    }
    return operand instanceof Not twice ? twice.operand() : new Not(operand);
  }

  static Expr mux(Expr condition, Expr ifTrue, Expr ifFalse) {
    requireWidth("a condition", condition, 1);
    requireWidth("the other choice", ifFalse, ifTrue.width());
    if (isOnes(condition) || ifTrue.equals(ifFalse)) {
      return ifTrue;
    }
    if (isZero(condition)) {
      return ifFalse;
    }
    if (ifTrue.width() == 1 && ifTrue instanceof Constant) {
      return isOnes(ifTrue) ? condition.or(ifFalse) : condition.not().and(ifFalse);
    }
    if (ifTrue.width() == 1 && ifFalse instanceof Constant) {
      return isOnes(ifFalse) ? condition.not().or(ifTrue) : condition.and(ifTrue);
    }
    return new Mux(condition, ifTrue, ifFalse);
  }

  static Expr binary(Operator operator, Expr left, Expr right) {
    if (!operator.shifts()) {
      requireWidth("the right operand of " + operator, right, left.width());
    }
    Binary whole = new Binary(operator, left, right);
    BigInteger a = valueOf(left);
    BigInteger b = valueOf(right);
    if (a != null && b != null) {
      return constant(operator.apply(a, b, left.width()), whole.width());
    }
    boolean oneBit = left.width() == 1;
    return switch (operator) {
      case AND ->
          isZero(left) || isOnes(right) ? left : isZero(right) || isOnes(left) ? right : whole;
      case OR ->
          isOnes(left) || isZero(right) ? left : isOnes(right) || isZero(left) ? right : whole;
      case XOR -> isZero(right) ? left : isZero(left) ? right : isOnes(right) ? left.not() : whole;
      case ADD, SUBTRACT -> oneBit ? left.xor(right) : isZero(right) ? left : whole;
      case MULTIPLY -> oneBit ? left.and(right) : whole;
      case DIVIDE -> oneBit ? left : whole;
      case REMAINDER -> oneBit ? Expr.FALSE : whole;
      case EQUAL -> oneBit && !isNamed(right) ? left.xor(right).not() : whole;
      case LESS ->
          oneBit ? left.not().and(right) : isZero(right) || isOnes(left) ? Expr.FALSE : whole;
      case SHIFT_LEFT, SHIFT_RIGHT -> oneBit ? left.and(right.is(0)) : isZero(right) ? left : whole;
    };
  }

  static void requireWidth(String what, Expr value, int width) {
    if (value.width() != width) {
      throw new IllegalArgumentException(
          what
              + " must have "
              + width
              + " bits, but has "
              + value.width()
              + (value instanceof Signal ? ": " + value : ""));
    }
  }

  private static boolean isNamed(Expr value) {
    return value instanceof Constant c && c.name() != null;
  }

  private static boolean isZero(Expr value) {
    return BigInteger.ZERO.equals(valueOf(value));
  }

  private static boolean isOnes(Expr value) {
    BigInteger number = valueOf(value);
    return number != null && number.bitCount() == value.width();
  }
}
