package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Something that happens in a cycle, as {@link RtlModule#updates} lists it. Statements are made by
 * {@link Signal#set}, {@link RtlModule#when} and their like.
 */
public sealed interface Statement {
  /** A statement that changes one target. */
  sealed interface Update extends Statement {
    /** {@return what it changes} */
    Storage target();
  }

  /**
   * Sets a wire or a register.
   *
   * @param target the signal
   * @param value as wide as the target
   */
  record Assign(Signal target, Expr value) implements Update {}

  /**
   * Writes a word.
   *
   * @param target the memory
   * @param address which word
   * @param value its new value
   */
  record Write(Memory target, Expr address, Expr value) implements Update {}

  /**
   * Shifts a bit in.
   *
   * @param target the shift register
   * @param in the bit for its top cell
   */
  record Shift(ShiftRegister target, Expr in) implements Update {}

  /** Gives one of the registers of a block of gates its next value. */
  @Internal
  record Load(ShiftRegister target, GateBlock block) implements Update {}

  /**
   * Stores a core's response in one of its rows. No module holds one.
   *
   * @deprecated as {@link Core} is
   */
  @Deprecated
  record Capture(ShiftRegister target, Core core) implements Update {}

  /**
   * A branch.
   *
   * @param condition one bit
   * @param then what happens when it is 1
   * @param otherwise what happens when it is 0; may be empty
   */
  record When(Expr condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  /** {@return the expressions that this statement itself reads, without those of its branches} */
  default List<Expr> reads() {
    if (this instanceof Assign s) {
      return List.of(s.value());
    } else if (this instanceof Write s) {
      return List.of(s.address(), s.value());
    } else if (this instanceof Shift s) {
      return List.of(s.in());
    }
    return this instanceof When s ? List.of(s.condition()) : List.of();
  }

  /**
   * Visits statements in order, and those in their branches.
   *
   * @param statements a block
   * @param visitor sees a branch before what is in it
   */
  static void walk(List<Statement> statements, Consumer<Statement> visitor) {
    for (Statement statement : statements) {
      visitor.accept(statement);
      if (statement instanceof When when) {
        walk(when.then(), visitor);
        walk(when.otherwise(), visitor);
      }
    }
  }

  /**
   * Filters a block.
   *
   * @param statements the block, which is not changed
   * @param wanted picks the targets
   * @return the updates of those targets, in the branches that lead to them
   */
  static List<Statement> select(List<Statement> statements, Predicate<Storage> wanted) {
    List<Statement> kept = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement instanceof When when) {
        List<Statement> then = select(when.then(), wanted);
        List<Statement> otherwise = select(when.otherwise(), wanted);
        if (when.condition() instanceof Expr.Constant c) {
          kept.addAll(c.value() != 0 ? then : otherwise);
        } else if (!then.isEmpty()) {
          kept.add(new When(when.condition(), then, otherwise));
        } else if (!otherwise.isEmpty()) {
          kept.add(new When(when.condition().not(), otherwise, then));
        }
      } else if (wanted.test(((Update) statement).target())) {
        kept.add(statement);
      }
    }
    return kept;
  }
}
