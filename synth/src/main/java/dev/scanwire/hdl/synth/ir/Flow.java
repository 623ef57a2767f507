package dev.scanwire.hdl.synth.ir;

import dev.scanwire.runtime.error.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A control flow graph. It starts at its first step, from which all can be reached.
 *
 * @param restarts whether its end leads back to its start, as that of a process does
 */
public record Flow(String file, String name, List<Step> steps, boolean restarts) {
  /** The index that stands for the end. */
  public int end() {
    return steps.size();
  }

  /** Where an edge leads. It is the end only in a flow that does not restart. */
  public int target(Step step, int edge) {
    int next = step.next().get(edge);
    return restarts && next == end() ? 0 : next;
  }

  /** The target of each edge. */
  public List<Integer> targets(Step step) {
    return IntStream.range(0, step.next().size()).mapToObj(edge -> target(step, edge)).toList();
  }

  public InputException error(Step step, String problem) {
    return InputException.at(file, step.line(), problem);
  }
}
