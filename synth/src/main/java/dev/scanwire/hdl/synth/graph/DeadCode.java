package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.graph.Gcdfg.Edge;
import dev.scanwire.hdl.synth.graph.Gcdfg.Node;
import dev.scanwire.hdl.synth.ir.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Removes operations that have no consumer and no side effect. The rest keep their numbers. */
public final class DeadCode {
  private static final Set<String> PURE =
      Set.of("IN", "O.Array", "CALL", "MERGE", Gcdfg.COPY, Gcdfg.CONSTANT);

  private DeadCode() {}

  private static boolean isPure(Node node) {
    return (PURE.contains(node.label()) || Op.labelled(node.label()).isPresent())
        && !node.attributes().containsKey("handshake");
  }

  public static Gcdfg removed(Gcdfg graph) {
    Map<Integer, List<Edge>> incoming = graph.incoming();
    Deque<Integer> waiting = new ArrayDeque<>();
    graph.nodes().stream().filter(node -> !isPure(node)).forEach(node -> waiting.add(node.id()));
    graph.edges().stream()
        .filter(edge -> edge.isControl() && edge.label().equals(Gcdfg.CONDITION))
        .forEach(
            edge -> {
              waiting.add(edge.from());
              incoming
                  .getOrDefault(edge.from(), List.of())
                  .forEach(last -> waiting.add(last.from()));
            });
    Set<Integer> live = new HashSet<>();
    while (!waiting.isEmpty()) {
      int node = waiting.pop();
      if (live.add(node)) {
        incoming.getOrDefault(node, List.of()).stream()
            .filter(edge -> !edge.isControl())
            .forEach(edge -> waiting.add(edge.from()));
      }
    }
    List<Edge> edges =
        graph.edges().stream()
            .filter(edge -> live.contains(edge.from()) && live.contains(edge.to()))
            .collect(Collectors.toCollection(ArrayList::new));
    reattach(graph, live, edges);
    return new Gcdfg(
        graph.name(),
        graph.variables(),
        graph.ports().stream()
            .filter(live::contains)
            .collect(Collectors.toCollection(TreeSet::new)),
        graph.nodes().stream().filter(node -> live.contains(node.id())).toList(),
        edges);
  }

  /** What has lost its last edge in or out gets one from its S or to its E. */
  private static void reattach(Gcdfg graph, Set<Integer> live, List<Edge> edges) {
    Set<Integer> fed = edges.stream().map(Edge::to).collect(Collectors.toSet());
    Set<Integer> used = edges.stream().map(Edge::from).collect(Collectors.toSet());
    int[] id = {graph.edges().stream().mapToInt(Edge::id).max().orElse(0)};
    BiConsumer<Integer, Integer> join =
        (from, to) -> {
          if (from != Gcdfg.NOWHERE && to != Gcdfg.NOWHERE) {
            edges.add(new Edge(++id[0], Gcdfg.PLAIN, true, from, to, Map.of()));
          }
        };
    for (Gcdfg.Region region : graph.regions()) {
      List<Integer> kept =
          region.operations().stream().map(Node::id).filter(live::contains).toList();
      if (kept.isEmpty()) {
        join.accept(region.start(), region.end());
      }
      kept.stream()
          .filter(node -> !fed.contains(node))
          .forEach(node -> join.accept(region.start(), node));
      kept.stream()
          .filter(node -> !used.contains(node))
          .forEach(node -> join.accept(node, region.end()));
    }
  }
}
