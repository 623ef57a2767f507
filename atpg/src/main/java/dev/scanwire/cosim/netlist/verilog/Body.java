package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.Optional;

/** What the readers of one module's items share. */
final class Body {
  final Cursor in;
  final Template module;
  final Scope scope;
  final ExpressionParser parser;
  final Evaluator values;
  final Bits bits;

  Body(Definition definition) {
    in = new Cursor(definition);
    module = new Template(definition.name, definition.file, false);
    module.line = definition.line;
    scope = new Scope(module);
    parser = new ExpressionParser(in);
    values = new Evaluator(in, scope, module);
    bits = values.bits;
  }

  /** The bounds of a vector or of an array of instances. */
  record Range(int left, int right) {
    int width() {
      return Math.abs(left - right) + 1;
    }
  }

  /** Reads a range, if one comes next. */
  Optional<Range> range() {
    if (!in.accept("[")) {
      return Optional.empty();
    }
    int left = values.integer(parser.expression());
    in.expect(":");
    int right = values.integer(parser.expression());
    new Limits(in::error)
        .require(Math.abs((long) left - right) + 1, Sizes.MOST_BUS_BITS, "bits in a bus");
    in.expect("]");
    return Optional.of(new Range(left, right));
  }

  /** Reads an expression in brackets. */
  Expression bracketed() {
    in.expect("(");
    Expression inner = parser.expression();
    in.expect(")");
    return inner;
  }

  /** Reads {@code = value}, and drives nets with it. */
  void assign(int[] targets, Strengths strengths) {
    in.expect("=");
    int[] sources = values.fitted(parser.expression(), targets.length);
    for (int bit = 0; bit < targets.length; bit++) {
      strengths.drive(module, targets[bit], bits.net(sources[bit]));
    }
  }
}
