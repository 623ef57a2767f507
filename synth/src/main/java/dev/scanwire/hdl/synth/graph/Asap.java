package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.graph.Gcdfg.Edge;
import dev.scanwire.hdl.synth.graph.Gcdfg.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The as-soon-as-possible schedule of each block of a combined graph, and the lifetimes that follow
 * from it. Every operation takes one step.
 */
public final class Asap {
  /** A value is live from its producer's step through its last consumer's. */
  public record Lifetime(String name, int node, int first, int last) {}

  private final Map<Integer, List<Edge>> outgoing;
  private final Map<Integer, Integer> steps = new HashMap<>();

  /** Operations in a cycle, and those behind one, get no step. */
  public Asap(Gcdfg graph) {
    outgoing = graph.outgoing();
    Map<Integer, Integer> missing = new HashMap<>();
    graph.nodes().stream()
        .filter(node -> !node.isControl())
        .forEach(node -> missing.put(node.id(), 0));
    graph.edges().stream()
        .filter(edge -> missing.containsKey(edge.from()))
        .forEach(edge -> missing.computeIfPresent(edge.to(), (node, count) -> count + 1));
    List<Integer> ready =
        missing.entrySet().stream()
            .filter(entry -> entry.getValue() == 0)
            .map(Map.Entry::getKey)
            .toList();
    for (int step = 1; !ready.isEmpty(); step++) {
      List<Integer> next = new ArrayList<>();
      for (int node : ready) {
        steps.put(node, step);
        outgoing.getOrDefault(node, List.of()).stream()
            .filter(
                edge ->
                    Objects.equals(
                        missing.computeIfPresent(edge.to(), (unused, count) -> count - 1), 0))
            .forEach(edge -> next.add(edge.to()));
      }
      ready = next;
    }
  }

  /** From 1 within its block; 0 for a control node. */
  public int step(int node) {
    return steps.getOrDefault(node, 0);
  }

  /** One for each value that is used. Constants need no register, and have none. */
  public List<Lifetime> lifetimes(Gcdfg.Region region) {
    List<Lifetime> all = new ArrayList<>();
    for (Node node : region.operations()) {
      List<Edge> uses =
          outgoing.getOrDefault(node.id(), List.of()).stream()
              .filter(edge -> !edge.isControl() && step(edge.to()) > 0)
              .toList();
      if (!uses.isEmpty() && !node.label().equals(Gcdfg.CONSTANT)) {
        all.add(
            new Lifetime(
                uses.get(0).label(),
                node.id(),
                step(node.id()),
                uses.stream().mapToInt(edge -> step(edge.to())).max().orElseThrow()));
      }
    }
    return all;
  }

  /**
   * Left-edge allocation: the values of each register, which are the fewest there can be.
   *
   * @param overwrite whether a register may take a value in the step that last reads it
   */
  public static List<List<Lifetime>> registers(List<Lifetime> lifetimes, boolean overwrite) {
    List<List<Lifetime>> registers = new ArrayList<>();
    for (Lifetime value :
        lifetimes.stream().sorted(Comparator.comparingInt(Lifetime::first)).toList()) {
      registers.stream()
          .filter(held -> held.get(held.size() - 1).last() < value.first() + (overwrite ? 1 : 0))
          .findFirst()
          .ifPresentOrElse(
              held -> held.add(value), () -> registers.add(new ArrayList<>(List.of(value))));
    }
    return registers;
  }
}
