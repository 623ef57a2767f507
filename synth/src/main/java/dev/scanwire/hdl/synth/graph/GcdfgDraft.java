package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A combined graph as it is being built. */
final class GcdfgDraft {
  final List<Gcdfg.Node> nodes = new ArrayList<>();
  final List<Gcdfg.Edge> edges = new ArrayList<>();
  final Set<Integer> ports = new TreeSet<>();
  private final Map<String, List<String>> variables = new LinkedHashMap<>();
  private final Map<Variable, String> names = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  int node(String label, Map<String, String> attributes) {
    nodes.add(new Gcdfg.Node(nodes.size() + 1, label, attributes));
    return nodes.size();
  }

  int node(String label) {
    return node(label, Map.of());
  }

  void edge(String label, boolean isControl, int from, int to) {
    edges.add(new Gcdfg.Edge(edges.size() + 1, label, isControl, from, to, Map.of()));
  }

  /** Declares a variable under a name that no other has. */
  String declare(String wanted, Type type) {
    String name = wanted;
    while (variables.containsKey(name)) {
      name = wanted + "_" + (counts.merge(wanted, 1, Integer::sum) + 1);
    }
    variables.put(
        name,
        type instanceof Type.Bits bits
            ? (bits.signed()
                ? List.of("<" + bits.width() + ">", "signed")
                : List.of("<" + bits.width() + ">"))
            : List.of("values=" + type.leaves()));
    return name;
  }

  String name(Variable variable) {
    return names.computeIfAbsent(variable, unused -> declare(variable.name(), variable.type()));
  }

  Gcdfg finish(String name) {
    return new Gcdfg(name, variables, ports, nodes, edges);
  }
}
