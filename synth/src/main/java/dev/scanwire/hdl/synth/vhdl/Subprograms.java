package dev.scanwire.hdl.synth.vhdl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Routine;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Calls. Each one elaborates the body anew, so constant arguments and the ranges of arrays are
 * known within it. A procedure is inlined, and a function becomes a term.
 */
final class Subprograms {
  /** A subprogram that has been declared. Its body may come later. */
  static final class Known implements Meaning {
    private Declaration.Subprogram syntax;
    private Scope<Meaning> scope;
    private boolean underWay;

    Known(Declaration.Subprogram syntax, Scope<Meaning> scope) {
      this.syntax = syntax;
      this.scope = scope;
    }

    boolean takesNothing() {
      return syntax.parameters().isEmpty();
    }
  }

  private record Argument(Declaration.Data formal, Subtype subtype, Value actual) {}

  private final Elaboration unit;
  private final Map<Known, Flow> functions = new LinkedHashMap<>();

  Subprograms(Elaboration unit) {
    this.unit = unit;
  }

  /** The body of each function, as its first call that is not a constant has it. */
  List<Flow> functions() {
    return List.copyOf(functions.values());
  }

  void declare(Declaration.Subprogram syntax) {
    if (unit.scope.find(syntax.name()) instanceof Known known && known.syntax.body() == null) {
      known.syntax = syntax;
      known.scope = unit.scope.snapshot();
      return;
    }
    Known known = new Known(syntax, unit.scope);
    if (unit.scope.put(syntax.name(), known) != null) {
      throw unit.error(
          syntax.line(), syntax.name() + " is declared twice; subprograms cannot be overloaded");
    }
    known.scope = unit.scope.snapshot();
  }

  private List<Argument> match(Known known, List<Node> actuals, int line) {
    List<Declaration.Data> formals = known.syntax.parameters();
    List<String> names = formals.stream().map(Declaration::name).toList();
    Map<Integer, Node> given = new HashMap<>();
    for (Node actual : actuals) {
      int place =
          actual.choices().isEmpty()
              ? given.size()
              : actual.first().kind() == Node.Kind.NAME ? names.indexOf(actual.first().text()) : -1;
      if (place < 0 || place >= formals.size() || given.put(place, actual.value()) != null) {
        throw unit.error(
            line,
            "the arguments do not match the parameters of "
                + known.syntax.name()
                + ": "
                + String.join(", ", names));
      }
    }
    List<Argument> arguments = new ArrayList<>();
    for (Declaration.Data formal : formals) {
      Subtype subtype = unit.within(known.scope, () -> unit.ranges.subtype(formal.subtype()));
      Node actual = given.get(arguments.size());
      Node fallback = formal.value();
      if (actual != null && !actual.isName("open")) {
        arguments.add(new Argument(formal, subtype, unit.expressions.value(actual, subtype)));
      } else if (fallback != null) {
        arguments.add(
            new Argument(
                formal,
                subtype,
                unit.within(known.scope, () -> unit.expressions.value(fallback, subtype))));
      } else {
        throw unit.error(line, known.syntax.name() + " needs a value for " + formal.name());
      }
    }
    return arguments;
  }

  /** Elaborates the body with its parameters, and gives the result of a function. */
  private @Nullable Value enter(
      Known known, Map<String, Value> parameters, Sequence body, int line) {
    Declaration.Subprogram syntax = known.syntax;
    if (syntax.body() == null || known.underWay) {
      throw unit.error(
          line,
          syntax.name()
              + (known.underWay
                  ? " calls itself, and hardware has no stack; use a loop"
                  : " has no body in this file"));
    }
    List<Sequential> statements = syntax.body();
    known.underWay = true;
    Optional<Value> result =
        unit.within(
            known.scope,
            () -> {
              Subtype returns =
                  syntax.result() == null ? null : unit.ranges.subtype(syntax.result());
              parameters.forEach((name, value) -> unit.declare(name, syntax.line(), value));
              unit.declarations.declare(syntax.declarations(), "variable", body);
              return body.subprogram(syntax.name(), returns, statements);
            });
    known.underWay = false;
    return result.orElse(null);
  }

  Value call(Known known, List<Node> actuals, int line) {
    String name = known.syntax.name();
    if (known.syntax.result() == null) {
      throw unit.error(line, name + " is a procedure, and has no value");
    }
    Sequence body = new Sequence(unit);
    Map<String, Value> parameters = new LinkedHashMap<>();
    List<Variable> variables = new ArrayList<>();
    List<Term> operands = new ArrayList<>();
    for (Argument argument : match(known, actuals, line)) {
      Value value = unit.values.fitted(argument.actual(), argument.subtype(), line);
      String formal = argument.formal().name();
      Variable variable = body.variable(formal, value.term().type(), line);
      variables.add(variable);
      operands.add(value.term());
      parameters.put(
          formal,
          Terms.isStatic(value.term())
              ? Declarations.constant(formal, line, value)
              : new Value(new Term.Read(variable), value.subtype()));
    }
    Value result = enter(known, parameters, body, line);
    if (result == null) {
      throw unit.error(known.syntax.line(), name + " never returns a value");
    }
    Flow flow = body.flow.finish(name, known.syntax.line(), false);
    Term call =
        unit.terms.fold(
            new Term.Call(
                new Routine(
                    flow, variables, result.term().root().orElseThrow(), outerReads(flow, body)),
                operands));
    if (!Terms.isStatic(call)) {
      functions.putIfAbsent(known, flow);
    }
    return new Value(call, result.subtype());
  }

  private static List<Variable> outerReads(Flow flow, Sequence body) {
    Set<Variable> reads = new LinkedHashSet<>();
    for (Step step : flow.steps()) {
      if (step.action() instanceof Action.Wait
          || !step.action().writes().stream().allMatch(body::owns)) {
        throw flow.error(
            step,
            "a function cannot wait, or write anything but its own variables; use a procedure");
      }
      step.action().reads().forEach(term -> term.forEachRead(reads::add));
    }
    return reads.stream().filter(variable -> !body.owns(variable)).toList();
  }

  /** Signals are passed by reference, and all else is copied in and out. */
  void inline(Node call, Sequence body) {
    int line = call.line();
    boolean hasArguments = call.kind() == Node.Kind.APPLY;
    if (!(unit.find(hasArguments ? call.first() : call) instanceof Known known
        && known.syntax.result() == null)) {
      throw unit.error(
          line, "this is neither an assignment nor a call of a procedure of this file");
    }
    Map<String, Value> parameters = new LinkedHashMap<>();
    Map<String, Value> results = new LinkedHashMap<>();
    for (Argument argument : match(known, hasArguments ? call.arguments() : List.of(), line)) {
      String name = argument.formal().name();
      Value actual = argument.actual();
      boolean isSignal = argument.formal().kind().equals("signal");
      boolean writes = !argument.formal().mode().equals("in");
      if ((writes && !actual.writable())
          || ((writes || isSignal) && isSignal != actual.isSignal())) {
        throw unit.error(
            line,
            name
                + " needs a "
                + (isSignal ? "signal" : "variable")
                + (writes ? " that can be written" : ""));
      }
      Value value = unit.values.fitted(actual, argument.subtype(), line);
      Term place =
          writes || isSignal
              ? Places.pinned(actual.term(), index -> body.keep(index, line))
              : actual.term();
      if (isSignal) {
        parameters.put(
            name,
            new Value(
                place,
                value.subtype() instanceof Subtype.Array ? value.subtype() : actual.subtype(),
                writes));
      } else if (!writes && Terms.isStatic(value.term())) {
        parameters.put(name, Declarations.constant(name, line, value));
      } else {
        boolean startsAnew =
            argument.formal().mode().equals("out") && value.subtype() instanceof Subtype.Scalar;
        parameters.put(
            name,
            body.copy(
                name,
                line,
                startsAnew ? new Value(Values.leftmost(value.subtype()), value.subtype()) : value,
                writes));
        if (writes) {
          results.put(name, new Value(place, actual.subtype()));
        }
      }
    }
    enter(known, parameters, body, line);
    results.forEach(
        (name, target) ->
            body.flow.assign(
                line,
                target.term(),
                unit.values
                    .fitted(requireNonNull(parameters.get(name)), target.subtype(), line)
                    .term()));
  }
}
