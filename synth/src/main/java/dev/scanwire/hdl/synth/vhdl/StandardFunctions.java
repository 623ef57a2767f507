package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Elaborates one call of a function of the IEEE packages, or of an attribute that takes an
 * argument.
 */
final class StandardFunctions {
  private static final Map<String, Op> SHIFTS =
      Map.of(
          "shift_left",
          Op.SHIFT_LEFT,
          "shift_right",
          Op.SHIFT_RIGHT,
          "rotate_left",
          Op.ROTATE_LEFT,
          "rotate_right",
          Op.ROTATE_RIGHT);
  private static final Map<String, Subtype> RETYPING =
      Map.of(
          "to_bit",
          Standard.BIT,
          "to_stdulogic",
          Standard.LOGIC,
          "to_bitvector",
          Standard.BIT_VECTOR,
          "to_stdlogicvector",
          Standard.LOGIC_VECTOR,
          "to_stdulogicvector",
          Standard.LOGIC_VECTOR);

  private final Elaboration unit;
  private final Values values;
  private final Node node;
  private final String name;
  private final int line;

  StandardFunctions(Elaboration unit, Node node) {
    this.unit = unit;
    this.node = node;
    values = unit.values;
    name = node.first().text();
    line = node.line();
  }

  private Value argument(int index, int count, @Nullable Subtype hint) {
    if (node.arguments().size() != count) {
      throw unit.error(line, name + " takes " + count + (count == 1 ? " argument" : " arguments"));
    }
    return unit.expressions.value(node.arguments().get(index), hint);
  }

  private Value numeric(int count) {
    Value value = argument(0, count, Standard.UNSIGNED);
    if (!value.subtype().isNumeric()) {
      throw unit.error(
          line, name + " takes an unsigned or a signed, not " + value.subtype().base());
    }
    values.number(value, line);
    return value;
  }

  private Value natural() {
    return values.fitted(argument(1, 2, null), Standard.NATURAL, line);
  }

  Value call() {
    if (node.first().kind() == Node.Kind.ATTRIBUTE) {
      return attribute();
    }
    Op shift = SHIFTS.get(name);
    if (shift != null) {
      Value operand = numeric(2);
      return values.vector(
          unit.terms.apply(shift, operand.term(), natural().term()),
          operand.subtype(),
          operand.term().bits().width(),
          line);
    }
    Subtype retyped = RETYPING.get(name);
    if (retyped != null) {
      return retype(argument(0, 1, null), retyped);
    }
    return switch (name) {
      case "to_integer" ->
          new Value(unit.terms.convert(numeric(1).term(), Type.INT), Standard.INTEGER);
      case "to_unsigned" ->
          values.vector(
              values.fitted(argument(0, 2, null), Standard.NATURAL, line).term(),
              Standard.UNSIGNED,
              values.constant(natural(), line),
              line);
      case "to_signed" ->
          values.vector(
              values.integer(argument(0, 2, null), line),
              Standard.SIGNED,
              values.constant(natural(), line),
              line);
      case "resize" ->
          new Operators(unit, node).resize(numeric(2), values.constant(natural(), line));
      case "minimum", "maximum" -> {
        Term a = values.integer(argument(0, 2, null), line);
        Term b = values.integer(argument(1, 2, null), line);
        yield new Value(
            unit.terms.apply(
                Op.SELECT,
                unit.terms.apply(name.equals("minimum") ? Op.LESS : Op.GREATER, a, b),
                a,
                b),
            Standard.INTEGER);
      }
      case "rising_edge", "falling_edge" -> throw Edge.misplaced(unit, line);
      default -> throw unit.error(line, name + " is not declared");
    };
  }

  private Value retype(Value value, Subtype wanted) {
    if (wanted instanceof Subtype.Array array
        && value.subtype() instanceof Subtype.Array given
        && given.element().isLogic()) {
      return values.retyped(value, array.ofWidth(given.length()));
    }
    if (!wanted.isLogic() || !value.subtype().isLogic()) {
      throw unit.error(line, name + " is not defined for " + value.subtype().base());
    }
    return new Value(value.term(), wanted);
  }

  private Value attribute() {
    if (!(unit.find(node.first().first()) instanceof Subtype.Scalar type
        && name.matches("pos|val|succ|pred"))) {
      throw unit.error(line, "the attribute " + name + " cannot be built here");
    }
    Value operand = argument(0, 1, type);
    values.requireType(operand, name.equals("val") ? Standard.INTEGER : type, line);
    Term position = unit.terms.convert(operand.term(), Type.INT);
    if (name.matches("succ|pred")) {
      position =
          unit.terms.apply(name.equals("succ") ? Op.ADD : Op.SUBTRACT, position, Terms.integer(1));
    }
    return name.equals("pos")
        ? new Value(position, Standard.INTEGER)
        : values.fitted(new Value(position, type), type, line);
  }
}
