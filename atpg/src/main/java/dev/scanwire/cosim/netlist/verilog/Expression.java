package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import java.util.List;

/** An expression as it is written. Its width and sign depend on where it stands. */
sealed interface Expression {
  /** A net, a variable or a parameter. */
  record Name(String name) implements Expression {}

  /** A number. One with no size that starts with x or z fills any width with it. */
  record Literal(Constant value, boolean sized) implements Expression {}

  /** {@code name[first]}, or with {@code sign} one of {@code :}, {@code +:} and {@code -:}. */
  record Select(String name, Expression first, String sign, Expression second)
      implements Expression {}

  /** An operator or a system function on one operand. */
  record Unary(String sign, Expression operand) implements Expression {}

  /** Two operands; or, of a bitwise or logical operator, any number. */
  record Operation(String sign, List<Expression> operands) implements Expression {}

  /** {@code condition ? whenOne : whenZero}. */
  record Choice(Expression condition, Expression whenOne, Expression whenZero)
      implements Expression {}

  /** A concatenation, repeated so often. */
  record Joined(Expression copies, List<Expression> items) implements Expression {}
}
