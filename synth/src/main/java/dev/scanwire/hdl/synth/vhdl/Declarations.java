package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enters declarations into the scope. */
final class Declarations {
  private final Elaboration unit;

  Declarations(Elaboration unit) {
    this.unit = unit;
  }

  /**
   * Within a subprogram there is a {@code body}, in which each call gives the variables their first
   * values.
   */
  void declare(List<Declaration> all, String kindOfData, @Nullable Sequence body) {
    for (Declaration declaration : all) {
      if (declaration instanceof Declaration.Data data) {
        if (!data.kind().equals("constant") && !data.kind().equals(kindOfData)) {
          throw unit.error(data.line(), "a " + data.kind() + " cannot be declared here");
        }
        // A deferred constant gets its value in the package's body.
        if (!isTime(data) && !(data.kind().equals("constant") && data.value() == null)) {
          unit.declare(data.name(), data.line(), data(data, body));
        }
      } else if (declaration instanceof Declaration.Subprogram subprogram) {
        unit.subprograms.declare(subprogram);
      } else if (declaration instanceof Declaration.Component component) {
        unit.declare(
            Declaration.Component.key(component.name()),
            component.line(),
            new Meaning.Socket(component));
      } else if (declaration instanceof Declaration.Alias alias) {
        unit.declare(alias.name(), alias.line(), alias(alias, body));
      } else {
        unit.declare(declaration.name(), declaration.line(), type(declaration));
      }
    }
  }

  /** Delays are not built, so neither is what holds one. */
  static boolean isTime(Declaration.Data data) {
    return data.subtype().isName("time") || data.subtype().isName("delay_length");
  }

  private Value data(Declaration.Data data, @Nullable Sequence body) {
    Subtype subtype = unit.ranges.subtype(data.subtype());
    boolean isConstant = data.kind().equals("constant");
    if (!isConstant) {
      unit.values.buildable(subtype, data.line());
    }
    Value first =
        data.value() == null
            ? new Value(Values.leftmost(subtype), subtype)
            : unit.expressions.fitted(data.value(), subtype);
    if (isConstant && (body == null || Terms.isStatic(first.term()))) {
      return constant(data.name(), data.line(), first);
    }
    if (body != null) {
      return body.copy(data.name(), data.line(), first, !isConstant);
    }
    return stored(data, first, Variable.Role.INTERNAL, data.kind().equals("signal"));
  }

  static Value constant(String name, int line, Value value) {
    return value.term() instanceof Term.Constant || !Terms.isStatic(value.term())
        ? value
        : new Value(
            new Term.Read(
                new Variable(
                    name, value.term().type(), line, Variable.Role.CONSTANT, false, value.term())),
            value.subtype());
  }

  private Value stored(Declaration.Data data, Value first, Variable.Role role, boolean isSignal) {
    if (!Terms.isStatic(first.term())) {
      throw unit.values.notConstant(first.term(), data.line());
    }
    return new Value(
        new Term.Read(
            new Variable(
                data.name(), first.term().type(), data.line(), role, isSignal, first.term())),
        first.subtype(),
        role != Variable.Role.INPUT);
  }

  static void requireOneWay(Elaboration unit, Declaration.Data data) {
    if (data.mode().equals("inout")) {
      throw unit.error(
          data.line(),
          "an inout port cannot be built; give " + data.name() + " an input and an output");
    }
  }

  Variable port(Declaration.Data data) {
    requireOneWay(unit, data);
    Subtype subtype = unit.values.buildable(unit.ranges.subtype(data.subtype()), data.line());
    Value first =
        data.value() == null
            ? new Value(Values.leftmost(subtype), subtype)
            : unit.expressions.fitted(data.value(), subtype);
    Value port =
        stored(
            data,
            first,
            data.mode().equals("in") ? Variable.Role.INPUT : Variable.Role.OUTPUT,
            true);
    unit.declare(data.name(), data.line(), port);
    return port.term().root().orElseThrow();
  }

  /** With no value, a generic stays unknown. */
  void generic(Declaration.Data data, @Nullable Node value) {
    if (isTime(data)) {
      return;
    }
    Subtype subtype = unit.ranges.subtype(data.subtype());
    unit.declare(
        data.name(),
        data.line(),
        value != null
            ? constant(data.name(), data.line(), unit.expressions.fitted(value, subtype))
            : new Value(
                new Term.Read(
                    new Variable(
                        data.name(),
                        unit.values.buildable(subtype, data.line()).type(),
                        data.line(),
                        Variable.Role.GENERIC,
                        false,
                        null)),
                subtype));
  }

  private Value alias(Declaration.Alias alias, @Nullable Sequence body) {
    Value target = unit.expressions.value(alias.target(), null);
    Term place =
        Places.pinned(
            target.term(),
            index -> {
              if (body == null) {
                throw unit.values.notConstant(index, alias.line());
              }
              return body.keep(index, alias.line());
            });
    Subtype subtype =
        alias.subtype() == null
            ? target.subtype()
            : unit.values
                .fitted(target, unit.ranges.subtype(alias.subtype()), alias.line())
                .subtype();
    return new Value(
        place, subtype instanceof Subtype.Array ? subtype : target.subtype(), target.writable());
  }

  private Subtype type(Declaration declaration) {
    int line = declaration.line();
    String base = declaration.name() + " (line " + line + ")";
    if (declaration instanceof Declaration.Enumeration type) {
      requireDistinct(type.literals(), line);
      Subtype.Scalar scalar = Subtype.enumeration(base, type.literals());
      for (int position = 0; position < type.literals().size(); position++) {
        unit.declare(
            type.literals().get(position), line, new Meaning.Literal(Value.of(position, scalar)));
      }
      return scalar;
    }
    if (declaration instanceof Declaration.RecordType type) {
      List<String> names = type.fields().stream().map(Declaration::name).toList();
      requireDistinct(names, line);
      return new Subtype.Struct(
          base,
          names,
          type.fields().stream()
              .map(
                  field ->
                      unit.values.buildable(unit.ranges.subtype(field.subtype()), field.line()))
              .toList());
    }
    if (!(declaration instanceof Declaration.ArrayType type)) {
      return unit.ranges.subtype(((Declaration.Named) declaration).subtype());
    }
    Subtype inner = unit.ranges.subtype(type.element());
    for (int dimension = type.indexes().size() - 1; dimension >= 0; dimension--) {
      Node index = type.indexes().get(dimension);
      boolean isOpen = index.kind() == Node.Kind.CONSTRAINED && index.last().isName("<>");
      Subtype.Scalar indexes = unit.ranges.fixed(isOpen ? index.first() : index, null);
      inner =
          new Subtype.Array(
              (dimension == 0 ? "" : "a row of ".repeat(dimension)) + base,
              indexes.literals().isEmpty() && !isOpen
                  ? Standard.INTEGER.within(
                      new Subtype.Range(
                          indexes.range().left(),
                          indexes.range().down() ? Integer.MIN_VALUE : Integer.MAX_VALUE,
                          indexes.range().down()))
                  : indexes,
              isOpen ? null : indexes.range(),
              unit.values.buildable(inner, line));
      if (!isOpen) {
        unit.values.buildable(inner, line);
      }
    }
    return inner;
  }

  private void requireDistinct(List<String> names, int line) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw unit.error(line, name + " is declared twice");
      }
    }
  }
}
