package dev.scanwire.hdl.synth.ir;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Which variables may still matter at each step. A value that only feeds dead ones is dead too, and
 * what is seen outside the process is always live.
 */
public final class Liveness {
  private final Map<Variable, Integer> numbers = new HashMap<>();
  private final BitSet[] before;

  /** {@code results} are live at the end of a flow that does not restart. */
  public Liveness(Flow flow, Collection<Variable> results) {
    before = new BitSet[flow.end() + 1];
    Arrays.setAll(before, index -> new BitSet());
    results.forEach(result -> before[flow.end()].set(number(result)));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int index = flow.end() - 1; index >= 0; index--) {
        BitSet live = liveBefore(flow, flow.steps().get(index));
        changed |= !live.equals(before[index]);
        before[index] = live;
      }
    }
  }

  private BitSet liveBefore(Flow flow, Step step) {
    BitSet live = new BitSet();
    flow.targets(step).forEach(target -> live.or(before[target]));
    Action action = step.action();
    if (action instanceof Action.Assign assign) {
      if (action.writes().stream().noneMatch(v -> v.isSeenOutside() || live.get(number(v)))) {
        return live;
      }
      for (Term target : assign.targets()) {
        if (target instanceof Term.Read whole) {
          live.clear(number(whole.variable()));
        }
      }
    } else {
      action.writes().forEach(variable -> live.clear(number(variable)));
    }
    action.reads().forEach(term -> term.forEachRead(variable -> live.set(number(variable))));
    return live;
  }

  private int number(Variable variable) {
    numbers.putIfAbsent(variable, numbers.size());
    return numbers.get(variable);
  }

  /** Whether the variable is live just before the step of that index, or at the end. */
  public boolean isLive(Variable variable, int index) {
    return variable.isSeenOutside() || before[index].get(number(variable));
  }
}
