package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.graph.Gcdfg.Node;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a combined graph, its schedule and its registers. */
public final class GcdfgPictures {
  private GcdfgPictures() {}

  private static void node(Picture picture, Node node) {
    picture.node(
        node.id(),
        node.id()
            + ": "
            + node.label()
            + node.attributes().entrySet().stream()
                .map(entry -> "\n" + entry)
                .collect(Collectors.joining()),
        node.isControl() ? "box" : "ellipse");
  }

  private static void edges(Picture picture, Gcdfg graph) {
    graph
        .edges()
        .forEach(
            edge ->
                picture.edge(
                    edge.from(),
                    edge.to() == Gcdfg.NOWHERE ? "unused" : edge.to(),
                    edge.label().equals(Gcdfg.PLAIN) ? "" : edge.label(),
                    edge.isControl()));
  }

  private static String title(Gcdfg.Region region) {
    return "block at node "
        + (region.start() == Gcdfg.NOWHERE ? region.operations().get(0).id() : region.start());
  }

  /** Its text is a GCD-List file. */
  public static Picture graph(Gcdfg graph) {
    Picture picture = new Picture(graph.name());
    picture.line(GcdListWriter.write(graph));
    graph.nodes().forEach(node -> node(picture, node));
    edges(picture, graph);
    picture.count("nodes", graph.nodes().size());
    picture.count("edges", graph.edges().size());
    return picture;
  }

  public static Picture asap(Gcdfg graph) {
    Picture picture = new Picture(graph.name());
    Asap schedule = new Asap(graph);
    graph.nodes().stream().filter(Node::isControl).forEach(node -> node(picture, node));
    for (Gcdfg.Region region : graph.regions()) {
      picture.line(title(region));
      region.operations().stream()
          .collect(
              Collectors.groupingBy(
                  node -> schedule.step(node.id()), TreeMap::new, Collectors.toList()))
          .forEach(
              (step, nodes) -> {
                picture.line(
                    "  step "
                        + step
                        + ": "
                        + nodes.stream()
                            .map(node -> node.id() + " " + node.label())
                            .collect(Collectors.joining(", ")));
                picture.group("step " + step, () -> nodes.forEach(node -> node(picture, node)));
              });
    }
    edges(picture, graph);
    picture.count(
        "steps", graph.nodes().stream().mapToInt(node -> schedule.step(node.id())).max().orElse(0));
    return picture;
  }

  /** Its counts are those of the block that needs the most. */
  public static Picture lifetimes(Gcdfg graph) {
    Picture picture = new Picture(graph.name());
    Asap schedule = new Asap(graph);
    int apart = 0;
    int overwritten = 0;
    for (Gcdfg.Region region : graph.regions()) {
      List<Asap.Lifetime> lifetimes = schedule.lifetimes(region);
      List<List<Asap.Lifetime>> registers = Asap.registers(lifetimes, false);
      int fewer = Asap.registers(lifetimes, true).size();
      picture.line(
          "%s: %d registers, or %d if each may be written during its last read"
              .formatted(title(region), registers.size(), fewer));
      picture.group(
          title(region),
          () ->
              IntStream.range(0, registers.size())
                  .forEach(i -> register(picture, "R" + (i + 1), registers.get(i))));
      apart = Math.max(apart, registers.size());
      overwritten = Math.max(overwritten, fewer);
    }
    picture.count("registers", apart);
    picture.count("registersIfOverwritten", overwritten);
    return picture;
  }

  private static void register(Picture picture, String name, List<Asap.Lifetime> values) {
    StringJoiner line = new StringJoiner(", ", "  " + name + ": ", "");
    for (int i = 0; i < values.size(); i++) {
      Asap.Lifetime value = values.get(i);
      String label = value.name() + " " + value.first() + "-" + value.last();
      line.add(label);
      picture.node(value.node(), name + ": " + label, "box");
      if (i > 0) {
        picture.edge(values.get(i - 1).node(), value.node(), "", false);
      }
    }
    picture.line(line.toString());
  }
}
