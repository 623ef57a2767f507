package dev.scanwire.hdl.rtl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Copies statements and expressions with some of their parts replaced.
 *
 * @param storage gives the new target of a statement
 * @param value gives the new form of an expression that a statement reads
 */
record Rewriter(UnaryOperator<Storage> storage, UnaryOperator<Expr> value) {
  List<Statement> statements(List<Statement> block) {
    List<Statement> copy = new ArrayList<>();
    for (Statement statement : block) {
      if (statement instanceof Statement.When s) {
        copy.add(
            new Statement.When(
                value.apply(s.condition()), statements(s.then()), statements(s.otherwise())));
      } else {
        copy.add(update((Statement.Update) statement));
      }
    }
    return copy;
  }

  private Statement update(Statement.Update update) {
    Storage target = storage.apply(update.target());
    if (update instanceof Statement.Assign s) {
      return new Statement.Assign((Signal) target, value.apply(s.value()));
    } else if (update instanceof Statement.Write s) {
      return new Statement.Write((Memory) target, value.apply(s.address()), value.apply(s.value()));
    } else if (update instanceof Statement.Shift s) {
      return new Statement.Shift((ShiftRegister) target, value.apply(s.in()));
    }
    return new Statement.Load((ShiftRegister) target, block(((Statement.Load) update).block()));
  }

  GateBlock block(GateBlock block) {
    return new GateBlock(
        block.network(),
        block.registers().stream()
            .map(register -> (ShiftRegister) storage.apply(register))
            .toList());
  }

  /** The operands of an operator. An expression that only stands for another has none. */
  static List<Expr> operands(Expr value) {
    boolean operator =
        value instanceof Expr.Not
            || value instanceof Expr.Binary
            || value instanceof Expr.Mux
            || value instanceof Expr.Concat
            || value instanceof Expr.Read;
    return operator ? value.operands() : List.of();
  }

  /** An expression with no operator, or the one that it stands for. */
  static Expr leaf(Expr value) {
    return value instanceof Expr.Slice || value.operands().isEmpty()
        ? value
        : value.operands().get(0);
  }

  /** The same operator on other operands. */
  static Expr withOperands(Expr value, List<Expr> operands) {
    if (value instanceof Expr.Not) {
      return new Expr.Not(operands.get(0));
    } else if (value instanceof Expr.Binary e) {
      return new Expr.Binary(e.operator(), operands.get(0), operands.get(1));
    } else if (value instanceof Expr.Mux) {
      return new Expr.Mux(operands.get(0), operands.get(1), operands.get(2));
    } else if (value instanceof Expr.Read e) {
      return new Expr.Read(e.memory(), operands.get(0));
    }
    return new Expr.Concat(List.copyOf(operands));
  }
}
