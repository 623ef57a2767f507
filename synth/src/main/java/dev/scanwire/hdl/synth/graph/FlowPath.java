package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A way through a flow.
 *
 * @param edges the one that is taken from each step; these are the tests under which the path fires
 * @param successor the step that follows it, if one does
 */
public record FlowPath(List<Step> steps, List<Integer> edges, Optional<Step> successor) {
  private static final int MOST_PATHS = 10_000;

  /** From the entry, until the next step is already on the path. */
  public static List<FlowPath> simple(Flow flow) {
    return walk(flow, List.of(0), new BitSet());
  }

  /** Cut before each leader: the entry, each wait, and each successor of a simple path. */
  public static List<FlowPath> optimised(Flow flow) {
    BitSet leaders = new BitSet();
    leaders.set(0);
    simple(flow).forEach(path -> path.successor.ifPresent(step -> leaders.set(step.index())));
    flow.steps().stream()
        .filter(step -> step.action() instanceof Action.Wait)
        .forEach(step -> leaders.set(step.index()));
    return walk(flow, leaders.stream().boxed().toList(), leaders);
  }

  /** From the entry to the end, with no step twice. */
  public static List<FlowPath> controlFlow(Flow flow) {
    return simple(flow).stream()
        .filter(
            path -> {
              List<Integer> next = path.steps.get(path.steps.size() - 1).next();
              return next.isEmpty()
                  || next.get(path.edges.get(path.edges.size() - 1)) == flow.end();
            })
        .toList();
  }

  private static List<FlowPath> walk(Flow flow, List<Integer> starts, BitSet stops) {
    List<FlowPath> found = new ArrayList<>();
    starts.forEach(
        start ->
            extend(
                flow,
                flow.steps().get(start),
                new ArrayList<>(),
                new ArrayList<>(),
                (BitSet) stops.clone(),
                found));
    return found;
  }

  private static void extend(
      Flow flow,
      Step step,
      List<Step> steps,
      List<Integer> edges,
      BitSet stops,
      List<FlowPath> found) {
    if (found.size() >= MOST_PATHS) {
      throw flow.error(
          flow.steps().get(0),
          flow.name() + " has more than " + MOST_PATHS + " paths; draw its blocks instead");
    }
    steps.add(step);
    boolean wasStop = stops.get(step.index());
    stops.set(step.index());
    if (step.next().isEmpty()) {
      found.add(new FlowPath(List.copyOf(steps), List.copyOf(edges), Optional.empty()));
    }
    for (int edge = 0; edge < step.next().size(); edge++) {
      int target = flow.target(step, edge);
      edges.add(edge);
      if (target == flow.end() || stops.get(target)) {
        found.add(
            new FlowPath(
                List.copyOf(steps),
                List.copyOf(edges),
                target == flow.end() ? Optional.empty() : Optional.of(flow.steps().get(target))));
      } else {
        extend(flow, flow.steps().get(target), steps, edges, stops, found);
      }
      edges.remove(edges.size() - 1);
    }
    stops.set(step.index(), wasStop);
    steps.remove(steps.size() - 1);
  }
}
