package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code tran}, with which synthesis tools give a three-state net a second name. */
final class Joins {
  private record Join(int one, int other, long line) {}

  private final Body body;
  private final List<Join> joins = new ArrayList<>();

  /** By net, one that stands for it. */
  private final Map<Integer, Integer> kept = new LinkedHashMap<>();

  Joins(Body body) {
    this.body = body;
  }

  void read() {
    Cursor in = body.in;
    in.expect("tran");
    do {
      if (!in.at("(")) {
        in.name();
      }
      in.expect("(");
      int[] one = body.values.targets(body.parser.primary());
      in.expect(",");
      int[] other = body.values.targets(body.parser.primary());
      if (one.length != 1 || other.length != 1) {
        throw in.error("\"tran\" joins two nets of one bit each");
      }
      joins.add(new Join(one[0], other[0], in.line()));
      in.expect(")");
    } while (in.accept(","));
    in.expect(";");
  }

  /** Moves all that is on the joined nets to one of them, which is a port if they have one. */
  void finish() {
    if (joins.isEmpty()) {
      return;
    }
    Template module = body.module;
    Map<Integer, Template.Direction> ports = new HashMap<>();
    module
        .ports
        .values()
        .forEach(port -> port.signal().nets().forEach(net -> ports.put(net, port.direction())));
    for (Join join : joins) {
      int one = root(join.one);
      int other = root(join.other);
      if (one == other) {
        continue;
      }
      if (rank(ports.get(one)) == 2 && rank(ports.get(other)) == 2) {
        throw InputException.at(
            module.file,
            join.line,
            "\"tran\" between two ports that are not outputs is not modelled");
      }
      boolean first = rank(ports.get(one)) >= rank(ports.get(other));
      kept.put(first ? other : one, first ? one : other);
    }
    module.parts.replaceAll(part -> part.renumbered(this::root, part.line()));
    List.copyOf(kept.keySet()).forEach(net -> module.wire(net, root(net)));
  }

  private static int rank(Template.@Nullable Direction direction) {
    return direction == null ? 0 : direction == Template.Direction.OUTPUT ? 1 : 2;
  }

  private int root(int net) {
    int root = net;
    for (Integer next = kept.get(root); next != null; next = kept.get(root)) {
      root = next;
    }
    if (root != net) {
      kept.put(net, root);
    }
    return root;
  }
}
