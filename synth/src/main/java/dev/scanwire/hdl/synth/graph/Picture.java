package dev.scanwire.hdl.synth.graph;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One graph, both as lines of text and for Graphviz, with its counts. */
public final class Picture {
  private final String name;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder dot = new StringBuilder();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private int groups;

  Picture(String name) {
    this.name = name;
  }

  private static String quoted(Object value) {
    return '"'
        + value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
        + '"';
  }

  void line(String line) {
    text.append(line.stripTrailing()).append('\n');
  }

  void node(Object id, String label, String shape) {
    dot.append("  ")
        .append(quoted(id))
        .append(" [label=")
        .append(quoted(label))
        .append(", shape=")
        .append(shape)
        .append("];\n");
  }

  void edge(Object from, Object to, String label, boolean dashed) {
    dot.append("  ")
        .append(quoted(from))
        .append(" -> ")
        .append(quoted(to))
        .append(" [label=")
        .append(quoted(label))
        .append(dashed ? ", style=dashed" : "")
        .append("];\n");
  }

  /** Draws a frame round the nodes that {@code body} adds. */
  void group(String label, Runnable body) {
    dot.append("  subgraph cluster_")
        .append(groups++)
        .append(" {\n  label=")
        .append(quoted(label))
        .append(";\n");
    body.run();
    dot.append("  }\n");
  }

  void count(String key, long number) {
    counts.put(key, number);
  }

  /** That of its process or function. */
  public String name() {
    return name;
  }

  public String text() {
    return text.toString();
  }

  public String dot() {
    return "digraph " + quoted(name) + " {\n" + dot + "}\n";
  }

  /** What it holds, such as {@code blocks}. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }
}
