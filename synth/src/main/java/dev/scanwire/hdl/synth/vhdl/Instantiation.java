package dev.scanwire.hdl.synth.vhdl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins one instance's generics and ports to their actuals. The design is built flat. */
final class Instantiation {
  private final Elaboration unit;
  private final Concurrent.Instance instance;
  private final List<Program.Task> processes;
  private final Scope<Meaning> inner;
  private final int line;

  /** The wiring is added to {@code processes}. */
  Instantiation(
      Elaboration unit,
      Concurrent.Instance instance,
      Scope<Meaning> packages,
      List<Program.Task> processes) {
    this.unit = unit;
    this.instance = instance;
    this.processes = processes;
    inner = new Scope<>(packages);
    line = instance.line();
  }

  /**
   * Gives the scope of the entity's interface. A component sets the order of the formals, and their
   * defaults.
   */
  Scope<Meaning> connect(UnitParser.Entity entity) {
    Declaration.Component component = null;
    if (!instance.direct()) {
      if (!(unit.scope.find(Declaration.Component.key(entity.name()))
          instanceof Meaning.Socket socket)) {
        throw unit.error(
            line,
            "the component "
                + entity.name()
                + " is not declared; declare it, or write \"entity work."
                + entity.name()
                + "\"");
      }
      component = socket.component();
    }
    Map<String, Node> generics =
        actuals(
            instance.generics(),
            entity.generics(),
            component == null ? null : component.generics());
    Map<String, Node> ports =
        actuals(instance.ports(), entity.ports(), component == null ? null : component.ports());
    for (Declaration.Data formal : entity.generics()) {
      if (!Declarations.isTime(formal)) {
        inner.put(
            formal.name(),
            Declarations.constant(formal.name(), line, given(formal, generics.get(formal.name()))));
      }
    }
    for (Declaration.Data formal : entity.ports()) {
      Declarations.requireOneWay(unit, formal);
      Node actual = ports.get(formal.name());
      inner.put(
          formal.name(),
          formal.mode().equals("in") ? input(formal, actual) : output(formal, actual));
    }
    return inner;
  }

  private Map<String, Node> actuals(
      List<Node> map,
      List<Declaration.Data> ofEntity,
      @Nullable List<Declaration.Data> ofComponent) {
    List<String> known = ofEntity.stream().map(Declaration::name).toList();
    List<Declaration.Data> formals = ofComponent == null ? ofEntity : ofComponent;
    List<String> names = formals.stream().map(Declaration::name).toList();
    Map<String, Node> actuals = new HashMap<>();
    for (Node element : map) {
      int place =
          element.choices().isEmpty()
              ? actuals.size()
              : element.first().kind() == Node.Kind.NAME
                  ? names.indexOf(element.first().text())
                  : -1;
      if (place < 0
          || place >= names.size()
          || !known.contains(names.get(place))
          || actuals.put(names.get(place), element.value()) != null) {
        throw unit.error(
            element.line(), "give each of these once, and whole: " + String.join(", ", known));
      }
    }
    actuals.values().removeIf(actual -> actual.isName("open"));
    if (ofComponent != null) {
      ofComponent.stream()
          .filter(formal -> formal.value() != null && formal.mode().equals("in"))
          .forEach(formal -> actuals.putIfAbsent(formal.name(), requireNonNull(formal.value())));
    }
    return actuals;
  }

  private Subtype subtype(Declaration.Data formal) {
    return unit.within(inner, () -> unit.ranges.subtype(formal.subtype()));
  }

  private Value given(Declaration.Data formal, @Nullable Node actual) {
    Subtype subtype = subtype(formal);
    Node fallback = formal.value();
    if (actual != null) {
      return unit.expressions.fitted(actual, subtype);
    }
    if (fallback == null) {
      throw unit.error(line, instance.label() + " needs a value for " + formal.name());
    }
    return unit.within(inner, () -> unit.expressions.fitted(fallback, subtype));
  }

  private Term signal(Declaration.Data formal, Term first) {
    if (!Terms.isStatic(first)) {
      throw unit.values.notConstant(first, formal.line());
    }
    return new Term.Read(
        new Variable(
            instance.label() + "_" + formal.name(),
            first.type(),
            line,
            Variable.Role.INTERNAL,
            true,
            first));
  }

  private void wire(Term target, Term value) {
    FlowBuilder flow = new FlowBuilder(unit.file.name());
    flow.assign(line, target, value);
    processes.add(
        new Program.Task(flow.finish(instance.label(), line, false), Program.Timing.NONE, null));
  }

  /** A whole signal is used as it is, so that a clock or a reset stays one. */
  private Value input(Declaration.Data formal, @Nullable Node actual) {
    Value value = given(formal, actual);
    if (value.term() instanceof Term.Read && value.isSignal()) {
      return value;
    }
    Term port = signal(formal, Values.leftmost(value.subtype()));
    wire(port, value.term());
    return new Value(port, value.subtype());
  }

  private Value output(Declaration.Data formal, @Nullable Node actual) {
    Value target = actual == null ? null : unit.expressions.value(actual, null);
    Subtype subtype =
        unit.values.buildable(
            target == null
                ? subtype(formal)
                : unit.values.fitted(target, subtype(formal), line).subtype(),
            line);
    Node first = formal.value();
    Value port =
        new Value(
            signal(
                formal,
                first == null
                    ? Values.leftmost(subtype)
                    : unit.within(inner, () -> unit.expressions.fitted(first, subtype)).term()),
            subtype,
            true);
    if (target != null) {
      if (!target.writable() || !target.isSignal()) {
        throw unit.error(
            line, formal.name() + " is an output, and needs a signal that can be written");
      }
      wire(
          Places.pinned(
              target.term(),
              index -> {
                throw unit.values.notConstant(index, line);
              }),
          unit.values.fitted(port, target.subtype(), line).term());
    }
    return port;
  }
}
