package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A basic block. A wait ends its block.
 *
 * @param successors places in the list of blocks; its size stands for the end of a flow that does
 *     not restart
 */
public record Block(List<Step> steps, List<Integer> successors) {
  /**
   * A block starts at the entry, at each loop, after each decision and wait, and wherever paths
   * meet.
   */
  public static List<Block> of(Flow flow) {
    BitSet leaders = new BitSet();
    BitSet reached = new BitSet();
    leaders.set(0);
    for (Step step : flow.steps()) {
      if (step.action() instanceof Action.Branch branch && branch.isLoop()) {
        leaders.set(step.index());
      }
      for (int target : flow.targets(step)) {
        if (reached.get(target)
            || step.next().size() > 1
            || step.action() instanceof Action.Wait
            || step.action() instanceof Action.Case) {
          leaders.set(target);
        }
        reached.set(target);
      }
    }
    leaders.set(flow.end());
    List<Integer> firsts = leaders.stream().boxed().toList();
    List<Block> blocks = new ArrayList<>();
    for (int first : firsts.subList(0, firsts.size() - 1)) {
      List<Step> steps = new ArrayList<>();
      List<Integer> next = List.of(first);
      do {
        steps.add(flow.steps().get(next.get(0)));
        next = flow.targets(steps.get(steps.size() - 1));
      } while (next.size() == 1 && !leaders.get(next.get(0)));
      blocks.add(
          new Block(
              steps,
              next.stream().map(target -> Collections.binarySearch(firsts, target)).toList()));
    }
    return blocks;
  }

  public Step last() {
    return steps.get(steps.size() - 1);
  }
}
