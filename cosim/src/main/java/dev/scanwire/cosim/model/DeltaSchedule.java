package dev.scanwire.cosim.model;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Driver;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * The schedule for any design. After each change from outside it runs delta cycles, as Verilog runs
 * its non-blocking assignments: the wires settle, and then every register whose clock has just had
 * its edge, and every open latch, takes its new value at once. That repeats until nothing changes.
 */
final class DeltaSchedule implements Schedule {
  private static final int WATCH = 0;
  private static final int FIND_CHANGE = 1;
  private static final int SAMPLE = 2;
  private static final int DELTA = 3;
  private static final int FIND_CONTENTION = 4;

  private final FlatDesign design;
  private final List<Signal> clocks;
  private final Expr watched;

  /** Declares the signals that this schedule adds to the design. */
  private final RtlModule own = new RtlModule("schedule", "");

  /** For each clock and reset, the level that it had in the last delta cycle. */
  private final Map<Signal, Signal> seen = new LinkedHashMap<>();

  /** What a search has found: its position among the candidates, from 1, or 0 for nothing. */
  private final Signal found = own.input("found", Integer.SIZE, "");

  /** For each clock, reset and latch, the condition under which it calls for a delta cycle. */
  private final Map<Signal, Expr> changes = new LinkedHashMap<>();

  private final List<LongConsumer> clockLevels = new ArrayList<>();
  private LongSupplier finding = () -> 0;
  private int high;

  DeltaSchedule(FlatDesign design, List<Signal> clocks, Expr watched) {
    this.design = design;
    this.clocks = clocks;
    this.watched = watched;
    for (Trigger trigger : Trigger.all(design)) {
      follow(trigger.clock());
      trigger.reset().ifPresent(this::follow);
    }
    for (Driver latch : design.latches()) {
      changes.merge(
          latch.target(), latch.enable().and(latch.target().is(latch.value()).not()), Expr::or);
    }
  }

  private void follow(Signal control) {
    Signal level = seen.computeIfAbsent(control, key -> own.input("seen_" + seen.size(), 1, ""));
    changes.put(control, control.xor(level));
  }

  @Override
  public List<Routine> routines() {
    List<Statement> sample = new ArrayList<>();
    seen.forEach((control, level) -> sample.add(new Statement.Assign(level, control)));
    List<Statement> delta = new ArrayList<>();
    design
        .updatesBy(item -> Trigger.of(design, item))
        .forEach((trigger, updates) -> delta.addAll(trigger.guard(hasEdge(trigger), updates)));
    for (Driver latch : design.latches()) {
      delta.add(when(latch.enable(), new Statement.Assign(latch.target(), latch.value())));
    }
    delta.addAll(sample);
    return List.of(
        new Routine(watched, List.of(), Set.of()),
        search(changes.values()),
        new Routine(Expr.FALSE, sample, Set.of()),
        new Routine(Expr.FALSE, delta, Set.of()),
        search(design.contention().values()));
  }

  private Expr hasEdge(Trigger trigger) {
    Signal before = requireNonNull(seen.get(trigger.clock()));
    return trigger.falling()
        ? before.and(trigger.clock().not())
        : trigger.clock().and(before.not());
  }

  private Routine search(Iterable<? extends Expr> candidates) {
    List<Statement> tests = new ArrayList<>(List.of(find(0)));
    candidates.forEach(candidate -> tests.add(when(candidate, find(tests.size()))));
    return new Routine(Expr.FALSE, tests, Set.of());
  }

  private Statement find(int position) {
    return new Statement.Assign(found, Expr.of(position, found.width()));
  }

  private static Statement when(Expr condition, Statement update) {
    return new Statement.When(condition, List.of(update), List.of());
  }

  @Override
  public Signal resetLevel(Signal reset) {
    return requireNonNull(seen.get(reset));
  }

  @Override
  public void start(Compiled code, Slots slots) {
    clocks.forEach(clock -> clockLevels.add(slots.writer(code, clock)));
    finding = slots.reader(code, found);
    // A clock that starts high, such as an inverted one, has had no edge.
    code.run(SAMPLE);
    propagate(code);
  }

  @Override
  public long edge(Compiled code, int rising) {
    drive(code, high & ~rising);
    checkBuses(code);
    long before = code.run(WATCH);
    drive(code, high | rising);
    return before;
  }

  @Override
  public void fall(Compiled code) {
    drive(code, 0);
  }

  private void drive(Compiled code, int levels) {
    if (levels != high) {
      high = levels;
      for (int clock = 0; clock < clockLevels.size(); clock++) {
        clockLevels.get(clock).accept(levels >>> clock & 1);
      }
      propagate(code);
    }
  }

  @Override
  public Optional<Runnable> afterChange(Compiled code, Slots slots, Signal changed) {
    return Optional.of(() -> propagate(code));
  }

  @Override
  public int high() {
    return high;
  }

  private void propagate(Compiled code) {
    // A change that dies out passes each clock, reset and latch only a few times.
    int limit = 1000 + 4 * changes.size();
    for (int round = 0; search(code, FIND_CHANGE) != 0; round++) {
      if (round == limit) {
        throw refusal(changes.keySet(), "oscillates");
      }
      code.run(DELTA);
      code.reset();
    }
  }

  @Override
  public void checkBuses(Compiled code) {
    if (!design.contention().isEmpty() && search(code, FIND_CONTENTION) != 0) {
      throw refusal(design.contention().keySet(), "is driven to two different values");
    }
  }

  private long search(Compiled code, int routine) {
    code.run(routine);
    return finding.getAsLong();
  }

  private InputException refusal(Set<Signal> candidates, String problem) {
    Signal culprit = List.copyOf(candidates).get((int) finding.getAsLong() - 1);
    return Model.refusal(design, culprit + " " + problem);
  }
}
