package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.vhdl.Node.Kind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives expressions their terms and subtypes. A hint tells literals and aggregates what type is
 * wanted.
 */
final class Expressions {
  private final Elaboration unit;

  Expressions(Elaboration unit) {
    this.unit = unit;
  }

  Value fitted(Node node, Subtype wanted) {
    return unit.values.fitted(value(node, wanted), wanted, node.line());
  }

  /** As in VHDL-2008, a bit will do. */
  Term condition(Node node) {
    Value value = value(node, Standard.BOOLEAN);
    if (!value.subtype().isLogic()) {
      unit.values.requireType(value, Standard.BOOLEAN, node.line());
    }
    return value.term();
  }

  Value value(Node node, @Nullable Subtype hint) {
    int line = node.line();
    unit.spend(line, 1);
    return switch (node.kind()) {
      case NUMBER -> Value.integer(Long.parseLong(node.text()));
      case CHARACTER -> character(node.text(), hint, line);
      case STRING -> string(node, hint);
      case NAME -> name(node, hint);
      case APPLY -> apply(node);
      case FIELD -> field(node);
      case ATTRIBUTE -> attribute(node);
      case QUALIFIED -> fitted(node.last(), unit.ranges.subtype(node.first()));
      case AGGREGATE -> new Aggregates(unit, node).value(hint);
      case UNARY -> new Operators(unit, node).unary(value(node.first(), hint));
      case BINARY -> binary(node, hint);
      case TIME -> throw unit.error(line, "a time can only follow \"after\" or \"wait for\"");
      case ASSOCIATION, RANGE, CONSTRAINED -> throw unit.error(line, "a value is needed here");
    };
  }

  private static Optional<Value> literal(String text, @Nullable Subtype hint) {
    if (hint instanceof Subtype.Array array) {
      return literal(text, array.element());
    }
    return hint instanceof Subtype.Scalar scalar && scalar.literals().contains(text)
        ? Optional.of(Value.of(scalar.literals().indexOf(text), scalar))
        : Optional.empty();
  }

  private Value character(String text, @Nullable Subtype hint, int line) {
    return literal(text, hint)
        .or(() -> literal(text, Standard.LOGIC))
        .orElseThrow(() -> unit.error(line, text + " cannot be built; a bit is '0' or '1'"));
  }

  private Value string(Node node, @Nullable Subtype hint) {
    Subtype.Array array =
        hint instanceof Subtype.Array given
            ? given
            : hint != null && hint.sameType(Standard.BIT)
                ? Standard.BIT_VECTOR
                : Standard.LOGIC_VECTOR;
    if (array.element() instanceof Subtype.Array) {
      return string(node, array.element());
    }
    List<Value> members =
        node.text()
            .chars()
            .mapToObj(
                c ->
                    unit.values.fitted(
                        character("'" + (char) c + "'", array, node.line()),
                        array.element(),
                        node.line()))
            .toList();
    return unit.values.assembled(array.ofLength(members.size()), members, node.line());
  }

  private Value name(Node node, @Nullable Subtype hint) {
    Meaning meaning = unit.find(node);
    if (meaning instanceof Meaning.Literal literal) {
      return literal(node.text(), hint).orElse(literal.value());
    }
    if (meaning instanceof Subprograms.Known function) {
      return unit.subprograms.call(function, List.of(), node.line());
    }
    if (meaning instanceof Value value) {
      return value;
    }
    throw unit.error(
        node.line(),
        node.text()
            + (meaning == null ? " is not declared" : " is a type, and a value is needed here"));
  }

  /** Whether only its surroundings can tell its type. */
  private boolean isOpen(Node node) {
    return switch (node.kind()) {
      case CHARACTER, STRING, AGGREGATE -> true;
      case NAME -> unit.find(node) instanceof Meaning.Literal;
      case UNARY, BINARY -> node.text().equals("&") || node.parts().stream().allMatch(this::isOpen);
      default -> false;
    };
  }

  private Value binary(Node node, @Nullable Subtype hint) {
    String operator = node.text();
    Subtype outer = ExpressionParser.RELATIONAL.contains(operator) ? null : unconstrained(hint);
    boolean rightFirst = isOpen(node.first()) && !isOpen(node.last());
    Value first = value(rightFirst ? node.last() : node.first(), outer);
    boolean keepsOuter =
        outer instanceof Subtype.Array && (operator.equals("&") || first.isInteger());
    Value second =
        value(
            rightFirst ? node.first() : node.last(),
            keepsOuter ? outer : unconstrained(first.subtype()));
    return new Operators(unit, node)
        .binary(rightFirst ? second : first, rightFirst ? first : second, outer);
  }

  private static @Nullable Subtype unconstrained(@Nullable Subtype subtype) {
    return subtype instanceof Subtype.Array array ? array.within(null) : subtype;
  }

  private Value apply(Node node) {
    Node prefix = node.first();
    Meaning meaning = unit.find(prefix);
    int line = node.line();
    if (meaning instanceof Subprograms.Known function && !function.takesNothing()) {
      return unit.subprograms.call(function, node.arguments(), line);
    }
    if (meaning instanceof Subtype wanted && node.arguments().size() == 1) {
      return unit.values.converted(value(node.last(), null), wanted, line);
    }
    if (prefix.kind() == Kind.ATTRIBUTE || (prefix.kind() == Kind.NAME && meaning == null)) {
      return new StandardFunctions(unit, node).call();
    }
    Value value = value(prefix, null);
    for (Node argument : node.arguments()) {
      if (!(value.subtype() instanceof Subtype.Array array)) {
        throw unit.error(
            line, "only an array can be indexed, and this is " + value.subtype().base());
      }
      if (unit.ranges.isRange(argument)) {
        value = slice(value, array, unit.ranges.bounds(argument, array.index()), line);
      } else {
        Term index = index(value(argument, array.index()), array, line);
        value = unit.values.part(value, array.element(), index, index, false);
      }
    }
    return value;
  }

  private Term index(Value index, Subtype.Array array, int line) {
    unit.values.requireType(index, array.index(), line);
    unit.values.requireWithin(index, array.range(), line);
    return index.term();
  }

  private Value slice(Value whole, Subtype.Array array, Ranges.Bounds bounds, int line) {
    long length = unit.ranges.length(bounds, line);
    if (bounds.down() != array.range().down() || length < 1 || length > array.length()) {
      throw unit.error(line, "this slice is empty, or does not lie within " + array.range());
    }
    Term left = index(bounds.left(), array, line);
    long start = left instanceof Term.Constant known ? known.value() : array.range().left();
    Subtype.Array part =
        array.within(
            new Subtype.Range(
                start, bounds.down() ? start - length + 1 : start + length - 1, bounds.down()));
    return unit.values.part(whole, part, left, index(bounds.right(), array, line), true);
  }

  private Value field(Node node) {
    Value whole = value(node.first(), null);
    if (whole.subtype() instanceof Subtype.Struct struct && struct.names().contains(node.text())) {
      return unit.values.field(whole, struct.names().indexOf(node.text()));
    }
    throw unit.error(node.line(), whole.subtype().base() + " has no field " + node.text());
  }

  private Value attribute(Node node) {
    if (node.text().equals("event")) {
      throw Edge.misplaced(unit, node.line());
    }
    Subtype.Scalar extent = unit.ranges.extent(unit.ranges.prefix(node.first()), node.line());
    Subtype.Range range = extent.range();
    return switch (node.text()) {
      case "length" -> Value.integer(range.length());
      case "left" -> Value.of(range.left(), extent);
      case "right" -> Value.of(range.right(), extent);
      case "low" -> Value.of(range.low(), extent);
      case "high" -> Value.of(range.high(), extent);
      default ->
          throw unit.error(node.line(), "the attribute " + node.text() + " cannot be built here");
    };
  }
}
