package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Cuts large branches into small statements, since a method can be split only between statements.
 * The condition of such a branch is stored in a guard, which each of its pieces then tests.
 */
final class BranchSplitter {
  /** The nodes in a statement, which keep it within a method that the JIT compiles. */
  private static final int MOST_NODES = 512;

  private final RtlModule own = new RtlModule("guards", "");
  private final Set<Signal> guards = new HashSet<>();
  private final List<Statement> pieces = new ArrayList<>();

  BranchSplitter(List<Statement> updates) {
    split(Expr.TRUE, updates);
  }

  List<Statement> pieces() {
    return pieces;
  }

  /** Unlike a register, a guard shows its new value to the statements that follow. */
  boolean isGuard(Signal signal) {
    return guards.contains(signal);
  }

  private void split(Expr guard, List<Statement> block) {
    List<Statement> run = new ArrayList<>();
    int runNodes = 0;
    for (Statement statement : block) {
      int nodes = nodes(statement, MOST_NODES);
      if (runNodes + nodes > MOST_NODES) {
        add(guard, run);
        run = new ArrayList<>();
        runNodes = 0;
      }
      if (nodes > MOST_NODES && statement instanceof Statement.When when) {
        Signal taken = guard(guard.and(when.condition()));
        split(taken, when.then());
        if (!when.otherwise().isEmpty()) {
          split(guard(guard.and(taken.not())), when.otherwise());
        }
      } else {
        run.add(statement);
        runNodes += nodes;
      }
    }
    add(guard, run);
  }

  private void add(Expr guard, List<Statement> run) {
    if (guard.equals(Expr.TRUE)) {
      pieces.addAll(run);
    } else if (!run.isEmpty()) {
      pieces.add(new Statement.When(guard, run, List.of()));
    }
  }

  private Signal guard(Expr condition) {
    Signal guard = own.input("guard_" + guards.size(), 1, "");
    guards.add(guard);
    pieces.add(new Statement.Assign(guard, condition));
    return guard;
  }

  /** Stops counting once the limit is passed. */
  private static int nodes(Statement statement, int limit) {
    int[] count = {1};
    statement.reads().forEach(value -> value.walk(part -> count[0]++));
    if (statement instanceof Statement.When when) {
      for (List<Statement> block : List.of(when.then(), when.otherwise())) {
        for (int i = 0; i < block.size() && count[0] <= limit; i++) {
          count[0] += nodes(block.get(i), limit - count[0]);
        }
      }
    }
    return count[0];
  }
}
