package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** The widths and signs of expressions, by IEEE 1364-2005, sections 5.4 and 5.5. */
final class Sizes {
  static final int MOST_BUS_BITS = 1 << 16;

  /** The operators whose operands take the width and the sign of the result. */
  static final Set<String> SPREADING =
      Set.of("~", "&", "|", "^", "~^", "^~", "+", "-", "*", "/", "%");

  /** Those for which only the left operand does. */
  static final Set<String> SHIFTS = Set.of("<<", ">>", "<<<", ">>>", "**");

  /**
   * What an expression is by itself.
   *
   * @param netWidth that of its widest operand that is not a constant, or 0
   */
  record Size(int width, boolean signed, int netWidth) {
    Size with(Size other) {
      return new Size(
          Math.max(width, other.width), signed && other.signed, Math.max(netWidth, other.netWidth));
    }
  }

  private final Scope scope;
  private final Limits limits;
  private final ToIntFunction<Expression> integers;

  /** {@code integers} works out the bounds of a range and the count of a repetition. */
  Sizes(Scope scope, Limits limits, ToIntFunction<Expression> integers) {
    this.scope = scope;
    this.limits = limits;
    this.integers = integers;
  }

  Size of(Expression expression) {
    if (expression instanceof Expression.Name name) {
      Scope.Parameter parameter = scope.parameter(name.name());
      if (parameter != null) {
        return of(parameter.value());
      }
      Template.Signal signal = scope.signal(name.name());
      return new Size(signal.width(), scope.isSigned(signal), signal.width());
    } else if (expression instanceof Expression.Literal literal) {
      return of(literal.value());
    } else if (expression instanceof Expression.Select select) {
      long width =
          switch (select.sign()) {
            case "" -> 1;
            case ":" ->
                Math.abs(
                        (long) integers.applyAsInt(select.first())
                            - integers.applyAsInt(select.second()))
                    + 1;
            default -> integers.applyAsInt(select.second());
          };
      return unsigned(width, scope.parameter(select.name()) == null);
    } else if (expression instanceof Expression.Unary unary) {
      Size operand = of(unary.operand());
      return switch (unary.sign()) {
        case "~", "-", "+" -> operand;
        case "$signed", "$unsigned" ->
            new Size(operand.width, unary.sign().equals("$signed"), operand.netWidth);
        case "$clog2" -> of(Constant.of(0));
        default -> unsigned(1, operand.netWidth > 0);
      };
    } else if (expression instanceof Expression.Operation operation) {
      if (SHIFTS.contains(operation.sign())) {
        return of(operation.operands().get(0));
      }
      Size all = of(operation.operands());
      return SPREADING.contains(operation.sign()) ? all : unsigned(1, all.netWidth > 0);
    } else if (expression instanceof Expression.Choice choice) {
      return of(choice.whenOne()).with(of(choice.whenZero()));
    }
    Expression.Joined joined = (Expression.Joined) expression;
    List<Size> items = joined.items().stream().map(this::of).toList();
    long once = items.stream().mapToLong(Size::width).sum();
    limits.require(once, MOST_BUS_BITS, "bits in a bus");
    return unsigned(
        once * integers.applyAsInt(joined.copies()),
        items.stream().anyMatch(item -> item.netWidth > 0));
  }

  /** The size that operands share. */
  Size of(List<Expression> operands) {
    return operands.stream().map(this::of).reduce(Size::with).orElseThrow();
  }

  private static Size of(Constant constant) {
    return new Size(constant.bits().length(), constant.signed(), 0);
  }

  private Size unsigned(long width, boolean nets) {
    limits.require(Math.abs(width), MOST_BUS_BITS, "bits in a bus");
    int bits = (int) Math.max(0, width);
    return new Size(bits, false, nets ? bits : 0);
  }
}
