package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.Signal;
import java.util.stream.Collectors;

/** Expressions as Verilog. Operands have equal widths, so Verilog's own widening never acts. */
final class VerilogExpr {
  private VerilogExpr() {}

  static String of(Expr value) {
    if (value instanceof Signal e) {
      return Names.verilog(e);
    } else if (value instanceof Expr.Constant e) {
      return e.name() != null ? e.name() : number(e.value(), e.width());
    } else if (value instanceof Expr.Slice e) {
      String top = e.width() == 1 ? "" : (e.low() + e.width() - 1) + ":";
      return of(e.signal()) + "[" + top + e.low() + "]";
    } else if (value instanceof Expr.Not e) {
      return negation(e.operand());
    } else if (value instanceof Expr.Binary e) {
      return binary(e, symbol(e));
    } else if (value instanceof Expr.Mux e) {
      String rest = e.ifFalse() instanceof Expr.Mux ? of(e.ifFalse()) : nested(e.ifFalse());
      return nested(e.condition()) + " ? " + nested(e.ifTrue()) + " : " + rest;
    } else if (value instanceof Expr.Concat e) {
      return e.parts().stream().map(VerilogExpr::of).collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof Expr.Read e) {
      // In braces, a sum keeps its own width; as a bare index, some tools would widen it.
      String address = of(e.address());
      return Names.verilog(e.memory())
          + "["
          + (isCompound(e.address()) ? "{" + address + "}" : address)
          + "]";
    }
    return value instanceof Expr.ShiftOut e
        ? Names.verilog(e.register()) + "[0]"
        : GateBlockWriter.RESULT;
  }

  static String number(long value, int width) {
    if (width == 1) {
      return "1'b" + value;
    }
    return (value >>> 20) == 0 ? width + "'d" + value : width + "'h" + Long.toHexString(value);
  }

  private static String negation(Expr operand) {
    if (operand instanceof Expr.Binary test && test.operator().compares()) {
      return binary(test, test.operator() == Operator.EQUAL ? "!=" : ">=");
    }
    return (operand.width() == 1 ? "!" : "~") + nested(operand);
  }

  private static String binary(Expr.Binary e, String symbol) {
    return side(e, e.left()) + " " + symbol + " " + side(e, e.right());
  }

  private static String side(Expr.Binary parent, Expr side) {
    boolean logic = parent.operator() == Operator.AND || parent.operator() == Operator.OR;
    boolean same = side instanceof Expr.Binary inner && inner.operator() == parent.operator();
    return (logic || parent.operator() == Operator.XOR) && same ? of(side) : nested(side);
  }

  static String nested(Expr value) {
    return isCompound(value) ? "(" + of(value) + ")" : of(value);
  }

  private static boolean isCompound(Expr value) {
    return value instanceof Expr.Binary
        || value instanceof Expr.Mux
        || (value instanceof Expr.Not not
            && not.operand() instanceof Expr.Binary test
            && test.operator().compares());
  }

  private static String symbol(Expr.Binary e) {
    return switch (e.operator()) {
      case AND -> e.width() == 1 ? "&&" : "&";
      case OR -> e.width() == 1 ? "||" : "|";
      case XOR -> "^";
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case REMAINDER -> "%";
      case EQUAL -> "==";
      case LESS -> "<";
      case SHIFT_LEFT -> "<<";
      case SHIFT_RIGHT -> ">>";
    };
  }
}
