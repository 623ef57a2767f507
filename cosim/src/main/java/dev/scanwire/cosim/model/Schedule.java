package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How time passes in a model: which routines are compiled, and when each of them runs. */
sealed interface Schedule permits EdgeSchedule, DeltaSchedule {
  /**
   * Updates that all see the values from before any of them.
   *
   * @param result what the routine returns, also from before the updates
   * @param resets registers that are resets, and act at once if the updates leave them low
   */
  record Routine(Expr result, List<Statement> updates, Set<Signal> resets) {}

  /** What {@link Compiled#run} can run, by index. */
  List<Routine> routines();

  /** The signal that {@link Compiled#reset} tests for a reset, which is given by its origin. */
  Signal resetLevel(Signal reset);

  /** Brings a model that has just been compiled to its first steady state. */
  void start(Compiled code, Slots slots);

  /** As {@link Model#edge}. */
  long edge(Compiled code, int clocks);

  /** As {@link Model#fall}. */
  void fall(Compiled code);

  /** What must follow a change of an input or a register from outside. */
  Optional<Runnable> afterChange(Compiled code, Slots slots, Signal changed);

  /** Refuses to go on from a state in which two drivers would make a bus X. */
  void checkBuses(Compiled code);

  /** The clocks that are high, as a mask. */
  int high();
}
