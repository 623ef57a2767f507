package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Liveness;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a flow's combined graph. It has any dead code that the source has. */
public final class GcdfgBuilder {
  /** A control edge that does not yet have its destination. */
  private record Exit(int from, String label, boolean goesBack) {}

  private final Flow flow;
  private final Liveness liveness;
  private final GcdfgDraft draft = new GcdfgDraft();
  private final Map<Integer, List<Exit>> arrivals = new HashMap<>();

  private GcdfgBuilder(Flow flow) {
    this.flow = flow;
    liveness = new Liveness(flow, List.of());
  }

  public static Gcdfg build(Flow flow) {
    return new GcdfgBuilder(flow).build();
  }

  private Gcdfg build() {
    List<Block> blocks = Block.of(flow);
    if (blocks.size() == 1 && blocks.get(0).last().next().equals(List.of(flow.end()))) {
      straight(blocks.get(0).steps());
      return draft.finish(flow.name());
    }
    arrive(0, new Exit(draft.node("S"), Gcdfg.PLAIN, false));
    Map<Integer, Integer> starts = new TreeMap<>();
    for (Block block : blocks) {
      starts.put(block.steps().get(0).index(), draft.nodes.size() + 1);
      add(block);
    }
    starts.forEach(this::connect);
    connect(flow.end(), draft.node("E"));
    return draft.finish(flow.name());
  }

  private void arrive(int step, Exit exit) {
    arrivals.computeIfAbsent(step, unused -> new ArrayList<>()).add(exit);
  }

  /** Gives the E. */
  private int straight(List<Step> steps) {
    BlockTranslation block = new BlockTranslation(draft);
    steps.forEach(block::add);
    List<Integer> next = flow.targets(steps.get(steps.size() - 1));
    return block.finish(
        variable -> next.stream().anyMatch(index -> liveness.isLive(variable, index)));
  }

  private void add(Block block) {
    Step last = block.last();
    boolean decides =
        last.action() instanceof Action.Branch || last.action() instanceof Action.Case;
    List<Step> plain = block.steps().subList(0, block.steps().size() - (decides ? 1 : 0));
    int from = plain.isEmpty() ? 0 : straight(plain);
    if (decides) {
      if (!plain.isEmpty()) {
        draft.edge(Gcdfg.PLAIN, true, from, from + 1);
      }
      int end = straight(List.of(last));
      from = draft.node("FORK");
      draft.edge(Gcdfg.CONDITION, true, end, from);
    }
    for (int edge = 0; edge < last.next().size(); edge++) {
      int target = last.next().get(edge);
      arrive(
          target,
          new Exit(
              from, decides ? Notation.test(last, edge) : Gcdfg.PLAIN, target <= last.index()));
    }
  }

  /**
   * Edges that go forward meet in a JOIN. Those that go back end a loop's body, whose E feeds back.
   */
  private void connect(int step, int start) {
    for (boolean back : List.of(false, true)) {
      List<Exit> exits =
          arrivals.getOrDefault(step, List.of()).stream()
              .filter(exit -> exit.goesBack() == back)
              .toList();
      if (exits.isEmpty()) {
        continue;
      }
      Exit exit = exits.size() == 1 ? exits.get(0) : through("JOIN", exits);
      if (back && !draft.nodes.get(exit.from() - 1).label().equals("E")) {
        exit = through("E", List.of(exit));
      }
      draft.edge(back ? "Feedback" : exit.label(), true, exit.from(), start);
    }
  }

  private Exit through(String label, List<Exit> exits) {
    int node = draft.node(label);
    exits.forEach(exit -> draft.edge(exit.label(), true, exit.from(), node));
    return new Exit(node, Gcdfg.PLAIN, false);
  }
}
