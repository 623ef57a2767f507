package dev.scanwire.hdl.synth.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The generic control-data flow graph: one graph for both. A variable edge is one use of a value,
 * and an operation's operands are in the order of its edges.
 *
 * @param variables the attributes of each, such as {@code <8>} for its width
 * @param ports the IN and OUT nodes that are ports; the others carry variables between blocks
 */
public record Gcdfg(
    String name,
    Map<String, List<String>> variables,
    Set<Integer> ports,
    List<Node> nodes,
    List<Edge> edges) {
  /** The destination of a value that nothing uses. */
  public static final int NOWHERE = -1;

  static final String PLAIN = "-";
  static final String CONSTANT = "C.Gen";
  static final String COPY = "=";
  static final String CONDITION = "Cond";

  /** An operation, or one of the control nodes S, E, FORK and JOIN. */
  public record Node(int id, String label, Map<String, String> attributes) {
    public boolean isControl() {
      return List.of("S", "E", "FORK", "JOIN").contains(label);
    }
  }

  /** A variable edge has the name of its variable, or its constant, as its label. */
  public record Edge(
      int id, String label, boolean isControl, int from, int to, Map<String, String> attributes) {}

  /**
   * The operations that are joined to one S or one E, in the order of the list. {@code start} or
   * {@code end} is {@link #NOWHERE} if there is none.
   */
  public record Region(int start, int end, List<Node> operations) {}

  public Map<Integer, Node> byId() {
    return nodes.stream().collect(Collectors.toMap(Node::id, node -> node));
  }

  /** The edges that enter each node, in order. */
  public Map<Integer, List<Edge>> incoming() {
    return edges.stream()
        .sorted(Comparator.comparingInt(Edge::id))
        .collect(Collectors.groupingBy(Edge::to));
  }

  public Map<Integer, List<Edge>> outgoing() {
    return edges.stream().collect(Collectors.groupingBy(Edge::from));
  }

  /** The straight-line blocks that have any operation. */
  public List<Region> regions() {
    Map<Integer, Node> all = byId();
    Map<Integer, List<Integer>> neighbours = new HashMap<>();
    for (Edge edge : edges) {
      Node from = requireNonNull(all.get(edge.from()));
      Node to = all.get(edge.to());
      if (to != null && !(from.isControl() && to.isControl())) {
        neighbours.computeIfAbsent(edge.from(), unused -> new ArrayList<>()).add(edge.to());
        neighbours.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(edge.from());
      }
    }
    Set<Integer> seen = new HashSet<>();
    List<Region> regions = new ArrayList<>();
    for (Node first : nodes) {
      if (!first.isControl() && seen.add(first.id())) {
        List<Node> members = new ArrayList<>(List.of(first));
        for (int at = 0; at < members.size(); at++) {
          neighbours.getOrDefault(members.get(at).id(), List.of()).stream()
              .filter(seen::add)
              .map(all::get)
              .forEach(members::add);
        }
        members.sort(Comparator.comparingInt(Node::id));
        regions.add(
            new Region(
                find(members, "S"),
                find(members, "E"),
                members.stream().filter(node -> !node.isControl()).toList()));
      }
    }
    return regions;
  }

  private static int find(List<Node> members, String label) {
    return members.stream()
        .filter(node -> node.label().equals(label))
        .mapToInt(Node::id)
        .findFirst()
        .orElse(NOWHERE);
  }

  /** A variable's width in bits, if it is declared with one. */
  public OptionalInt width(String variable) {
    return variables.getOrDefault(variable, List.of()).stream()
        .filter(attribute -> attribute.matches("<\\d{1,9}>"))
        .mapToInt(attribute -> Integer.parseInt(attribute.replaceAll("\\D", "")))
        .findFirst();
  }
}
