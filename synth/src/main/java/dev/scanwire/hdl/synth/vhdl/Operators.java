package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.runtime.error.InputException;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies one operator, as the language, std_logic_1164 and numeric_std define it. */
final class Operators {
  private static final Map<String, Op> NAMED =
      Map.of("=", Op.EQUAL, "/=", Op.UNEQUAL, "nand", Op.AND, "nor", Op.OR, "xnor", Op.XOR);
  private static final Set<String> INVERTING = Set.of("nand", "nor", "xnor");

  private final Elaboration unit;
  private final Terms terms;
  private final Values values;
  private final String operator;
  private final int line;

  Operators(Elaboration unit, Node node) {
    this.unit = unit;
    terms = unit.terms;
    values = unit.values;
    operator = node.text();
    line = node.line();
  }

  private Op op() {
    return NAMED.containsKey(operator)
        ? NAMED.get(operator)
        : Op.labelled(operator.toUpperCase(Locale.ROOT)).orElseThrow();
  }

  private InputException undefined(Value... operands) {
    return unit.error(
        line,
        "\""
            + operator
            + "\" is not defined for "
            + Stream.of(operands)
                .map(value -> value.subtype().base())
                .collect(Collectors.joining(" and ")));
  }

  private static boolean isBitwise(Subtype subtype) {
    return subtype instanceof Subtype.Array array
        ? array.element() instanceof Subtype.Scalar && isBitwise(array.element())
        : subtype.isLogic() || subtype.sameType(Standard.BOOLEAN);
  }

  Value unary(Value operand) {
    if (operator.equals("not") && isBitwise(operand.subtype())) {
      return bitwise(List.of(operand), bits -> terms.apply(Op.NOT, bits.get(0)));
    }
    if (ExpressionParser.LOGICAL.contains(operator)
        && isBitwise(operand.subtype())
        && operand.subtype() instanceof Subtype.Array array) {
      return new Value(
          inverted(
              values.members(operand, line).stream()
                  .map(Value::term)
                  .reduce((a, b) -> terms.apply(op(), a, b))
                  .orElseThrow()),
          array.element());
    }
    Op op = operator.equals("-") ? Op.NEGATE : operator.equals("abs") ? Op.ABSOLUTE : null;
    if (operand.isInteger() && operator.equals("+")) {
      return new Value(operand.term(), operand.subtype());
    }
    if (op != null && operand.isInteger()) {
      return operand.term() instanceof Term.Constant known
          ? Value.integer(op == Op.NEGATE || known.value() < 0 ? -known.value() : known.value())
          : new Value(terms.apply(op, values.integer(operand, line)), Standard.INTEGER);
    }
    if (op != null && operand.subtype().sameType(Standard.SIGNED)) {
      Term number = values.number(operand, line);
      return values.vector(terms.apply(op, number), Standard.SIGNED, number.bits().width(), line);
    }
    throw undefined(operand);
  }

  private Term inverted(Term term) {
    return INVERTING.contains(operator) ? terms.apply(Op.NOT, term) : term;
  }

  private Value bitwise(List<Value> operands, Function<List<Term>, Term> gate) {
    Subtype subtype = operands.get(0).subtype();
    if (subtype instanceof Subtype.Array array) {
      subtype =
          array.isNumeric()
              ? array.ofWidth(array.length())
              : array.sameType(Standard.LOGIC_VECTOR)
                  ? array.within(new Subtype.Range(1, array.length(), false))
                  : array;
    }
    if (!(subtype instanceof Subtype.Array array) || array.type() instanceof Type.Bits) {
      return new Value(gate.apply(operands.stream().map(Value::term).toList()), subtype);
    }
    List<List<Value>> members =
        operands.stream().map(operand -> values.members(operand, line)).toList();
    return values.assembled(
        array,
        IntStream.range(0, array.length())
            .mapToObj(
                place ->
                    new Value(
                        gate.apply(members.stream().map(all -> all.get(place).term()).toList()),
                        array.element()))
            .toList(),
        line);
  }

  Value binary(Value left, Value right, @Nullable Subtype hint) {
    if (ExpressionParser.LOGICAL.contains(operator)) {
      if (!isBitwise(left.subtype()) || !left.subtype().sameType(right.subtype())) {
        throw undefined(left, right);
      }
      return bitwise(
          List.of(left, values.fitted(right, left.subtype(), line)),
          bits -> inverted(terms.apply(op(), bits.get(0), bits.get(1))));
    }
    if (ExpressionParser.RELATIONAL.contains(operator)) {
      return new Value(compare(left, right), Standard.BOOLEAN);
    }
    if (ExpressionParser.SHIFTS.contains(operator)) {
      return shift(left, values.integer(right, line));
    }
    if (operator.equals("&")) {
      return concatenate(left, right, hint);
    }
    return left.isInteger() && right.isInteger() ? onIntegers(left, right) : onVectors(left, right);
  }

  private Term compare(Value left, Value right) {
    if (left.subtype().isNumeric() || right.subtype().isNumeric()) {
      return onNumbers(left, right, Math.max(exactWidth(left), exactWidth(right)));
    }
    if (!left.subtype().sameType(right.subtype())) {
      throw undefined(left, right);
    }
    if (left.isInteger()) {
      return terms.apply(op(), values.integer(left, line), values.integer(right, line));
    }
    if (left.subtype() instanceof Subtype.Array array) {
      values.requireLength(right, array.length(), line);
    }
    if (left.term().type() instanceof Type.Bits) {
      return terms.apply(op(), left.term(), right.term());
    }
    if (op() != Op.EQUAL && op() != Op.UNEQUAL) {
      throw undefined(left, right);
    }
    return terms.fold(new Term.Operation(op(), Type.BIT, List.of(left.term(), right.term())));
  }

  private Value onIntegers(Value left, Value right) {
    if (left.term() instanceof Term.Constant a && right.term() instanceof Term.Constant b) {
      try {
        return Value.integer(exactly(a.value(), b.value()));
      } catch (ArithmeticException e) {
        if (unit.deadArms > 0) {
          return Value.integer(0);
        }
        throw unit.error(
            line,
            a.value()
                + " "
                + operator
                + " "
                + b.value()
                + " has no value that an integer can hold");
      }
    }
    if (!operator.equals("**")) {
      return new Value(
          terms.apply(op(), values.integer(left, line), values.integer(right, line)),
          Standard.INTEGER);
    }
    return new Value(
        power(values.integer(left, line), values.integer(right, line)), Standard.INTEGER);
  }

  private Term power(Term base, Term exponent) {
    Term result = Terms.integer(1);
    if (base instanceof Term.Constant two && two.value() == 2) {
      return terms.apply(Op.SHIFT_LEFT, result, exponent);
    }
    if (base instanceof Term.Constant known && Math.abs(known.value()) > 1) {
      int times = 1;
      for (long value = known.value(); value == (int) value; value *= known.value()) {
        result =
            terms.apply(
                Op.SELECT,
                terms.apply(Op.EQUAL, exponent, Terms.integer(times++)),
                Terms.integer(value),
                result);
      }
      return result;
    }
    if (!(exponent instanceof Term.Constant times) || times.value() < 0 || times.value() > 31) {
      throw unit.error(
          line,
          "a power needs a constant base other than -1, 0 and 1, or a constant exponent of 0 to 31");
    }
    for (int i = 0; i < times.value(); i++) {
      result = terms.apply(Op.MULTIPLY, result, base);
    }
    return result;
  }

  private long exactly(long a, long b) {
    return switch (operator) {
      case "+" -> Math.addExact(a, b);
      case "-" -> Math.subtractExact(a, b);
      case "*" -> Math.multiplyExact(a, b);
      case "/" -> a / b;
      case "rem" -> a % b;
      case "mod" -> Math.floorMod(a, b);
      default ->
          BigInteger.valueOf(a).pow((int) Math.max(-1, Math.min(b, 64 + b % 2))).longValueExact();
    };
  }

  /** The bits in which an operand loses nothing, signed or not. */
  private int exactWidth(Value operand) {
    if (operand.subtype() instanceof Subtype.Array) {
      return values.number(operand, line).bits().width();
    }
    return operand.term() instanceof Term.Constant known
        ? Type.Bits.holding(Math.min(-1, known.value()), known.value()).width()
        : 32;
  }

  /** Computes at a width with two vectors of one type, or one and an integer. */
  private Term onNumbers(Value left, Value right, int width) {
    Subtype type = (left.subtype().isNumeric() ? left : right).subtype();
    boolean signed = type.sameType(Standard.SIGNED);
    for (Value operand : List.of(left, right)) {
      boolean isCarry = operand.subtype().sameType(Standard.LOGIC) && operator.matches("[-+]");
      if (!type.isNumeric()
          || !(operand.subtype().sameType(type) || operand.isInteger() || isCarry)
          || operator.equals("**")) {
        throw undefined(left, right);
      }
      if (operand.isInteger()) {
        values.requireWithin(operand, (signed ? Standard.INTEGER : Standard.NATURAL).range(), line);
      }
    }
    Type.Bits bits = new Type.Bits(width, signed);
    return terms.apply(op(), terms.convert(left.term(), bits), terms.convert(right.term(), bits));
  }

  private Value onVectors(Value left, Value right) {
    if (!left.subtype().isNumeric() && !right.subtype().isNumeric()) {
      throw undefined(left, right);
    }
    Subtype type = (left.subtype().isNumeric() ? left : right).subtype();
    int leftWidth = exactWidth(left.subtype().isNumeric() ? left : right);
    int rightWidth = exactWidth(right.subtype().isNumeric() ? right : left);
    if (operator.equals("*")) {
      Term product =
          onNumbers(
              narrowed(left, type, leftWidth),
              narrowed(right, type, rightWidth),
              Math.min(64, leftWidth + rightWidth));
      return values.vector(product, type, (long) leftWidth + rightWidth, line);
    }
    if (operator.matches("[-+]")) {
      int width = Math.max(leftWidth, rightWidth);
      return values.vector(onNumbers(left, right, width), type, width, line);
    }
    // With an integer, numeric_std resizes the result, and so keeps its sign.
    Term exact = onNumbers(left, right, Math.max(exactWidth(left), exactWidth(right)));
    int width = operator.equals("/") ? leftWidth : rightWidth;
    return left.isInteger() || right.isInteger()
        ? resize(new Value(exact, type), width)
        : values.vector(exact, type, width, line);
  }

  /** An integer factor is first cut to the width of the other. */
  private Value narrowed(Value operand, Subtype type, int width) {
    return operand.isInteger() ? values.vector(operand.term(), type, width, line) : operand;
  }

  /** A signed vector that is cut keeps its sign bit. */
  Value resize(Value operand, long width) {
    Term term = operand.term();
    Value plain = values.vector(term, operand.subtype(), width, line);
    if (!term.bits().signed() || width >= term.bits().width()) {
      return plain;
    }
    Term sign = terms.apply(Op.LESS, term, new Term.Constant(term.bits(), 0));
    return values.retyped(
        new Value(
            width == 1
                ? sign
                : terms.apply(
                    Op.CONCATENATE,
                    sign,
                    terms.convert(term, new Type.Bits((int) width - 1, false))),
            plain.subtype()),
        plain.subtype());
  }

  /** A negative count shifts the other way. */
  private Value shift(Value operand, Term count) {
    values.number(operand, line);
    boolean leftwards = List.of("sll", "sla", "rol").contains(operator);
    Term backwards = terms.apply(Op.LESS, count, Terms.integer(0));
    Term term =
        terms.apply(
            Op.SELECT,
            backwards,
            shifted(operand, !leftwards, terms.apply(Op.NEGATE, count)),
            shifted(operand, leftwards, count));
    return bitwise(List.of(operand), unused -> term);
  }

  private Term shifted(Value operand, boolean leftwards, Term count) {
    Term term = operand.term();
    if (operator.startsWith("ro")) {
      return terms.apply(leftwards ? Op.ROTATE_LEFT : Op.ROTATE_RIGHT, term, count);
    }
    Op op = leftwards ? Op.SHIFT_LEFT : Op.SHIFT_RIGHT;
    boolean repeats = operator.endsWith("a") && !operand.subtype().sameType(Standard.UNSIGNED);
    if (repeats && leftwards && !operand.subtype().isNumeric()) {
      return terms.apply(
          Op.SELECT,
          terms.convert(term, Type.BIT),
          terms.apply(Op.NOT, terms.apply(op, terms.apply(Op.NOT, term), count)),
          terms.apply(op, term, count));
    }
    return terms.convert(
        terms.apply(op, terms.convert(term, new Type.Bits(term.bits().width(), repeats)), count),
        term.bits());
  }

  private Value concatenate(Value left, Value right, @Nullable Subtype hint) {
    Subtype.Array array =
        Stream.of(hint, left.subtype(), right.subtype(), Standard.LOGIC_VECTOR, Standard.BIT_VECTOR)
            .filter(Subtype.Array.class::isInstance)
            .map(Subtype.Array.class::cast)
            .filter(
                type ->
                    Stream.of(left, right)
                        .allMatch(
                            side ->
                                side.subtype().sameType(type)
                                    || side.subtype().sameType(type.element())))
            .findFirst()
            .orElseThrow(() -> undefined(left, right));
    int length =
        Stream.of(left, right)
            .mapToInt(
                side ->
                    side.subtype() instanceof Subtype.Array part && part.sameType(array)
                        ? part.length()
                        : 1)
            .sum();
    Subtype.Array whole = values.buildable(array.ofLength(length), line);
    if (whole.type() instanceof Type.Bits) {
      return values.retyped(
          new Value(terms.apply(Op.CONCATENATE, left.term(), right.term()), whole), whole);
    }
    return values.assembled(
        whole,
        Stream.of(left, right)
            .flatMap(
                side ->
                    side.subtype().sameType(array)
                        ? values.members(side, line).stream()
                        : Stream.of(values.fitted(side, array.element(), line)))
            .toList(),
        line);
  }
}
