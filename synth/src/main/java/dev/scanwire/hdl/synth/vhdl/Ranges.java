package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.vhdl.Node.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Elaborates ranges and subtype indications. */
final class Ranges {
  /** A range whose ends need not be constant. */
  record Bounds(Value left, Value right, boolean down) {
    Subtype.Scalar subtype() {
      return (Subtype.Scalar) left.subtype();
    }
  }

  private final Elaboration unit;

  Ranges(Elaboration unit) {
    this.unit = unit;
  }

  boolean isRange(Node node) {
    return node.kind() == Kind.RANGE
        || node.kind() == Kind.CONSTRAINED
        || node.is(Kind.ATTRIBUTE, "range")
        || node.is(Kind.ATTRIBUTE, "reverse_range")
        || unit.find(node) instanceof Subtype;
  }

  Bounds bounds(Node node, @Nullable Subtype hint) {
    if (!isRange(node)) {
      throw unit.error(node.line(), "a range is needed here");
    }
    if (node.kind() == Kind.RANGE) {
      Value left = unit.expressions.value(node.first(), hint);
      Value right = unit.expressions.value(node.last(), left.subtype());
      if (!(left.subtype() instanceof Subtype.Scalar)) {
        throw unit.error(node.line(), "a range is of integers or of an enumeration");
      }
      unit.values.requireType(right, left.subtype(), node.line());
      return new Bounds(left, right, node.text().equals("downto"));
    }
    Subtype.Scalar scalar =
        extent(node.kind() == Kind.ATTRIBUTE ? prefix(node.first()) : subtype(node), node.line());
    Value left = Value.of(scalar.range().left(), scalar);
    Value right = Value.of(scalar.range().right(), scalar);
    return node.text().equals("reverse_range")
        ? new Bounds(right, left, !scalar.range().down())
        : new Bounds(left, right, scalar.range().down());
  }

  /** The subtype that an attribute asks about. */
  Subtype prefix(Node node) {
    return unit.find(node) instanceof Subtype subtype
        ? subtype
        : unit.expressions.value(node, null).subtype();
  }

  /** The values of a scalar, or the indexes of an array. */
  Subtype.Scalar extent(Subtype subtype, int line) {
    if (subtype instanceof Subtype.Array array) {
      return array.index().within(unit.values.buildable(array, line).range());
    }
    if (subtype instanceof Subtype.Scalar scalar) {
      return scalar;
    }
    throw unit.error(line, "a record has no range");
  }

  /** The subtype that a constant range gives. */
  Subtype.Scalar fixed(Node node, @Nullable Subtype hint) {
    Bounds bounds = bounds(node, hint);
    if (hint != null) {
      unit.values.requireType(bounds.left(), hint, node.line());
    }
    Subtype.Range range =
        new Subtype.Range(
            unit.values.constant(bounds.left(), node.line()),
            unit.values.constant(bounds.right(), node.line()),
            bounds.down());
    if (range.left() != (int) range.left() || range.right() != (int) range.right()) {
      throw unit.error(
          node.line(), "the range " + range + " passes that of integer; use unsigned or signed");
    }
    return bounds.subtype().within(range);
  }

  Subtype subtype(Node node) {
    if (unit.find(node) instanceof Subtype subtype) {
      return subtype;
    }
    if (node.kind() == Kind.RANGE || node.kind() == Kind.CONSTRAINED) {
      Subtype.Scalar scalar =
          node.kind() == Kind.RANGE ? fixed(node, null) : fixed(node.last(), subtype(node.first()));
      if (scalar.range().length() == 0) {
        throw unit.error(node.line(), "the range " + scalar.range() + " is empty");
      }
      return scalar;
    }
    if (node.kind() == Kind.APPLY
        && node.arguments().size() == 1
        && subtype(node.first()) instanceof Subtype.Array array
        && array.constraint() == null) {
      return unit.values.buildable(
          array.within(fixed(node.last(), array.index()).range()), node.line());
    }
    throw unit.error(
        node.line(),
        (node.kind() == Kind.NAME ? node.text() : "this") + " is not a type that can be built");
  }

  /**
   * The length of a slice. Its ends may move, as in {@code 8*i + 7 downto 8*i}, if they move
   * together.
   */
  long length(Bounds bounds, int line) {
    Map<Term, Long> sum = new HashMap<>();
    add(bounds.left().term(), bounds.down() ? 1 : -1, sum);
    add(bounds.right().term(), bounds.down() ? -1 : 1, sum);
    long distance = Objects.requireNonNullElse(sum.remove(Terms.integer(1)), 0L);
    if (sum.values().stream().anyMatch(factor -> factor != 0)) {
      throw unit.error(line, "a slice must have a constant length");
    }
    return distance + 1;
  }

  /**
   * Adds a multiple of a term to a sum of multiples, in which constants count as multiples of 1.
   */
  private static void add(Term term, long factor, Map<Term, Long> sum) {
    Op op = term instanceof Term.Operation operation ? operation.op() : null;
    List<Term> operands = term.operands();
    if (term instanceof Term.Constant known) {
      sum.merge(Terms.integer(1), factor * known.value(), Long::sum);
    } else if (op == Op.ADD || op == Op.SUBTRACT) {
      add(operands.get(0), factor, sum);
      add(operands.get(1), op == Op.ADD ? factor : -factor, sum);
    } else if (op == Op.MULTIPLY && operands.get(0) instanceof Term.Constant known) {
      add(operands.get(1), factor * known.value(), sum);
    } else if (op == Op.MULTIPLY && operands.get(1) instanceof Term.Constant known) {
      add(operands.get(0), factor * known.value(), sum);
    } else {
      boolean widens =
          term instanceof Term.Convert && operands.get(0).bits().width() < term.bits().width();
      sum.merge(widens ? operands.get(0) : term, factor, Long::sum);
    }
  }
}
