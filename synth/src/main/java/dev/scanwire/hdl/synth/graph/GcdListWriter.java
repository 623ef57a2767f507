package dev.scanwire.hdl.synth.graph;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a combined graph as a GCD-List file. The header has no date, so equal graphs give equal
 * files.
 */
public final class GcdListWriter {
  private GcdListWriter() {}

  public static String write(Gcdfg graph) {
    StringBuilder text =
        new StringBuilder("%GCD_LIST " + graph.name() + ".gcd\n(DECLARATION\n  (VARIABLES\n");
    graph
        .variables()
        .forEach(
            (name, attributes) ->
                text.append("    (")
                    .append((name + " " + String.join(" ", attributes)).strip())
                    .append(")\n"));
    text.append(
        "  )\n  (PORTS\n    (INPUT (%s))\n    (OUTPUT (%s))\n  )\n)\n"
            .formatted(ports(graph, "IN"), ports(graph, "OUT")));
    text.append("(NODE_LIST\n% ID Label Type\n");
    graph
        .nodes()
        .forEach(
            node ->
                entry(
                    text,
                    node.attributes(),
                    node.id(),
                    node.label(),
                    node.isControl() ? "C" : "O"));
    text.append(")\n(EDGE_LIST\n% ID Label Type Source Destination\n");
    graph
        .edges()
        .forEach(
            edge ->
                entry(
                    text,
                    edge.attributes(),
                    edge.id(),
                    edge.label(),
                    edge.isControl() ? "C" : "V",
                    edge.from(),
                    edge.to() == Gcdfg.NOWHERE ? Gcdfg.PLAIN : edge.to()));
    return text.append(")\n").toString();
  }

  private static String ports(Gcdfg graph, String label) {
    return graph.nodes().stream()
        .filter(node -> node.label().equals(label) && graph.ports().contains(node.id()))
        .map(node -> String.valueOf(node.id()))
        .collect(Collectors.joining(" "));
  }

  private static void entry(StringBuilder text, Map<String, String> attributes, Object... columns) {
    text.append(
        Stream.concat(Stream.of(columns), attributes.entrySet().stream())
            .map(String::valueOf)
            .collect(Collectors.joining(" ", "  (", ")\n")));
  }
}
