package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The nets of a flattened design, each with all that drives it. */
final class FlatNets {
  /** A net. */
  static final class Net {
    @Nullable String name;
    List<Part> drivers = List.of();

    /** The level of a supply pin that it goes to. */
    @Nullable Gate supply;

    /** A black box that may drive it, by a pin of unknown direction. */
    @Nullable String box;

    /** The instance that it belongs to, and its number there. */
    private final String path;

    private final @Nullable Template owner;
    private final int index;

    private Net(String path, @Nullable Template owner, int index) {
      this.path = path;
      this.owner = owner;
      this.index = index;
    }

    /** The pin of an instance that it is, if nothing was connected there. */
    Optional<String> openPin() {
      return Optional.ofNullable(path.isEmpty() ? null : owner).stream()
          .flatMap(template -> template.ports.values().stream())
          .filter(
              port ->
                  port.direction() == Template.Direction.INPUT
                      && port.signal().nets().anyMatch(net -> net == index))
          .map(
              port ->
                  "pin \"%s\" of \"%s\" is open"
                      .formatted(port.signal().bitName(index - port.signal().first()), path))
          .findFirst();
    }

    String label() {
      if (name != null || owner == null || path.isEmpty()) {
        return name != null ? name : "a constant or an expression";
      }
      return owner.signals.values().stream()
          .filter(signal -> signal.nets().anyMatch(net -> net == index))
          .map(signal -> path + "/" + signal.bitName(index - signal.first()))
          .findFirst()
          .orElse("a net inside " + path);
    }
  }

  final String file;
  final Map<String, Integer> named = new HashMap<>();
  final List<Flop> flops = new ArrayList<>();

  /** By net: why it is X, and which black box reads it. */
  final Map<Integer, String> unknowns = new HashMap<>();

  final Map<Integer, String> sinks = new LinkedHashMap<>();

  /** The nets that something reads. */
  final BitSet read = new BitSet();

  private final List<Net> nets = new ArrayList<>();

  FlatNets(String file) {
    this.file = file;
  }

  int size() {
    return nets.size();
  }

  Net get(int net) {
    return nets.get(net);
  }

  /** Adds the net that has an index in an instance. */
  int net(String path, @Nullable Template owner, int index) {
    nets.add(new Net(path, owner, index));
    return nets.size() - 1;
  }

  int net() {
    return net("", null, 0);
  }

  /** Adds a gate that drives a new net. */
  int gate(Gate gate, long line, int... ins) {
    int out = net();
    add(new Part.Logic(gate, out, ins, line));
    return out;
  }

  int unknown(String cause, long line) {
    int net = gate(Gate.UNKNOWN, line);
    unknowns.put(net, cause);
    return net;
  }

  /** Of a net's names, the first is the one nearest the top. */
  void name(int net, String name) {
    named.putIfAbsent(name, net);
    if (get(net).name == null) {
      get(net).name = name;
    }
  }

  void add(Part part) {
    Net net = get(part.out());
    if (net.drivers.isEmpty()) {
      net.drivers = List.of(part);
    } else {
      net.drivers = net.drivers.size() == 1 ? new ArrayList<>(net.drivers) : net.drivers;
      net.drivers.add(part);
    }
    for (int in : reads(part)) {
      read.set(in);
    }
    if (part instanceof Part.Store store) {
      flops.add(store.flop());
    } else if (part instanceof Part.Wire wire && get(wire.in()).name == null) {
      get(wire.in()).name = net.name;
    }
  }

  /** As {@link Part#reads}, with no copy for a gate. */
  static int[] reads(Part part) {
    return part instanceof Part.Logic logic ? logic.ins() : part.reads().toArray();
  }

  /** Makes one gate a net's only driver. */
  void redrive(int net, Gate gate, long line, int... ins) {
    get(net).drivers = List.of(new Part.Logic(gate, net, ins, line));
  }

  void supply(int net, Gate level) {
    get(net).supply = level;
  }

  /** Connects a black box. Its outputs are X, and may share a bus. */
  void blackBoxPin(int net, String box, Template.@Nullable Direction direction, long line) {
    if (direction != Template.Direction.OUTPUT) {
      sinks.putIfAbsent(net, box);
      read.set(net);
    }
    if (direction == null) {
      get(net).box = box;
    } else if (direction != Template.Direction.INPUT) {
      driveFromBox(net, box, line);
    }
  }

  void driveFromBox(int net, String box, long line) {
    int unknown = unknown("\"" + box + "\" is a black box", line);
    add(new Part.Switch(net, unknown, gate(Gate.ONE, line), Part.Strength.STRONG, line));
  }
}
