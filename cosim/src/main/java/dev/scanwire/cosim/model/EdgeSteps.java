package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Orders the work of one routine so that every update sees the values from before it. A wire is
 * worked out where it is first needed, and a register is set aside only when it is about to change.
 * Few values are then alive at once, and the JIT can keep them in the processor's registers. Shift
 * registers change last, so that one that is neither read nor shifted costs next to nothing.
 */
final class EdgeSteps {
  /** A wire with one reader becomes part of it, until the step has about so many operations. */
  private static final int MOST_INLINED = 256;

  /** Behind so many wires in a row, the rest are worked out in order, without recursion. */
  private static final int MOST_NESTED = 32;

  private final FlatDesign design;
  private final Map<Signal, Integer> readers = new HashMap<>();

  /** For each wire that is ready, the operations that it adds to a reader. */
  private final Map<Signal, Integer> sizes = new HashMap<>();

  private final List<Consumer<Emitter>> steps = new ArrayList<>();

  private final BranchSplitter splitter;
  private int nesting;

  private EdgeSteps(FlatDesign design, List<Statement> updates) {
    this.design = design;
    splitter = new BranchSplitter(updates);
  }

  /** The steps of a routine, between any two of which its method may be split. */
  static List<Consumer<Emitter>> of(FlatDesign design, Schedule.Routine routine) {
    EdgeSteps edge = new EdgeSteps(design, routine.updates());
    List<Statement> updates = edge.splitter.pieces();
    Expr watched = routine.result();
    List<Expr> reads =
        edge.withWires(Stream.concat(Stream.of(watched), reads(updates).stream()).toList());
    reads.forEach(
        read -> edge.signals(read).forEach(signal -> edge.readers.merge(signal, 1, Integer::sum)));
    // A memory cannot be set aside, so what is read of it is read first.
    edge.keepAll(reads, Expr.Read.class::isInstance);
    edge.keep(watched);
    Statement.select(updates, target -> !(target instanceof ShiftRegister)).forEach(edge::update);
    edge.updateRows(Statement.select(updates, ShiftRegister.class::isInstance));
    routine.resets().forEach(reset -> edge.steps.add(e -> e.resetAllIfLow(reset)));
    return edge.steps;
  }

  private static List<Expr> reads(List<Statement> updates) {
    List<Expr> reads = new ArrayList<>();
    Statement.walk(updates, statement -> reads.addAll(statement.reads()));
    return reads;
  }

  /** Some values, and what drives each wire behind them. */
  private List<Expr> withWires(List<Expr> values) {
    return Stream.concat(
            values.stream(),
            design.wiresBehind(values).stream()
                .filter(wire -> design.origin(wire).equals(wire))
                .map(this::driver))
        .toList();
  }

  private void updateRows(List<Statement> updates) {
    keepAll(
        withWires(reads(updates)),
        part -> part instanceof Expr.ShiftOut || part instanceof Expr.GateResult);
    Set<ShiftRegister> shifted = new HashSet<>();
    Set<ShiftRegister> inSeveralPlaces = new LinkedHashSet<>();
    Statement.walk(
        updates,
        statement -> {
          if (statement instanceof Statement.Shift shift && !shifted.add(shift.target())) {
            inSeveralPlaces.add(shift.target());
          }
        });
    inSeveralPlaces.forEach(row -> steps.add(e -> e.beforeShifts(row)));
    updates.forEach(this::update);
    inSeveralPlaces.forEach(row -> steps.add(e -> e.afterShifts(row)));
  }

  private Expr driver(Signal wire) {
    return design.driver(wire).orElseThrow();
  }

  private List<Signal> signals(Expr value) {
    List<Signal> signals = new ArrayList<>();
    value.walk(
        part -> {
          if (part instanceof Signal signal) {
            signals.add(design.origin(signal));
          }
        });
    return signals;
  }

  private void keepAll(List<Expr> values, Predicate<Expr> wanted) {
    for (Expr value : values) {
      value.walk(
          part -> {
            if (wanted.test(part)) {
              keep(part);
            }
          });
    }
  }

  private void keep(Expr value) {
    prepare(List.of(value));
    Expr kept = value instanceof Signal signal ? design.origin(signal) : value;
    steps.add(e -> e.keep(kept));
  }

  private void update(Statement update) {
    prepare(reads(List.of(update)));
    Statement.walk(
        List.of(update),
        statement -> {
          if (statement instanceof Statement.Assign assign
              && readers.containsKey(assign.target())
              && !splitter.isGuard(assign.target())) {
            keep(assign.target());
          }
        });
    steps.add(e -> e.statements(List.of(update)));
  }

  /** Makes the wires that some values read ready, and gives the size of them all. */
  private int prepare(List<Expr> values) {
    int[] size = {0};
    values.forEach(
        value ->
            value.walk(
                part ->
                    size[0] +=
                        part instanceof Signal signal
                            ? prepare(design.origin(signal), MOST_INLINED - size[0])
                            : 1));
    return size[0];
  }

  private void keepWire(Signal wire) {
    sizes.put(wire, 1);
    if (design.origin(wire).equals(wire)) {
      steps.add(e -> e.keep(wire));
    }
  }

  private int prepare(Signal wire, int room) {
    if (!sizes.containsKey(wire) && design.driver(wire).isPresent()) {
      if (nesting == MOST_NESTED) {
        design.wiresBehind(List.of(wire), sizes::containsKey).forEach(this::keepWire);
        return 1;
      }
      nesting++;
      int size = prepare(List.of(driver(wire)));
      nesting--;
      if (size <= room && readers.getOrDefault(wire, 0) == 1) {
        sizes.put(wire, size);
        steps.add(e -> e.inline(wire));
      } else {
        keepWire(wire);
      }
    }
    return sizes.getOrDefault(wire, 1);
  }
}
