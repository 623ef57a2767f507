package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.Internal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unsigned value of any width that is computed within a cycle. It is immutable. Build one with
 * these methods, which check widths and simplify, and not with the constructors of the records.
 *
 * <p>An expression may be used in many places. A large one is then written once, as a wire.
 */
public sealed interface Expr
    permits Signal,
        Expr.Constant,
        Expr.Slice,
        Expr.Not,
        Expr.Binary,
        Expr.Mux,
        Expr.Concat,
        Expr.Read,
        Expr.ShiftOut,
        Expr.GateResult,
        Expr.Response {
  /** The one-bit constant 0. */
  Expr FALSE = of(0, 1);

  /** The one-bit constant 1. */
  Expr TRUE = of(1, 1);

  /**
   * A number.
   *
   * @param value the low 64 bits, unsigned; any above them are 0
   * @param width in bits
   * @param name what the HDL calls it, as it does a state; null for a plain number
   */
  record Constant(long value, int width, @Nullable String name) implements Expr {}

  /**
   * Some bits of a signal. Verilog cannot slice anything else, so name a wire first.
   *
   * @param signal the whole
   * @param low the index of the lowest bit
   * @param width the number of bits
   */
  record Slice(Signal signal, int low, int width) implements Expr {}

  /**
   * Every bit inverted.
   *
   * @param operand the value before
   */
  record Not(Expr operand) implements Expr {
    @Override
    public int width() {
      return operand.width();
    }
  }

  /**
   * An operator applied to two values.
   *
   * @param operator what is computed
   * @param left gives the width, unless the operator compares
   * @param right as wide as the left, unless the operator shifts
   */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {
    @Override
    public int width() {
      return operator.compares() ? 1 : left.width();
    }
  }

  /**
   * A choice between two values of one width.
   *
   * @param condition one bit
   * @param ifTrue the value when it is 1
   * @param ifFalse the value when it is 0
   */
  record Mux(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {
    @Override
    public int width() {
      return ifTrue.width();
    }
  }

  /**
   * Values side by side.
   *
   * @param parts the most significant first
   */
  record Concat(List<Expr> parts) implements Expr {
    @Override
    public int width() {
      return parts.stream().mapToInt(Expr::width).sum();
    }
  }

  /**
   * A memory's word, read without a clock.
   *
   * @param memory the memory
   * @param address as wide as {@link Memory#addressWidth}
   */
  record Read(Memory memory, Expr address) implements Expr {
    @Override
    public int width() {
      return memory.width();
    }
  }

  /**
   * The bit that a shift register will lose next.
   *
   * @param register the shift register
   */
  record ShiftOut(ShiftRegister register) implements Expr {
    @Override
    public int width() {
      return 1;
    }
  }

  /** The 32-bit result of a block of gates. */
  @Internal
  record GateResult(GateBlock block) implements Expr {
    @Override
    public int width() {
      return Integer.SIZE;
    }
  }

  /**
   * Another name for {@link Core#response}, which is its one operand.
   *
   * @deprecated as {@link Core} is
   */
  @Deprecated
  record Response(Core core) implements Expr {
    @Override
    public int width() {
      return Integer.SIZE;
    }

    @Override
    public List<Expr> operands() {
      return List.of(core.response());
    }
  }

  /** {@return the number of bits} */
  int width();

  /**
   * A constant.
   *
   * @param value unsigned; a negative one stands for its 64 bits, and fits only that width
   * @param width in bits, from 1 up
   * @return the constant
   * @throws IllegalArgumentException if the value does not fit
   */
  static Expr of(long value, int width) {
    boolean fits =
        Folding.checkedWidth(width) > Long.SIZE ? value >= 0 : (value & ~mask(width)) == 0;
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    return new Constant(value, width, null);
  }

  /**
   * A constant of any size.
   *
   * @param value not negative
   * @param width in bits, from 1 up
   * @return the constant
   * @throws IllegalArgumentException if the value does not fit
   */
  static Expr of(BigInteger value, int width) {
    if (value.signum() < 0 || value.bitLength() > Folding.checkedWidth(width)) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    return Folding.constant(value, width);
  }

  /**
   * {@return the largest value of a width: that many 1s}
   *
   * @throws IllegalArgumentException unless the width is 1 to 64
   */
  static long mask(int width) {
    if (width < 1 || width > 64) {
      throw new IllegalArgumentException("a width must be 1 to 64: " + width);
    }
    return -1L >>> -width;
  }

  /** {@return the width that holds 0 to {@code largest}, read as unsigned; at least 1} */
  static int bitsFor(long largest) {
    return 64 - Long.numberOfLeadingZeros(largest | 1);
  }

  /** {@return values side by side, the most significant first} */
  static Expr concat(Expr... parts) {
    return Folding.concat(List.of(parts));
  }

  /**
   * Chooses by this one-bit value.
   *
   * @param ifTrue the result when it is 1
   * @param ifFalse the result when it is 0
   * @return the choice
   * @throws IllegalArgumentException if this is wider than one bit, or the two differ in width
   */
  default Expr choose(Expr ifTrue, Expr ifFalse) {
    return Folding.mux(this, ifTrue, ifFalse);
  }

  /** {@return this value with every bit inverted} */
  default Expr not() {
    return Folding.not(this);
  }

  /**
   * Applies any operator. A divisor of 0 counts as 1, since the languages would give X or stop.
   *
   * @param operator what is computed
   * @param other the right operand
   * @return one bit for a comparison, and otherwise a value as wide as this one
   * @throws IllegalArgumentException if the widths differ, and the operator is no shift
   */
  default Expr apply(Operator operator, Expr other) {
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    return Folding.binary(
        operator, this, divides ? other.is(0).choose(of(1, other.width()), other) : other);
  }

  /**
   * {@return the bitwise AND}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr and(Expr other) {
    return Folding.binary(Operator.AND, this, other);
  }

  /**
   * {@return the bitwise OR}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr or(Expr other) {
    return Folding.binary(Operator.OR, this, other);
  }

  /**
   * {@return the bitwise XOR}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr xor(Expr other) {
    return Folding.binary(Operator.XOR, this, other);
  }

  /**
   * {@return the sum, which wraps at this width}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr plus(Expr other) {
    return Folding.binary(Operator.ADD, this, other);
  }

  /**
   * {@return the sum, which wraps at this width}
   *
   * @throws IllegalArgumentException if the number does not fit this width
   */
  default Expr plus(long number) {
    return plus(of(number, width()));
  }

  /**
   * {@return the difference, which wraps at this width}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr minus(Expr other) {
    return Folding.binary(Operator.SUBTRACT, this, other);
  }

  /**
   * {@return the difference, which wraps at this width}
   *
   * @throws IllegalArgumentException if the number does not fit this width
   */
  default Expr minus(long number) {
    return minus(of(number, width()));
  }

  /**
   * {@return one bit, which is 1 if the two are equal}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr is(Expr other) {
    return Folding.binary(Operator.EQUAL, this, other);
  }

  /**
   * {@return one bit, which is 1 if this equals the number}
   *
   * @throws IllegalArgumentException if the number does not fit this width
   */
  default Expr is(long number) {
    return is(of(number, width()));
  }

  /**
   * {@return one bit, which is 1 if this is the smaller, as unsigned}
   *
   * @throws IllegalArgumentException if the widths differ
   */
  default Expr isBelow(Expr other) {
    return Folding.binary(Operator.LESS, this, other);
  }

  /**
   * {@return one bit, which is 1 if this is the smaller, as unsigned}
   *
   * @throws IllegalArgumentException if the number does not fit this width
   */
  default Expr isBelow(long number) {
    return isBelow(of(number, width()));
  }

  /** {@return this value moved up by an amount of any width, with zeros coming in} */
  default Expr shiftLeft(Expr amount) {
    return Folding.binary(Operator.SHIFT_LEFT, this, amount);
  }

  /** {@return this value moved down by an amount of any width, with zeros coming in} */
  default Expr shiftRight(Expr amount) {
    return Folding.binary(Operator.SHIFT_RIGHT, this, amount);
  }

  /**
   * {@return the same number, with zeros on top up to that width}
   *
   * @throws IllegalArgumentException if the width is less than this one
   */
  default Expr widen(int width) {
    if (width == width()) {
      return this;
    }
    Expr zeros = of(0, width - width());
    return this instanceof Constant c ? new Constant(c.value(), width, null) : concat(zeros, this);
  }

  /** {@return the values that this one is directly computed from} */
  default List<Expr> operands() {
    if (this instanceof Slice e) {
      return List.of(e.signal());
    } else if (this instanceof Not e) {
      return List.of(e.operand());
    } else if (this instanceof Binary e) {
      return List.of(e.left(), e.right());
    } else if (this instanceof Mux e) {
      return List.of(e.condition(), e.ifTrue(), e.ifFalse());
    } else if (this instanceof Concat e) {
      return e.parts();
    }
    return this instanceof Read e ? List.of(e.address()) : List.of();
  }

  /**
   * Visits this value and all that it is computed from, down to signals and constants.
   *
   * @param visitor sees each value before its operands, once for each use
   */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    operands().forEach(operand -> operand.walk(visitor));
  }
}
