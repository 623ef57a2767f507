package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * The fast schedule, for a design whose few clocks go straight from inputs to registers. Each set
 * of clocks that can rise together has one routine, whose index is their mask. One more routine is
 * the falling edge.
 */
final class EdgeSchedule implements Schedule {
  /** The code doubles with each clock. */
  private static final int MOST_CLOCKS = 3;

  private final FlatDesign design;
  private final List<Signal> clocks;
  private final Expr watched;
  private final Set<Signal> resets = new HashSet<>();

  /** The clocks on whose falling edge something changes. */
  private final int fallingClocks;

  private int high;

  EdgeSchedule(FlatDesign design, List<Signal> clocks, Expr watched) {
    this.design = design;
    this.clocks = clocks;
    this.watched = watched;
    int falling = 0;
    for (Trigger trigger : Trigger.all(design)) {
      falling |= trigger.falling() ? 1 << clocks.indexOf(trigger.clock()) : 0;
      trigger.reset().ifPresent(resets::add);
    }
    fallingClocks = falling;
  }

  /** Whether this schedule is exact for a design. If not, {@link DeltaSchedule} is needed. */
  static boolean suits(FlatDesign design, List<Signal> clocks, Expr watched) {
    if (clocks.size() > MOST_CLOCKS
        || !design.latches().isEmpty()
        || !design.contention().isEmpty()) {
      return false;
    }
    Set<Signal> falling = new HashSet<>();
    for (Trigger trigger : Trigger.all(design)) {
      if (!clocks.contains(trigger.clock())
          || trigger
              .reset()
              .filter(r -> design.driver(r).isPresent() || clocks.contains(r))
              .isPresent()) {
        return false;
      }
      if (trigger.falling()) {
        falling.add(trigger.clock());
      }
    }
    return falling.size() <= 1 && !readsAClock(design, clocks, watched);
  }

  private static boolean readsAClock(FlatDesign design, List<Signal> clocks, Expr watched) {
    List<Expr> reads = new ArrayList<>(List.of(watched));
    Statement.walk(design.updates(item -> true), statement -> reads.addAll(statement.reads()));
    for (Signal signal : design.signals()) {
      design.driver(signal).filter(value -> !(value instanceof Signal)).ifPresent(reads::add);
    }
    boolean[] found = {false};
    for (Expr value : reads) {
      value.walk(part -> found[0] |= part instanceof Signal s && clocks.contains(design.origin(s)));
    }
    return found[0];
  }

  @Override
  public List<Routine> routines() {
    Map<Trigger, List<Statement>> updates = design.updatesBy(item -> Trigger.of(design, item));
    List<Routine> routines = new ArrayList<>();
    for (int i = 0; i < 1 << clocks.size(); i++) {
      int mask = i;
      routines.add(
          routine(updates, t -> !t.falling() && (mask >> clocks.indexOf(t.clock()) & 1) != 0));
    }
    routines.add(routine(updates, Trigger::falling));
    return routines;
  }

  private Routine routine(Map<Trigger, List<Statement>> all, Predicate<Trigger> fires) {
    List<Statement> updates = new ArrayList<>();
    all.forEach(
        (trigger, block) -> {
          if (fires.test(trigger)) {
            updates.addAll(trigger.guard(Expr.TRUE, block));
          }
        });
    Set<Signal> changedResets = new LinkedHashSet<>();
    Statement.walk(
        updates,
        statement -> {
          if (statement instanceof Statement.Assign assign && resets.contains(assign.target())) {
            changedResets.add(assign.target());
          }
        });
    return new Routine(watched, updates, changedResets);
  }

  @Override
  public Signal resetLevel(Signal reset) {
    return reset;
  }

  @Override
  public void start(Compiled code, Slots slots) {
    code.resetRounds = 1 + (int) resets.stream().filter(Signal::isRegister).count();
  }

  @Override
  public long edge(Compiled code, int rising) {
    if (fallingClocks != 0 && (high & rising & fallingClocks) != 0) {
      code.run(1 << clocks.size());
    }
    high |= rising;
    return code.run(rising);
  }

  @Override
  public void fall(Compiled code) {
    if ((high & fallingClocks) != 0) {
      code.run(1 << clocks.size());
    }
    high = 0;
  }

  @Override
  public Optional<Runnable> afterChange(Compiled code, Slots slots, Signal changed) {
    if (!resets.contains(changed)) {
      return Optional.empty();
    }
    LongSupplier level = slots.reader(code, changed);
    return Optional.of(
        () -> {
          if (level.getAsLong() == 0) {
            code.resetAll();
          }
        });
  }

  @Override
  public void checkBuses(Compiled code) {
    // A design with a driven bus does not get this schedule.
  }

  @Override
  public int high() {
    return high;
  }
}
