package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Storage;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Expressions as VHDL. One bit is a {@code std_logic}, and anything wider is {@code unsigned}. */
final class VhdlExpr {
  private final Function<Storage, String> names;

  VhdlExpr(Function<Storage, String> names) {
    this.names = names;
  }

  static String type(int width) {
    return width == 1 ? "std_logic" : "unsigned(" + (width - 1) + " downto 0)";
  }

  /** A literal whose type comes from where it stands. */
  static String literal(long value, int width) {
    if (width == 1) {
      return "'" + value + "'";
    }
    if (width > 4 && width % 4 == 0) {
      String digits = Long.toHexString(value);
      return "x\"" + "0".repeat(width / 4 - digits.length()) + digits + "\"";
    }
    String bits = Long.toBinaryString(value);
    return "\"" + "0".repeat(width - bits.length()) + bits + "\"";
  }

  /** The right-hand side of an assignment. */
  String assigned(Expr value) {
    return value instanceof Expr.Constant c && c.width() == 1 && c.name() == null
        ? literal(c.value(), 1)
        : of(value);
  }

  String of(Expr value) {
    if (value instanceof Signal e) {
      return names.apply(e);
    } else if (value instanceof Expr.Constant e) {
      return constant(e);
    } else if (value instanceof Expr.Slice e) {
      String top = e.width() == 1 ? "" : (e.low() + e.width() - 1) + " downto ";
      return of(e.signal()) + "(" + top + e.low() + ")";
    } else if (value instanceof Expr.Not e) {
      return "not " + nested(e.operand());
    } else if (value instanceof Expr.Binary e) {
      return binary(e);
    } else if (value instanceof Expr.Mux e) {
      return "choose("
          + condition(e.condition())
          + ", "
          + of(e.ifTrue())
          + ", "
          + of(e.ifFalse())
          + ")";
    } else if (value instanceof Expr.Concat e) {
      return e.parts().stream()
          .map(this::nested)
          .collect(Collectors.joining(" & ", "unsigned'(", ")"));
    } else if (value instanceof Expr.Read e) {
      return names.apply(e.memory())
          + "(to_index("
          + of(e.address())
          + ", "
          + (e.memory().depth() - 1)
          + "))";
    }
    return value instanceof Expr.ShiftOut e
        ? names.apply(e.register()) + "(0)"
        : GateBlockWriter.RESULT;
  }

  /** A one-bit value as a {@code boolean}. */
  String condition(Expr value) {
    if (value instanceof Expr.Binary e && e.operator().compares()) {
      return comparison(e, e.operator() == Operator.EQUAL ? " = " : " < ");
    } else if (value instanceof Expr.Not e) {
      if (e.operand() instanceof Expr.Binary test && test.operator().compares()) {
        return comparison(test, test.operator() == Operator.EQUAL ? " /= " : " >= ");
      }
      return nested(e.operand()) + " = '0'";
    } else if (value instanceof Expr.Binary e && e.operator() != Operator.XOR) {
      return clause(e, e.left())
          + (e.operator() == Operator.AND ? " and " : " or ")
          + clause(e, e.right());
    }
    return nested(value) + " = '1'";
  }

  private String clause(Expr.Binary parent, Expr side) {
    boolean mixed =
        side instanceof Expr.Binary inner
            && (inner.operator() == Operator.AND || inner.operator() == Operator.OR)
            && inner.operator() != parent.operator();
    return mixed ? "(" + condition(side) + ")" : condition(side);
  }

  private String comparison(Expr.Binary e, String symbol) {
    return nested(e.left()) + symbol + number(e.right());
  }

  private static String constant(Expr.Constant e) {
    if (e.name() != null) {
      return e.name();
    }
    if (e.width() > 1 && (e.value() >>> 20) == 0) {
      return "to_unsigned(" + e.value() + ", " + e.width() + ")";
    }
    return (e.width() == 1 ? "std_logic'(" : "unsigned'(") + literal(e.value(), e.width()) + ")";
  }

  private String binary(Expr.Binary e) {
    return switch (e.operator()) {
      case AND -> logic(e, " and ");
      case OR -> logic(e, " or ");
      case XOR -> logic(e, " xor ");
      case ADD -> nested(e.left()) + " + " + number(e.right());
      case SUBTRACT -> nested(e.left()) + " - " + number(e.right());
      case MULTIPLY ->
          "resize(" + nested(e.left()) + " * " + nested(e.right()) + ", " + e.width() + ")";
      case DIVIDE -> nested(e.left()) + " / " + nested(e.right());
      case REMAINDER -> nested(e.left()) + " rem " + nested(e.right());
      case EQUAL, LESS -> "to_logic(" + condition(e) + ")";
      case SHIFT_LEFT -> "shift_left(" + shiftOperands(e) + ")";
      case SHIFT_RIGHT -> "shift_right(" + shiftOperands(e) + ")";
    };
  }

  private String shiftOperands(Expr.Binary e) {
    return of(e.left()) + ", to_index(" + of(e.right()) + ", " + e.width() + ")";
  }

  private String logic(Expr.Binary e, String word) {
    return Stream.of(e.left(), e.right())
        .map(
            side ->
                side instanceof Expr.Not
                        || (side instanceof Expr.Binary inner && inner.operator() == e.operator())
                    ? of(side)
                    : nested(side))
        .collect(Collectors.joining(word));
  }

  /** An operand that numeric_std also takes as a plain integer. */
  private String number(Expr value) {
    return value instanceof Expr.Constant c && c.name() == null && (c.value() >>> 20) == 0
        ? Long.toString(c.value())
        : nested(value);
  }

  private String nested(Expr value) {
    boolean infix =
        value instanceof Expr.Not
            || (value instanceof Expr.Binary e
                && !e.operator().compares()
                && !e.operator().shifts());
    return infix ? "(" + of(value) + ")" : of(value);
  }
}
