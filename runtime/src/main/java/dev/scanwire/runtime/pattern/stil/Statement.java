package dev.scanwire.runtime.pattern.stil;

import java.util.BitSet;
import java.util.List;

/** A statement of a pattern, a procedure or a macro. */
sealed interface Statement {
  /** The pin and cell values that running it stands for, which bounds the work. */
  long cost();

  /**
   * Data for some signals: one value each, or in a call any number each, taken in turn.
   *
   * @param joinFrom the first value that stands after a {@code \j}
   * @param mapFrom the first that stands after a {@code \m}
   */
  @SuppressWarnings("ArrayRecordComponent") // Data is large, and no one changes it.
  record Assignment(Group group, byte[] data, int joinFrom, int mapFrom) {}

  /** How a {@link Vector} acts. */
  enum Effect {
    /** V: sets signals and runs a cycle. */
    CYCLE,
    /** C: sets signals for the next cycle. */
    CONDITION,
    /** F: sets them for the rest of the procedure or pattern. */
    FIXED
  }

  /** V, C or F. */
  record Vector(Effect effect, List<Assignment> assignments, long cost) implements Statement {}

  /** W. */
  record Table(String name) implements Statement {
    @Override
    public long cost() {
      return 1;
    }
  }

  /** Stop. */
  record Stop() implements Statement {
    @Override
    public long cost() {
      return 1;
    }
  }

  /** Loop. */
  record Loop(long count, List<Statement> body, long cost) implements Statement {}

  /** Shift, or a Loop that stands for one. */
  record Shift(List<Statement> body, long cost) implements Statement {}

  /** Call or Macro. */
  record Call(Routine routine, List<Assignment> arguments, long cost) implements Statement {}

  /**
   * A procedure or a macro. Only a procedure gives the signals their earlier values back.
   *
   * @param shifted the signals that take data in its Shift blocks; it is a scan if there are any
   */
  record Routine(String name, boolean procedure, List<Statement> body, BitSet shifted, long cost) {}
}
