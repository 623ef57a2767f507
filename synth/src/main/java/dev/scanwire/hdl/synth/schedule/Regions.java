package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.BitSet;
import java.util.stream.LongStream;

/** The thesis's partition of a flow: each region runs from its head to the next in the text. */
final class Regions {
  private final Flow flow;
  private final BitSet heads = new BitSet();

  Regions(Flow flow) {
    this.flow = flow;
    heads.set(0);
    int before = 0;
    while (before != heads.cardinality()) {
      before = heads.cardinality();
      for (Step step : flow.steps()) {
        for (int target : flow.targets(step)) {
          if (target <= step.index()
              || heads.previousSetBit(target) != heads.previousSetBit(step.index())) {
            heads.set(target);
          }
        }
      }
    }
  }

  boolean isHead(int index) {
    return heads.get(index);
  }

  /**
   * The paths of all regions. A conditional jump to a head is a transition, and no further path.
   */
  long paths() {
    long[] from = new long[flow.end()];
    for (int index = flow.end() - 1; index >= 0; index--) {
      from[index] =
          Math.max(
              1,
              sum(
                  flow.targets(flow.steps().get(index)).stream()
                      .filter(target -> !isHead(target))
                      .mapToLong(target -> from[target])));
    }
    return sum(heads.stream().mapToLong(head -> from[head]));
  }

  private static long sum(LongStream counts) {
    return counts.reduce(0, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
  }
}
