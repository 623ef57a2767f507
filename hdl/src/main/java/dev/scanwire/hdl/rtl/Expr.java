package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.Internal;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A value that is computed within a cycle. Build one with these methods, which check and fold. */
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
  Expr FALSE = of(0, 1);
  Expr TRUE = of(1, 1);

  /** A number; a state's has a name. */
  record Constant(long value, int width, @Nullable String name) implements Expr {}

  /** Some bits of a signal. Verilog cannot slice anything else, so name a wire first. */
  record Slice(Signal signal, int low, int width) implements Expr {}

  /** Every bit inverted. */
  record Not(Expr operand) implements Expr {
    @Override
    public int width() {
      return operand.width();
    }
  }

  /** An operator applied. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {
    @Override
    public int width() {
      return operator.compares() ? 1 : left.width();
    }
  }

  /** A choice by a one-bit condition. */
  record Mux(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {
    @Override
    public int width() {
      return ifTrue.width();
    }
  }

  /** Values side by side, the most significant first. */
  record Concat(List<Expr> parts) implements Expr {
    @Override
    public int width() {
      return parts.stream().mapToInt(Expr::width).sum();
    }
  }

  /** A memory's word, read without a clock. */
  record Read(Memory memory, Expr address) implements Expr {
    @Override
    public int width() {
      return memory.width();
    }
  }

  /** The bit that a shift register will lose next. */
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

  int width();

  /** A number that must fit in the width. */
  static Expr of(long value, int width) {
    if ((value & ~mask(width)) != 0) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    return new Constant(value, width, null);
  }

  /** The largest value of a width. */
  static long mask(int width) {
    if (width < 1 || width > 64) {
      throw new IllegalArgumentException("a width must be 1 to 64: " + width);
    }
    return -1L >>> -width;
  }

  /** The width that holds 0 to {@code largest}; at least 1. */
  static int bitsFor(long largest) {
    return 64 - Long.numberOfLeadingZeros(largest | 1);
  }

  /** Values side by side, the most significant first. */
  static Expr concat(Expr... parts) {
    Expr whole = parts.length == 1 ? parts[0] : new Concat(List.of(parts));
    if (whole.width() > 64) {
      throw new IllegalArgumentException("a width must be 1 to 64: " + whole.width());
    }
    return whole;
  }

  /** {@code ifTrue} when this one-bit value is 1, and else {@code ifFalse}. */
  default Expr choose(Expr ifTrue, Expr ifFalse) {
    return Folding.mux(this, ifTrue, ifFalse);
  }

  default Expr not() {
    return Folding.not(this);
  }

  /** Any operator. A divisor of 0 counts as 1, since the languages would give X or stop. */
  default Expr apply(Operator operator, Expr other) {
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    return Folding.binary(
        operator, this, divides ? other.is(0).choose(of(1, other.width()), other) : other);
  }

  default Expr and(Expr other) {
    return Folding.binary(Operator.AND, this, other);
  }

  default Expr or(Expr other) {
    return Folding.binary(Operator.OR, this, other);
  }

  default Expr xor(Expr other) {
    return Folding.binary(Operator.XOR, this, other);
  }

  default Expr plus(Expr other) {
    return Folding.binary(Operator.ADD, this, other);
  }

  default Expr plus(long number) {
    return plus(of(number, width()));
  }

  default Expr minus(Expr other) {
    return Folding.binary(Operator.SUBTRACT, this, other);
  }

  default Expr minus(long number) {
    return minus(of(number, width()));
  }

  default Expr is(Expr other) {
    return Folding.binary(Operator.EQUAL, this, other);
  }

  default Expr is(long number) {
    return is(of(number, width()));
  }

  default Expr isBelow(Expr other) {
    return Folding.binary(Operator.LESS, this, other);
  }

  default Expr isBelow(long number) {
    return isBelow(of(number, width()));
  }

  default Expr shiftLeft(Expr amount) {
    return Folding.binary(Operator.SHIFT_LEFT, this, amount);
  }

  default Expr shiftRight(Expr amount) {
    return Folding.binary(Operator.SHIFT_RIGHT, this, amount);
  }

  /** The same number, with zeros on top up to that width. */
  default Expr widen(int width) {
    if (width == width()) {
      return this;
    }
    Expr zeros = of(0, width - width());
    return this instanceof Constant c ? of(c.value(), width) : concat(zeros, this);
  }

  /** The values that this one is computed from. */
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

  /** Visits this value and all that it is computed from, down to signals and constants. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    operands().forEach(operand -> operand.walk(visitor));
  }
}
