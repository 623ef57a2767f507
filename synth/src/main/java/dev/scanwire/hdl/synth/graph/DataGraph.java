package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The data flow of some steps in turn. Equal reads and subexpressions are one vertex, and each
 * vertex comes after its inputs.
 */
public final class DataGraph {
  /** The manual's kinds of data node. */
  public enum Kind {
    CONSTANT,
    READ,
    WRITE,
    ARRAY_READ,
    ARRAY_WRITE,
    OPERATOR,
    FUNCTION_CALL,
    TIMER,
    INTERFACE,
    MERGE_READ,
    MERGE_WRITE,
    SELECT,
    INDEX,
    RECORD,
    SLICE,
    SEGMENT,
    PARAMETER
  }

  /** The note is a conversion, a delay or {@link #ORDER}, or is empty. */
  public record Edge(int from, String note) {
    Edge noting(String more) {
      return new Edge(from, note.isEmpty() ? more : note + ", " + more);
    }
  }

  /** Its number is its place in the graph. */
  public record Vertex(Kind kind, String label, List<Edge> inputs) {}

  /** The note of an edge that only puts two accesses in order. */
  public static final String ORDER = "order";

  private final boolean allConditions;
  private final List<Vertex> vertices = new ArrayList<>();
  private final Map<List<Object>, Edge> shared = new HashMap<>();

  /** What each variable that was written whole now holds. */
  private final Map<Variable, Edge> values = new HashMap<>();

  private final Map<Variable, Edge> lastWrites = new HashMap<>();
  private final Map<Variable, Set<Edge>> readsSince = new HashMap<>();

  /** A signal changes at a wait, and an input of C at any time. */
  private int waits;

  private int steps;

  /**
   * Without {@code allConditions}, to test a value for being a constant is left to the controller.
   */
  public DataGraph(List<Step> members, boolean allConditions) {
    this.allConditions = allConditions;
    members.forEach(this::add);
  }

  public List<Vertex> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  private Edge fresh(Kind kind, String label, List<Edge> inputs) {
    vertices.add(new Vertex(kind, label, List.copyOf(inputs)));
    return new Edge(vertices.size() - 1, "");
  }

  private Edge share(Kind kind, String label, List<Edge> inputs, Object identity) {
    return shared.computeIfAbsent(
        List.of(kind, label, List.copyOf(inputs), identity), unused -> fresh(kind, label, inputs));
  }

  private void add(Step step) {
    steps++;
    Action action = step.action();
    if (action instanceof Action.Assign assign) {
      write(
          assign.target(),
          assign.waveform().stream()
              .map(
                  event ->
                      event.delay().isEmpty()
                          ? value(event.value())
                          : value(event.value()).noting("after " + event.delay()))
              .toList());
    } else if (action instanceof Action.Receive receive) {
      write(new Term.Read(receive.into()), List.of(value(new Term.Read(receive.port()))));
    } else if (action instanceof Action.Send send) {
      write(new Term.Read(send.port()), List.of(value(send.value())));
    } else {
      if (action instanceof Action.Wait wait) {
        waits++;
        if (!wait.timeout().isEmpty()) {
          fresh(
              Kind.TIMER,
              "step " + step.number(),
              List.of(share(Kind.CONSTANT, wait.timeout(), List.of(), "")));
        }
      }
      action.reads().forEach(condition -> decide(condition, step));
    }
  }

  private void decide(Term condition, Step step) {
    Term handed = condition;
    if (!allConditions
        && condition instanceof Term.Operation test
        && (test.op() == Op.EQUAL || test.op() == Op.UNEQUAL)) {
      List<Term> moving =
          test.operands().stream().filter(operand -> !Terms.isStatic(operand)).toList();
      handed = moving.size() == 1 ? moving.get(0) : condition;
    }
    if (allConditions || !(handed.bare() instanceof Term.Read)) {
      fresh(Kind.INTERFACE, "step " + step.number(), List.of(value(handed)));
    }
  }

  private void write(Term target, List<Edge> inputs) {
    if (target instanceof Term.Aggregate) {
      Edge whole = fresh(Kind.MERGE_WRITE, "", inputs);
      for (int place = 0; place < target.operands().size(); place++) {
        write(
            target.operands().get(place),
            List.of(fresh(Kind.SEGMENT, String.valueOf(place), List.of(whole))));
      }
      return;
    }
    Variable variable = target.root().orElseThrow();
    boolean isWhole = target instanceof Term.Read;
    List<Edge> all = new ArrayList<>(inputs);
    if (!isWhole) {
      all.add(address(target));
    }
    if (!(isWhole && values.containsKey(variable))) {
      all.addAll(afterWrite(variable));
    }
    all.addAll(readsSince.getOrDefault(variable, Set.of()));
    readsSince.remove(variable);
    lastWrites.put(
        variable,
        fresh(isWhole ? Kind.WRITE : Kind.ARRAY_WRITE, variable.name(), all).noting(ORDER));
    values.remove(variable);
    if (isWhole && !variable.isSignal()) {
      values.put(variable, inputs.get(0));
    }
  }

  private List<Edge> afterWrite(Variable variable) {
    return variable.isSignal() ? List.of() : Stream.ofNullable(lastWrites.get(variable)).toList();
  }

  private Edge address(Term part) {
    Term base = part.operands().get(0);
    List<Edge> inputs = new ArrayList<>();
    if (!(base instanceof Term.Read)) {
      inputs.add(base.root().isPresent() ? address(base) : value(base));
    }
    if (part instanceof Term.Field field) {
      return share(Kind.RECORD, field.name(), inputs, "");
    }
    Term.Part element = (Term.Part) part;
    inputs.add(value(element.at()));
    return share(
        element.slice() ? Kind.SLICE : Kind.INDEX,
        element.slice() ? Notation.length(element) + " long" : "",
        inputs,
        "");
  }

  private Edge read(Term place, Variable variable) {
    List<Edge> inputs = new ArrayList<>(afterWrite(variable));
    Object version =
        List.of(
            variable,
            variable.isSignal() ? waits : variable.role() == Variable.Role.INPUT ? steps : 0);
    if (place instanceof Term.Read) {
      return share(
          variable.role() == Variable.Role.CONSTANT ? Kind.CONSTANT : Kind.READ,
          variable.name(),
          inputs,
          version);
    }
    inputs.add(0, address(place));
    Edge read = share(Kind.ARRAY_READ, variable.name(), inputs, version);
    if (!variable.isSignal()) {
      readsSince.computeIfAbsent(variable, unused -> new LinkedHashSet<>()).add(read.noting(ORDER));
    }
    return read;
  }

  private Edge value(Term term) {
    if (term instanceof Term.Constant) {
      return share(Kind.CONSTANT, Notation.of(term), List.of(), "");
    } else if (term instanceof Term.Convert convert) {
      Edge operand = value(convert.operand());
      return Notation.keepsValue(convert) ? operand : operand.noting(Notation.of(convert.type()));
    } else if (term instanceof Term.Operation operation) {
      return operation(operation);
    } else if (term instanceof Term.Aggregate) {
      return merge(term);
    } else if (term instanceof Term.Call call) {
      List<Edge> inputs = new ArrayList<>();
      for (int i = 0; i < call.operands().size(); i++) {
        inputs.add(
            share(
                Kind.PARAMETER,
                call.routine().parameters().get(i).name(),
                List.of(value(call.operands().get(i))),
                ""));
      }
      call.routine().outerReads().stream()
          .filter(outer -> outer.role() != Variable.Role.CONSTANT)
          .forEach(outer -> inputs.add(value(new Term.Read(outer))));
      return share(Kind.FUNCTION_CALL, call.routine().flow().name(), inputs, "");
    } else if (term instanceof Term.Read whole && values.containsKey(whole.variable())) {
      return values.get(whole.variable());
    }
    return term.root()
        .map(variable -> read(term, variable))
        .orElseGet(() -> share(Kind.ARRAY_READ, "", List.of(address(term)), ""));
  }

  private Edge operation(Term.Operation operation) {
    Op op = operation.op();
    List<Term> operands = operation.operands();
    if ((op == Op.ADD || op == Op.SUBTRACT)
        && operands.get(1) instanceof Term.Constant one
        && one.value() == 1) {
      return share(
          Kind.OPERATOR,
          op == Op.ADD ? "increment" : "decrement",
          List.of(value(operands.get(0))),
          operation.type());
    }
    return share(
        op == Op.SELECT ? Kind.SELECT : Kind.OPERATOR,
        op == Op.SELECT ? "" : op.label(),
        operands.stream().map(this::value).toList(),
        operands.get(0).type());
  }

  /** Equal neighbours in an array are one segment. */
  private Edge merge(Term aggregate) {
    List<Term> members = aggregate.operands();
    List<Edge> segments = new ArrayList<>();
    for (int from = 0; from < members.size(); ) {
      int to = from;
      while (to + 1 < members.size() && members.get(to + 1).equals(members.get(from))) {
        to++;
      }
      segments.add(
          share(
              Kind.SEGMENT,
              from == to ? String.valueOf(from) : from + ".." + to,
              List.of(value(members.get(from))),
              ""));
      from = to + 1;
    }
    return share(Kind.MERGE_READ, "", segments, "");
  }
}
