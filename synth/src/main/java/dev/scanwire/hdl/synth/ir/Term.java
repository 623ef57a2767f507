package dev.scanwire.hdl.synth.ir;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An expression with no side effect. */
public sealed interface Term {
  Type type();

  default List<Term> operands() {
    return List.of();
  }

  /** The type of a scalar. */
  default Type.Bits bits() {
    return (Type.Bits) type();
  }

  /** A number, as {@link Type.Bits#normalise} gives it. */
  record Constant(Type.Bits type, long value) implements Term {
    public Constant {
      value = type.normalise(value);
    }
  }

  /** A whole variable. */
  record Read(Variable variable) implements Term {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /** An operator applied. Operands have one width, but for shift counts and concatenation. */
  record Operation(Op op, Type.Bits type, List<Term> operands) implements Term {}

  /** A scalar cut to another width, or extended as its own sign says. */
  record Convert(Type.Bits type, Term operand) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(operand);
    }
  }

  /**
   * An element or a slice. Its position is {@code at - origin}, or the opposite if {@code
   * reversed}: the first element in an array, and the lowest bit in a scalar.
   */
  record Part(Type type, Term base, Term at, long origin, boolean reversed, boolean slice)
      implements Term {
    @Override
    public List<Term> operands() {
      return List.of(base, at);
    }
  }

  /** A field, by its place in the declaration. */
  record Field(Term base, int field) implements Term {
    @Override
    public Type type() {
      return ((Type.Struct) base.type()).fields().get(field);
    }

    public String name() {
      return ((Type.Struct) base.type()).names().get(field);
    }

    @Override
    public List<Term> operands() {
      return List.of(base);
    }
  }

  /** Elements or fields in order. For a scalar they are its bits, from the top. */
  record Aggregate(Type type, List<Term> operands) implements Term {}

  /** A function's result. */
  record Call(Routine routine, List<Term> operands) implements Term {
    @Override
    public Type type() {
      return routine.result().type();
    }
  }

  /** The variable that this names or is a part of, if there is one. */
  default Optional<Variable> root() {
    if (this instanceof Read read) {
      return Optional.of(read.variable());
    }
    return this instanceof Part || this instanceof Field
        ? operands().get(0).root()
        : Optional.empty();
  }

  /** This without the conversions around it. */
  default Term bare() {
    return this instanceof Convert convert ? convert.operand().bare() : this;
  }

  /** Visits every variable that is read, those within functions too. */
  default void forEachRead(Consumer<Variable> visitor) {
    if (this instanceof Read read) {
      visitor.accept(read.variable());
    } else if (this instanceof Call call) {
      call.routine().outerReads().forEach(visitor);
    }
    operands().forEach(operand -> operand.forEachRead(visitor));
  }

  /** The same term of other operands. */
  default Term map(UnaryOperator<Term> change) {
    List<Term> parts = operands().stream().map(change).toList();
    if (this instanceof Operation t) {
      return new Operation(t.op(), t.type(), parts);
    } else if (this instanceof Convert t) {
      return new Convert(t.type(), parts.get(0));
    } else if (this instanceof Part t) {
      return new Part(t.type(), parts.get(0), parts.get(1), t.origin(), t.reversed(), t.slice());
    } else if (this instanceof Field t) {
      return new Field(parts.get(0), t.field());
    } else if (this instanceof Call t) {
      return new Call(t.routine(), parts);
    }
    return this instanceof Aggregate ? new Aggregate(type(), parts) : this;
  }
}
