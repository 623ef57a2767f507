package dev.scanwire.hdl.synth.graph;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.graph.Gcdfg.Edge;
import dev.scanwire.hdl.synth.graph.Gcdfg.Node;
import dev.scanwire.hdl.synth.ir.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads and checks a GCD-List file. Where a type letter contradicts the rest of its entry, it warns
 * and goes by the rest.
 */
public final class GcdListReader {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<skip>\\s+|%[^\\n]*)|(?<MARK>[()])|(?<WORD>[!-'*-~]+)|(?<NUMBER>(?!))|(?<QUOTED>(?!))");
  private static final Map<String, String> SPELLINGS =
      Stream.of(
              "S",
              "E",
              "FORK",
              "JOIN",
              "IN",
              "OUT",
              "AND",
              "OR",
              "XOR",
              "NOT",
              "I.Array",
              "O.Array",
              Gcdfg.CONSTANT)
          .collect(Collectors.toMap(label -> label.toLowerCase(Locale.ROOT), label -> label));

  private final SourceFile file;
  private final Lexemes in;
  private final Consumer<String> warnings;
  private final Map<String, List<String>> variables = new LinkedHashMap<>();
  private final Map<Integer, Node> nodes = new LinkedHashMap<>();
  private final Map<Integer, Integer> nodeLines = new HashMap<>();
  private final Map<Integer, Edge> edges = new LinkedHashMap<>();

  private GcdListReader(SourceFile file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    List<Lexeme> all = Lexemes.split(file.name(), file.text(), SYNTAX);
    int depth = 0;
    for (Lexeme lexeme : all) {
      depth += lexeme.is("(") ? 1 : lexeme.is(")") ? -1 : 0;
      if (depth < 0) {
        throw file.error(
            lexeme.line(), "this \")\" closes nothing; there is one too many here or before");
      }
    }
    in = new Lexemes(file.name(), all);
  }

  public static Gcdfg read(SourceFile file, Consumer<String> warnings) {
    return new GcdListReader(file, warnings).read();
  }

  private Gcdfg read() {
    open("DECLARATION");
    section(
        "VARIABLES",
        () -> {
          String name = in.word();
          if (variables.put(name, rest()) != null) {
            throw in.error(name + " is declared twice");
          }
        });
    open("PORTS");
    Map<Integer, Integer> inputs = ports("INPUT");
    Map<Integer, Integer> outputs = ports("OUTPUT");
    in.expect(")", ")");
    section("NODE_LIST", this::node);
    section("EDGE_LIST", this::edge);
    if (!in.atEnd()) {
      throw in.expected("the end of the file");
    }
    inputs.forEach((id, line) -> requirePort(id, line, "IN"));
    outputs.forEach((id, line) -> requirePort(id, line, "OUT"));
    Set<Integer> ports = new TreeSet<>(inputs.keySet());
    ports.addAll(outputs.keySet());

    // The thesis writes "=" both for a copy and for a comparison.
    Map<Integer, Long> operands =
        edges.values().stream()
            .filter(edge -> !edge.isControl())
            .collect(Collectors.groupingBy(Edge::to, Collectors.counting()));
    nodes.replaceAll(
        (id, node) ->
            node.label().equals(Gcdfg.COPY) && operands.getOrDefault(id, 0L) == 2
                ? new Node(id, Op.EQUAL.label(), node.attributes())
                : node);
    Gcdfg graph =
        new Gcdfg(
            file.stem(),
            variables,
            ports,
            List.copyOf(nodes.values()),
            List.copyOf(edges.values()));
    Asap schedule = new Asap(graph);
    for (Node node : graph.nodes()) {
      if (!node.isControl() && schedule.step(node.id()) == 0) {
        throw file.error(
            requireNonNull(nodeLines.get(node.id())),
            "node "
                + node.id()
                + " is in or behind a cycle of operations; a loop goes through an E and an S");
      }
    }
    return graph;
  }

  private void open(String keyword) {
    in.expect("(");
    if (!in.peek().text().equalsIgnoreCase(keyword)) {
      throw in.expected(keyword);
    }
    in.next();
  }

  private void section(String keyword, Runnable entry) {
    open(keyword);
    while (in.accept("(")) {
      entry.run();
      in.expect(")");
    }
    in.expect(")");
  }

  private List<String> rest() {
    List<String> words = new ArrayList<>();
    while (!in.at(")")) {
      words.add(in.word());
    }
    return words;
  }

  private int id() {
    if (!in.peek().text().matches("\\d{1,9}")) {
      throw in.expected("a number");
    }
    return Integer.parseInt(in.word());
  }

  /** Each number with its line. */
  private Map<Integer, Integer> ports(String keyword) {
    Map<Integer, Integer> ids = new LinkedHashMap<>();
    section(
        keyword,
        () -> {
          while (!in.at(")")) {
            int line = in.line();
            ids.put(id(), line);
          }
        });
    return ids;
  }

  private void requirePort(int id, int line, String label) {
    Node node = nodes.get(id);
    if (node == null || !node.label().equals(label)) {
      throw file.error(
          line,
          "the port "
              + id
              + " must be an "
              + label
              + " node, but "
              + (node == null ? "there is no such node" : "it is " + node.label()));
    }
  }

  private void warn(String problem) {
    warnings.accept(file.name() + ":" + in.line() + ": " + problem);
  }

  private boolean isControl(String otherLetter) {
    if (!in.peek().text().matches("(?i)C|" + otherLetter)) {
      throw in.expected("the type C or " + otherLetter);
    }
    return in.word().equalsIgnoreCase("C");
  }

  /** The first attribute may be a bare delay. */
  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    List<String> words = rest();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String[] halves =
          (i == 0 && word.matches("\\d+(\\.\\d+)?") ? "delay=" + word : word).split("=", 2);
      if (!word.equals(Gcdfg.PLAIN)
          && (halves.length < 2 || attributes.put(halves[0], halves[1]) != null)) {
        throw in.error("after a delay, give each attribute once, as NAME=VALUE; this is " + word);
      }
    }
    return attributes;
  }

  private void node() {
    int id = id();
    String label = in.word();
    boolean isControl = isControl("O");
    Node node =
        new Node(
            id,
            SPELLINGS.getOrDefault(label.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""), label),
            attributes());
    if (nodes.put(id, node) != null) {
      throw in.error("there are two nodes " + id);
    }
    nodeLines.put(id, in.line());
    if (isControl != node.isControl()) {
      warn(
          "node "
              + id
              + " is "
              + label
              + ", so it is taken as "
              + (node.isControl() ? "a control node" : "an operation"));
    }
  }

  private Node endpoint() {
    int id = id();
    Node node = nodes.get(id);
    if (node == null) {
      throw in.error("there is no node " + id);
    }
    return node;
  }

  private void edge() {
    int id = id();
    String label = in.word();
    boolean saysControl = isControl("V");
    Node from = endpoint();
    Node to = in.accept(Gcdfg.PLAIN) ? null : endpoint();
    boolean isControl =
        from.isControl()
            || (to != null && to.isControl())
            || (saysControl && !variables.containsKey(label));
    if (isControl != saysControl) {
      warn(
          "edge "
              + id
              + " is taken as "
              + (isControl
                  ? "a control edge, as it touches a control node"
                  : "a variable edge, as it carries " + label));
    }
    if (!isControl
        && !from.label().equals(Gcdfg.CONSTANT)
        && variables.putIfAbsent(label, List.of()) == null) {
      warn(label + " is not declared");
    }
    if (edges.put(
            id,
            new Edge(
                id,
                isControl && !saysControl ? Gcdfg.PLAIN : label,
                isControl,
                from.id(),
                to == null ? Gcdfg.NOWHERE : to.id(),
                attributes()))
        != null) {
      throw in.error("there are two edges " + id);
    }
  }
}
