package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.graph.Gcdfg.Edge;
import dev.scanwire.hdl.synth.graph.Gcdfg.Node;
import dev.scanwire.hdl.synth.select.Dataflow;
import dev.scanwire.hdl.synth.select.UnitKind;
import dev.scanwire.runtime.error.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes what can be pipelined from a combined graph: one block of sums, differences and products of
 * ports.
 */
public final class Dataflows {
  private static final Map<String, UnitKind> KINDS =
      Map.of("+", UnitKind.ADD, "-", UnitKind.SUBTRACT, "*", UnitKind.MULTIPLY);

  private final String file;
  private final Gcdfg graph;
  private final Map<Integer, List<Edge>> incoming;
  private final Map<Integer, List<Edge>> outgoing;
  private final Map<Integer, Dataflow.Value> values = new HashMap<>();
  private final List<Dataflow.Vertex> vertices = new ArrayList<>();
  private final List<Dataflow.Output> outputs = new ArrayList<>();
  private final Set<String> ports = new LinkedHashSet<>();

  private Dataflows(String file, Gcdfg graph) {
    this.file = file;
    this.graph = graph;
    incoming = graph.incoming();
    outgoing = graph.outgoing();
  }

  /**
   * The operations that the outputs need.
   *
   * @throws InputException if the graph has control flow, state, other operations or ports of
   *     several widths
   */
  public static Dataflow of(String file, Gcdfg graph) {
    return new Dataflows(file, DeadCode.removed(graph)).build();
  }

  private InputException error(String problem) {
    return new InputException(file + ": " + problem);
  }

  private Dataflow build() {
    if (graph.nodes().stream().filter(Node::isControl).count() > 2) {
      throw error(
          "a pipeline is one straight-line block, with no branch, loop or wait; scanwire synth builds those");
    }
    Asap schedule = new Asap(graph);
    graph.nodes().stream()
        .filter(node -> !node.isControl())
        .sorted(Comparator.comparingInt(node -> schedule.step(node.id())))
        .forEach(this::add);
    if (vertices.isEmpty()) {
      throw error("no output needs an addition, a subtraction or a multiplication");
    }
    int[] widths =
        ports.stream().flatMapToInt(port -> graph.width(port).stream()).distinct().toArray();
    int width = widths.length == 0 ? 0 : widths[0];
    if (widths.length > 1 || width > 64) {
      throw error(
          "the ports of a pipeline have one width, of up to 64 bits, and these have "
              + Arrays.toString(widths));
    }
    for (Edge edge : graph.edges()) {
      if (!edge.isControl() && graph.width(edge.label()).orElse(width) < width) {
        throw error(
            edge.label()
                + " is narrower than the ports, and all values of a pipeline have their "
                + width
                + " bits");
      }
    }
    return new Dataflow(graph.name(), width, vertices, outputs);
  }

  private List<Edge> operands(Node node, int count) {
    List<Edge> edges =
        incoming.getOrDefault(node.id(), List.of()).stream()
            .filter(edge -> !edge.isControl())
            .toList();
    if (edges.size() != count) {
      throw error(
          "node "
              + node.id()
              + " ("
              + node.label()
              + ") needs "
              + count
              + " operands, but has "
              + edges.size());
    }
    return edges;
  }

  private Dataflow.Value value(Edge edge) {
    Dataflow.Value value = values.get(edge.from());
    if (value == null) {
      throw error("edge " + edge.id() + " starts at a node that gives no value");
    }
    return value;
  }

  private String name(Node node) {
    List<String> labels =
        outgoing.getOrDefault(node.id(), List.of()).stream()
            .filter(edge -> !edge.isControl())
            .map(Edge::label)
            .distinct()
            .toList();
    if (labels.size() != 1) {
      throw error(
          "node " + node.id() + " (" + node.label() + ") must give one value, but gives " + labels);
    }
    return labels.get(0);
  }

  private String port(Node node, String name) {
    if (!graph.ports().contains(node.id())
        || !ports.add(name)
        || node.attributes().containsKey("handshake")) {
      throw error(
          name
              + " is kept between calls, used as two ports or has a handshake; a pipeline has only plain inputs and outputs");
    }
    return name;
  }

  private void add(Node node) {
    UnitKind kind = KINDS.get(node.label());
    if (kind != null) {
      List<Edge> operands = operands(node, 2);
      values.put(node.id(), new Dataflow.Result(vertices.size()));
      vertices.add(
          new Dataflow.Vertex(name(node), kind, value(operands.get(0)), value(operands.get(1))));
      return;
    }
    switch (node.label()) {
      case "IN" -> values.put(node.id(), new Dataflow.Input(port(node, name(node))));
      case "OUT" ->
          outputs.add(
              new Dataflow.Output(
                  port(node, operands(node, 1).get(0).label()), value(operands(node, 1).get(0))));
      case Gcdfg.COPY -> values.put(node.id(), value(operands(node, 1).get(0)));
      case "NEG" -> {
        values.put(node.id(), new Dataflow.Result(vertices.size()));
        vertices.add(
            new Dataflow.Vertex(
                name(node),
                UnitKind.SUBTRACT,
                new Dataflow.Fixed(0),
                value(operands(node, 1).get(0))));
      }
      case Gcdfg.CONSTANT -> {
        if (!name(node).matches("-?\\d{1,20}")) {
          throw error("the constant " + name(node) + " is not a whole number");
        }
        values.put(node.id(), new Dataflow.Fixed(new BigInteger(name(node)).longValue()));
      }
      default -> throw error("a pipeline has only +, - and *, and this has " + node.label());
    }
  }
}
