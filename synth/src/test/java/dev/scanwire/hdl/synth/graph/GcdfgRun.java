package dev.scanwire.hdl.synth.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Executes a combined graph once, on unsigned bytes. It knows only the graph, not its source. */
final class GcdfgRun {
  private GcdfgRun() {}

  static Map<String, Long> run(Gcdfg graph, Map<String, Long> before) {
    Map<String, Long> store = new HashMap<>(before);
    Map<Integer, Gcdfg.Node> nodes = graph.byId();
    Map<Integer, Gcdfg.Region> regions =
        graph.regions().stream().collect(Collectors.toMap(Gcdfg.Region::start, region -> region));
    long last = 0;
    int at = 1;
    for (int moves = 0; moves < 10_000; moves++) {
      if (regions.containsKey(at)) {
        last = execute(graph, regions.get(at), store);
        at = regions.get(at).end();
      }
      String wanted = !nodes.get(at).label().equals("FORK") ? ".*" : last != 0 ? "True" : "False";
      List<Gcdfg.Edge> ways =
          graph.outgoing().getOrDefault(at, List.of()).stream()
              .filter(edge -> edge.label().matches(wanted))
              .toList();
      if (ways.isEmpty()) {
        return store;
      }
      assertThat(ways).hasSize(1);
      at = ways.get(0).to();
    }
    throw new AssertionError("the graph does not end");
  }

  private static long execute(Gcdfg graph, Gcdfg.Region region, Map<String, Long> store) {
    Asap schedule = new Asap(graph);
    Map<String, Long> atEntry = Map.copyOf(store);
    Map<Integer, Long> values = new HashMap<>();
    long last = 0;
    for (Gcdfg.Node node :
        region.operations().stream()
            .sorted(Comparator.comparingInt(one -> schedule.step(one.id())))
            .toList()) {
      List<Gcdfg.Edge> in =
          graph.incoming().get(node.id()).stream().filter(edge -> !edge.isControl()).toList();
      long a = in.isEmpty() ? 0 : values.get(in.get(0).from());
      long b = in.size() < 2 ? 0 : values.get(in.get(1).from());
      String name = graph.outgoing().get(node.id()).get(0).label();
      last =
          0xff
              & switch (node.label()) {
                case "IN" -> atEntry.getOrDefault(name, 0L);
                case "C.Gen" -> Long.parseLong(name);
                case "=", "OUT" -> a;
                case "+" -> a + b;
                case "-" -> a - b;
                case "*" -> a * b;
                case "/" -> a / b;
                case "AND" -> a & b;
                case "OR" -> a | b;
                case ">" -> a > b ? 1 : 0;
                case "==" -> a == b ? 1 : 0;
                default -> throw new AssertionError(node);
              };
      values.put(node.id(), last);
      if (node.label().equals("OUT")) {
        store.put(in.get(0).label(), last);
      }
    }
    return last;
  }
}
