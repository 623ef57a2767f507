package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.schedule.Design;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a flow, its blocks, its paths and their data flow. */
public final class FlowPictures {
  private static final String END = "end";

  private final Picture picture;

  private FlowPictures(Flow flow) {
    picture = new Picture(flow.name());
  }

  private static String label(Step step) {
    return step.number() + ": " + Notation.of(step.action());
  }

  private static String numbers(List<Step> steps) {
    return steps.stream()
        .map(step -> String.valueOf(step.number()))
        .collect(Collectors.joining(" "));
  }

  /** Draws the edges that leave a step, and gives them as text. */
  private String leave(String from, Step step, List<String> targets) {
    StringJoiner text = new StringJoiner(", ", " -> ", "").setEmptyValue("");
    for (int edge = 0; edge < targets.size(); edge++) {
      picture.edge(
          from, targets.get(edge), Notation.test(step, edge), step.action() instanceof Action.Wait);
      text.add((Notation.test(step, edge) + " " + targets.get(edge)).strip());
    }
    return text.toString();
  }

  public static Picture controlFlow(Flow flow) {
    FlowPictures drawing = new FlowPictures(flow);
    for (Step step : flow.steps()) {
      String id = String.valueOf(step.number());
      drawing.picture.node(
          id,
          label(step),
          step.next().size() > 1
              ? "diamond"
              : step.action() instanceof Action.Wait ? "ellipse" : "box");
      drawing.picture.line(
          label(step)
              + " (line "
              + step.line()
              + ")"
              + drawing.leave(
                  id,
                  step,
                  flow.targets(step).stream()
                      .map(target -> target == flow.end() ? END : String.valueOf(target + 1))
                      .toList()));
    }
    drawing.picture.count("steps", flow.end());
    return drawing.picture;
  }

  public static Picture blocks(Flow flow) {
    FlowPictures drawing = new FlowPictures(flow);
    List<Block> blocks = Block.of(flow);
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      drawing.picture.node(
          "B" + i,
          "B"
              + i
              + "\n"
              + block.steps().stream().map(FlowPictures::label).collect(Collectors.joining("\n")),
          "box");
      drawing.picture.line(
          "B"
              + i
              + ": "
              + numbers(block.steps())
              + drawing.leave(
                  "B" + i,
                  block.last(),
                  block.successors().stream()
                      .map(next -> next == blocks.size() ? END : "B" + next)
                      .toList()));
    }
    drawing.picture.count("blocks", blocks.size());
    return drawing.picture;
  }

  /** In Graphviz, each path is an edge from its first step to its successor. */
  public static Picture paths(Flow flow, List<FlowPath> paths) {
    Picture picture = new Picture(flow.name());
    paths.stream()
        .flatMap(path -> Stream.concat(Stream.of(path.steps().get(0)), path.successor().stream()))
        .distinct()
        .forEach(step -> picture.node(step.number(), label(step), "box"));
    for (int i = 0; i < paths.size(); i++) {
      FlowPath path = paths.get(i);
      StringJoiner tests = new StringJoiner(", ", " when ", "").setEmptyValue("");
      for (int at = 0; at < path.edges().size(); at++) {
        Step step = path.steps().get(at);
        if (step.next().size() > 1) {
          tests.add(step.number() + " " + Notation.test(step, path.edges().get(at)));
        }
      }
      String successor = path.successor().map(step -> String.valueOf(step.number())).orElse(END);
      picture.edge(
          path.steps().get(0).number(), successor, "P" + i + ": " + numbers(path.steps()), false);
      picture.line("P" + i + ": " + numbers(path.steps()) + " -> " + successor + tests);
    }
    picture.count("paths", paths.size());
    picture.count(
        "leaders", paths.stream().map(path -> path.steps().get(0).index()).distinct().count());
    return picture;
  }

  /** One data flow graph for each list of steps. Those that would be empty are left out. */
  public static Picture dataFlow(Flow flow, List<List<Step>> groups, boolean allConditions) {
    FlowPictures drawing = new FlowPictures(flow);
    long graphs = 0;
    long vertices = 0;
    for (List<Step> steps : groups) {
      DataGraph graph = new DataGraph(steps, allConditions);
      if (!graph.vertices().isEmpty()) {
        String prefix = "g" + graphs++ + "v";
        String title = (steps.size() == 1 ? "step " : "steps ") + numbers(steps);
        drawing.picture.line(title);
        drawing.picture.group(title, () -> drawing.draw(graph, prefix));
        vertices += graph.vertices().size();
      }
    }
    drawing.picture.count("graphs", graphs);
    drawing.picture.count("vertices", vertices);
    return drawing.picture;
  }

  private void draw(DataGraph graph, String prefix) {
    for (int i = 0; i < graph.vertices().size(); i++) {
      DataGraph.Vertex vertex = graph.vertices().get(i);
      String label = (vertex.kind().name().toLowerCase(Locale.ROOT) + " " + vertex.label()).strip();
      picture.node(prefix + i, label, vertex.kind() == DataGraph.Kind.OPERATOR ? "ellipse" : "box");
      StringJoiner inputs = new StringJoiner(", ", " <- ", "").setEmptyValue("");
      for (DataGraph.Edge edge : vertex.inputs()) {
        picture.edge(
            prefix + edge.from(), prefix + i, edge.note(), edge.note().equals(DataGraph.ORDER));
        inputs.add("v" + edge.from() + (edge.note().isEmpty() ? "" : " (" + edge.note() + ")"));
      }
      picture.line("  v" + i + ": " + label + inputs);
    }
  }

  /** The controllers of a design. */
  public static Picture states(Design design) {
    Picture picture = new Picture(design.module().name());
    for (int i = 0; i < design.states().size(); i++) {
      Design.State state = design.states().get(i);
      String id = "S" + i;
      String label =
          id
              + ": "
              + state.process()
              + " from line "
              + state.line()
              + (state.writes().isEmpty() ? "" : ", writes " + String.join(" ", state.writes()));
      picture.node(id, label.replace(", writes", "\nwrites"), "ellipse");
      state.successors().forEach(next -> picture.edge(id, "S" + next, "", false));
      picture.line(
          label
              + state.successors().stream()
                  .map(next -> "S" + next)
                  .collect(Collectors.joining(", ", " -> ", "")));
    }
    picture.count("states", design.states().size());
    picture.count("transitions", design.transitions());
    return picture;
  }
}
