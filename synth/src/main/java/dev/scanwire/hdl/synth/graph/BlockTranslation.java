package dev.scanwire.hdl.synth.graph;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds the operations of one straight-line block to a combined graph, between an S and an E. */
final class BlockTranslation {
  /** A node's result, under the name that its edges carry. */
  private record Result(int node, String name) {}

  private final GcdfgDraft draft;
  private final int start;
  private final int firstEdge;
  private final Map<Variable, Result> latest = new HashMap<>();
  private final Set<Variable> pending = new LinkedHashSet<>();
  private final Map<Variable, Integer> lastWrites = new HashMap<>();
  private final Map<Variable, List<Integer>> readsSince = new HashMap<>();
  private int lastHandshake;

  BlockTranslation(GcdfgDraft draft) {
    this.draft = draft;
    start = draft.node("S");
    firstEdge = draft.edges.size();
  }

  private int operation(String label, Map<String, String> attributes, List<Result> operands) {
    int node = draft.node(label, attributes);
    operands.forEach(operand -> draft.edge(operand.name(), false, operand.node(), node));
    return node;
  }

  private void order(@Nullable Integer before, int after) {
    if (before != null && before > 0) {
      draft.edge(Gcdfg.PLAIN, true, before, after);
    }
  }

  private int handshake(int node) {
    order(lastHandshake, node);
    lastHandshake = node;
    draft.ports.add(node);
    return node;
  }

  void add(Step step) {
    Action action = step.action();
    if (action instanceof Action.Assign assign) {
      for (Action.Event event : assign.waveform()) {
        boolean pairs = assign.target() instanceof Term.Aggregate;
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < assign.targets().size(); i++) {
          results.add(
              assigned(
                  assign.targets().get(i),
                  pairs ? event.value().operands().get(i) : event.value()));
        }
        IntStream.range(0, results.size())
            .forEach(i -> write(assign.targets().get(i), results.get(i)));
      }
    } else if (action instanceof Action.Receive receive) {
      Result taken =
          new Result(
              handshake(draft.node("IN", Map.of("handshake", "yes"))), draft.name(receive.port()));
      write(
          new Term.Read(receive.into()),
          new Result(operation(Gcdfg.COPY, Map.of(), List.of(taken)), draft.name(receive.into())));
    } else if (action instanceof Action.Send send) {
      handshake(
          operation(
              "OUT",
              Map.of("handshake", "yes"),
              List.of(assigned(new Term.Read(send.port()), send.value()))));
    } else if (action instanceof Action.Wait wait) {
      operation(
          "WAIT",
          wait.clock() == null ? Map.of() : Map.of("clock", wait.clock().name()),
          action.reads().stream().map(this::value).toList());
    } else {
      for (Term condition : action.reads()) {
        Result result = value(condition);
        // A bare variable needs a use, or nothing would carry its name.
        if (condition.bare() instanceof Term.Read) {
          operation(Gcdfg.COPY, Map.of(), List.of(result));
        }
      }
    }
  }

  private Result assigned(Term target, Term value) {
    if (!(target instanceof Term.Read whole)) {
      return value(value);
    }
    Term plain = Notation.assigned(value);
    boolean copies =
        plain.bare() instanceof Term.Read
            || plain instanceof Term.Constant
            || plain instanceof Term.Convert;
    return new Result(
        copies ? operation(Gcdfg.COPY, Map.of(), List.of(value(plain))) : compute(plain),
        draft.name(whole.variable()));
  }

  private void write(Term target, Result value) {
    Variable variable = target.root().orElseThrow();
    if (!(target instanceof Term.Read)) {
      flush(variable);
      List<Result> operands = new ArrayList<>(indexes(target));
      operands.add(value);
      written(variable, operation("I.Array", place(target, variable), operands));
      if (!variable.isSignal()) {
        latest.remove(variable);
      }
      return;
    }
    if (!variable.isSignal()) {
      latest.put(variable, value);
    }
    pending.add(variable);
    if (variable.isSeenOutside()) {
      out(variable, value);
    }
  }

  private void out(Variable variable, Result value) {
    int node = operation("OUT", Map.of(), List.of(value));
    written(variable, node);
    pending.remove(variable);
    if (variable.isPort()) {
      draft.ports.add(node);
    }
  }

  /** A variable's parts are read and written in its store, so a whole value must be there first. */
  private void flush(Variable variable) {
    if (pending.contains(variable)) {
      out(variable, requireNonNull(latest.get(variable)));
    }
  }

  private void written(Variable variable, int node) {
    order(lastWrites.put(variable, node), node);
    readsSince.getOrDefault(variable, List.of()).forEach(read -> order(read, node));
    readsSince.remove(variable);
  }

  private Map<String, String> place(Term part, Variable variable) {
    StringBuilder path = new StringBuilder();
    for (Term at = part; !(at instanceof Term.Read); at = at.operands().get(0)) {
      path.insert(
          0,
          at instanceof Term.Field field
              ? "." + field.name()
              : at instanceof Term.Part slice && slice.slice()
                  ? "[" + Notation.length(slice) + "]"
                  : "[]");
    }
    return Map.of("of", draft.name(variable) + path);
  }

  private List<Result> indexes(Term part) {
    List<Result> indexes = new ArrayList<>();
    for (Term at = part; !(at instanceof Term.Read); at = at.operands().get(0)) {
      if (at instanceof Term.Part element) {
        indexes.add(0, value(element.at()));
      }
    }
    return indexes;
  }

  private Result value(Term term) {
    if (term instanceof Term.Constant) {
      return new Result(draft.node(Gcdfg.CONSTANT), Notation.of(term));
    }
    if (term instanceof Term.Convert convert && Notation.keepsValue(convert)) {
      return value(convert.operand());
    }
    if (!(term instanceof Term.Read read)) {
      return new Result(compute(term), draft.declare("t", term.type()));
    }
    return latest.computeIfAbsent(
        read.variable(),
        variable -> {
          int node = draft.node("IN");
          order(variable.isSignal() ? null : lastWrites.get(variable), node);
          if (variable.isPort()) {
            draft.ports.add(node);
          }
          return new Result(node, draft.name(variable));
        });
  }

  private int compute(Term term) {
    Variable variable = term.root().orElse(null);
    if (variable != null) {
      flush(variable);
      int node = operation("O.Array", place(term, variable), indexes(term));
      if (!variable.isSignal()) {
        order(lastWrites.get(variable), node);
        readsSince.computeIfAbsent(variable, unused -> new ArrayList<>()).add(node);
      }
      return node;
    }
    List<Result> operands = new ArrayList<>(term.operands().stream().map(this::value).toList());
    if (term instanceof Term.Call call) {
      call.routine().outerReads().forEach(outer -> operands.add(value(new Term.Read(outer))));
      return operation("CALL", Map.of("of", call.routine().flow().name()), operands);
    }
    return operation(
        term instanceof Term.Operation operation
            ? operation.op().label()
            : term instanceof Term.Convert
                ? Gcdfg.COPY
                : term instanceof Term.Aggregate ? "MERGE" : "O.Array",
        Map.of(),
        operands);
  }

  /** Lets the wanted variables leave, and gives the E. */
  int finish(Predicate<Variable> isLive) {
    List.copyOf(pending).stream().filter(isLive).forEach(this::flush);
    BitSet fed = new BitSet();
    BitSet used = new BitSet();
    for (Gcdfg.Edge edge : draft.edges.subList(firstEdge, draft.edges.size())) {
      fed.set(edge.to());
      used.set(edge.from());
    }
    int end = draft.node("E");
    IntStream.range(start + 1, end)
        .filter(node -> !fed.get(node))
        .forEach(node -> order(start, node));
    IntStream.range(end == start + 1 ? start : start + 1, end)
        .filter(node -> !used.get(node))
        .forEach(node -> order(node, end));
    return end;
  }
}
