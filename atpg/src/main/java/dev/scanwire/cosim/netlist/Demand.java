package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the gates of a circuit as they are asked for, each after those that it reads. Logic may be
 * deeper than the call stack, so a rule runs twice: once dry, to learn what it asks for, and again
 * when that is there. What it asks for must not depend on the answers.
 */
final class Demand {
  /** Gives the node for a net in one of several tables. */
  @FunctionalInterface
  interface Rule {
    int node(int table, int net);
  }

  /** The origin of a node or a pin that stands for nothing in the netlist. */
  static final int NO_ORIGIN = -1;

  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  private final Netlist netlist;
  private final Rule rule;
  private final Gates.Builder gates = new Gates.Builder();
  private final int[] @Nullable [] tables;
  private final Deque<Long> pending = new ArrayDeque<>();
  private final BitSet named = new BitSet();
  private final IntStream.Builder nodeOrigins = IntStream.builder();
  private final IntStream.Builder pinOrigins = IntStream.builder();
  private final Map<Gate, Integer> constants = new EnumMap<>(Gate.class);
  private final Map<Integer, String> causes = new HashMap<>();
  private boolean dry;
  private boolean running;

  Demand(Netlist netlist, int tables, Rule rule) {
    this.netlist = netlist;
    this.rule = rule;
    this.tables = new int[tables][];
  }

  boolean isDry() {
    return dry;
  }

  private int[] table(int table) {
    int[] nodes = tables[table];
    if (nodes == null) {
      nodes = new int[netlist.gates().size()];
      Arrays.fill(nodes, UNSEEN);
      tables[table] = nodes;
    }
    return nodes;
  }

  void put(int table, int net, int node) {
    table(table)[net] = node;
  }

  int get(int table, int net) {
    int node = table(table)[net];
    if (node == OPEN) {
      throw new InputException(
          netlist.file() + ": a loop runs through latches that are open at a capture");
    }
    if (node == UNSEEN) {
      pending.push((long) table << 32 | net);
      if (!running) {
        run();
      }
    }
    return Math.max(0, table(table)[net]);
  }

  private void run() {
    running = true;
    while (!pending.isEmpty()) {
      int table = (int) (pending.element() >>> 32);
      int net = pending.element().intValue();
      int[] nodes = table(table);
      dry = nodes[net] == UNSEEN;
      if (dry) {
        nodes[net] = OPEN;
        rule.node(table, net);
      } else {
        pending.pop();
        nodes[net] = nodes[net] == OPEN ? rule.node(table, net) : nodes[net];
      }
    }
    running = false;
  }

  /**
   * Adds a gate that stands for one of the netlist.
   *
   * @param pins for each of {@code reads}, the netlist's pin
   */
  int copy(Gate gate, @Nullable String name, int origin, int[] reads, int[] pins) {
    if (dry) {
      return 0;
    }
    int node = gates.add(gate, name, reads);
    named.set(node, name != null);
    nodeOrigins.add(origin);
    Arrays.stream(pins).forEach(pinOrigins::add);
    return node;
  }

  /** Adds a gate with the name of a net, which reads only nodes with no names. */
  int named(Gate gate, @Nullable String name, int origin, int... reads) {
    int[] pins = new int[reads.length];
    Arrays.fill(pins, NO_ORIGIN);
    return copy(gate, name, origin, reads, pins);
  }

  int gate(Gate gate, int... reads) {
    return named(gate, null, NO_ORIGIN, reads);
  }

  boolean isNamed(int node) {
    return named.get(node);
  }

  int constant(char level) {
    return dry ? 0 : constants.computeIfAbsent(level == '1' ? Gate.ONE : Gate.ZERO, this::gate);
  }

  /** Adds a source of X, with its cause for a message. */
  int unknown(@Nullable String name, int origin, Supplier<String> cause) {
    int node = named(Gate.UNKNOWN, name, origin);
    if (!dry) {
      causes.put(node, cause.get());
    }
    return node;
  }

  /** A value that is X while {@code doubt} is 1. */
  int unless(int value, int doubt, Supplier<String> cause) {
    return gate(Gate.XOR, value, gate(Gate.AND, doubt, unknown(null, NO_ORIGIN, cause)));
  }

  int mux(int select, int whenZero, int whenOne) {
    return gate(
        Gate.OR, gate(Gate.AND, select, whenOne), gate(Gate.AND, gate(Gate.NOT, select), whenZero));
  }

  /** What has been made, with the origins of its nodes and pins. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Made(Gates gates, int[] nodeOrigins, int[] pinOrigins, Map<Integer, String> causes) {}

  Made finish() {
    return new Made(
        gates.build(), nodeOrigins.build().toArray(), pinOrigins.build().toArray(), causes);
  }
}
