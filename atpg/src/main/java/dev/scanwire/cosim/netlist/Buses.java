package dev.scanwire.cosim.netlist;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the drivers of each three-state net with gates. The strongest drivers that are on give
 * its level. It is X while they disagree, and while none is on.
 */
final class Buses {
  /** Nets for what a bus gives, which is 0 while it floats, and for whether any driver is on. */
  private record Bus(int value, int on) {}

  private static final int MOST_SWITCHES = 64;

  private final FlatNets flat;
  private final Map<Integer, Bus> buses = new LinkedHashMap<>();

  /** By net that is another name, the net that it names. */
  private final Map<Integer, Integer> roots = new HashMap<>();

  private long line;

  private Buses(FlatNets flat) {
    this.flat = flat;
  }

  /**
   * Leaves each net with one gate, wire or state at most.
   *
   * @throws InputException if two gates that are always on drive one net differently
   */
  static void resolve(FlatNets flat) {
    Buses all = new Buses(flat);
    for (int net = 0, size = flat.size(); net < size; net++) {
      if (all.isShared(net)) {
        all.dropTwins(net);
        all.passStrengths(net);
      }
    }
    for (int net = 0, size = flat.size(); net < size; net++) {
      if (all.isShared(net)) {
        all.buses.put(net, new Bus(flat.net(), flat.net()));
      }
    }
    Map<Integer, List<Part>> drivers = new HashMap<>();
    all.buses.keySet().forEach(net -> drivers.put(net, flat.get(net).drivers));
    all.buses.forEach((net, bus) -> all.build(net, bus, requireNonNull(drivers.get(net))));
  }

  private boolean isShared(int net) {
    List<Part> drivers = flat.get(net).drivers;
    return drivers.size() > 1 || (drivers.size() == 1 && drivers.get(0) instanceof Part.Switch);
  }

  /** Whether a net is driven whatever its inputs are. */
  static boolean isAlwaysDriven(FlatNets flat, int net) {
    Buses buses = new Buses(flat);
    return flat.get(net).drivers.stream().anyMatch(buses::isAlwaysOn);
  }

  /** Whether a driver is a three-state one, or another name for a net that has only such. */
  static boolean canFloat(FlatNets flat, Part driver) {
    List<Part> sources =
        driver instanceof Part.Wire wire
            ? flat.get(new Buses(flat).root(wire.in())).drivers
            : List.of(driver);
    return !sources.isEmpty() && sources.stream().allMatch(Part.Switch.class::isInstance);
  }

  private boolean isAlwaysOn(Part part) {
    Part source = part;
    if (part instanceof Part.Wire wire) {
      List<Part> drivers = flat.get(root(wire.in())).drivers;
      source = drivers.size() == 1 ? drivers.get(0) : null;
    }
    return source instanceof Part.Logic || source instanceof Part.Store;
  }

  /** Follows a net back through its other names. */
  private int root(int start) {
    List<Integer> path = new ArrayList<>();
    int net = start;
    while (!roots.containsKey(net) && !isShared(net) && only(net) instanceof Part.Wire wire) {
      path.add(net);
      roots.put(net, net);
      net = wire.in();
    }
    int root = roots.getOrDefault(net, net);
    path.forEach(name -> roots.put(name, root));
    return root;
  }

  private @Nullable Part only(int net) {
    List<Part> drivers = flat.get(net).drivers;
    return drivers.size() == 1 ? drivers.get(0) : null;
  }

  /** A transistor passes a pull as a pull, which another driver can still overcome. */
  private void passStrengths(int net) {
    List<Part> drivers = new ArrayList<>();
    for (Part driver : flat.get(net).drivers) {
      pass(driver, drivers, 0);
    }
    flat.get(net).drivers = drivers;
  }

  private void pass(Part driver, List<Part> into, int depth) {
    if (!(driver instanceof Part.Switch gate)
        || gate.strength() != Part.Strength.STRONG
        || flat.get(gate.in()).drivers.stream().noneMatch(Part.Switch.class::isInstance)) {
      into.add(driver);
      return;
    }
    line = gate.line();
    Limits limits = new Limits(problem -> InputException.at(flat.file, gate.line(), problem));
    limits.require(depth + 1L, MOST_SWITCHES, "switches in a row");
    for (Part before : flat.get(gate.in()).drivers) {
      limits.require(flat.size(), Template.MOST_PARTS, "nets after flattening");
      if (before instanceof Part.Switch first) {
        int both = and(first.enable(), gate.enable());
        pass(
            new Part.Switch(gate.out(), first.in(), both, first.strength(), line), into, depth + 1);
      } else {
        int in = before instanceof Part.Wire wire ? wire.in() : gate.in();
        into.add(new Part.Switch(gate.out(), in, gate.enable(), gate.strength(), line));
      }
    }
  }

  /** Buffers side by side, as in a clock mesh, are one driver. */
  private void dropTwins(int net) {
    List<Part> always = flat.get(net).drivers.stream().filter(this::isAlwaysOn).toList();
    for (Part twin : always.subList(Math.min(1, always.size()), always.size())) {
      if (origin(twin) != origin(always.get(0)) || origin(twin) / 2 == net) {
        throw InputException.at(
            flat.file,
            twin.line(),
            "%s is driven twice, here and on line %d"
                .formatted(
                    flat.get(net).name == null
                        ? flat.get(net).label()
                        : "\"" + flat.get(net).name + "\"",
                    always.get(0).line()));
      }
      flat.get(net).drivers.remove(twin);
    }
  }

  /** Twice the net that a driver repeats through buffers, plus 1 if it inverts it. */
  private long origin(Part driver) {
    int net = driver.out();
    int odd = 0;
    Part part = driver;
    for (int steps = 0; steps < flat.size(); steps++) {
      boolean inverts = part instanceof Part.Logic logic && logic.gate() == Gate.NOT;
      if (part == null
          || !(inverts
              || part instanceof Part.Wire
              || (part instanceof Part.Logic logic && logic.gate() == Gate.BUF))) {
        break;
      }
      odd ^= inverts ? 1 : 0;
      net = part.reads().findFirst().orElseThrow();
      part = only(net);
    }
    return 2L * net + odd;
  }

  private void build(int net, Bus bus, List<Part> drivers) {
    line = drivers.get(0).line();
    int unknown =
        flat.unknown(
            "the bus \"" + flat.get(net).label() + "\" floats, or its drivers disagree", line);
    Map<Part.Strength, List<Bus>> layers = new EnumMap<>(Part.Strength.class);
    for (Part driver : drivers) {
      Part.Strength strength =
          driver instanceof Part.Switch gate ? gate.strength() : Part.Strength.STRONG;
      layers.computeIfAbsent(strength, unused -> new ArrayList<>()).add(share(driver));
    }
    Bus all =
        layers.values().stream()
            .map(
                layer ->
                    layer.stream()
                        .reduce((one, other) -> beside(one, other, unknown))
                        .orElseThrow())
            .reduce(
                (strong, weak) ->
                    new Bus(
                        or(strong.value, and(not(strong.on), weak.value)), or(strong.on, weak.on)))
            .orElseThrow();
    flat.redrive(bus.value, Gate.BUF, line, all.value);
    flat.redrive(bus.on, Gate.BUF, line, all.on);
    flat.redrive(net, Gate.OR, line, bus.value, and(not(bus.on), unknown));
  }

  private Bus share(Part driver) {
    if (driver instanceof Part.Switch gate) {
      Bus passed = passed(gate.in());
      int enable = flat.gate(Gate.BUF, line, gate.enable());
      return new Bus(and(enable, passed.value), and(enable, passed.on));
    }
    if (driver instanceof Part.Wire wire) {
      return passed(wire.in());
    }
    if (driver instanceof Part.Logic logic && logic.gate() != Gate.INPUT) {
      return new Bus(flat.gate(logic.gate(), line, logic.ins()), flat.gate(Gate.ONE, line));
    }
    throw InputException.at(
        flat.file, line, "\"" + flat.get(driver.out()).label() + "\" is both stored and driven");
  }

  /** What a net gives to a switch: nothing while it floats. */
  private Bus passed(int net) {
    int root = root(net);
    Bus bus = buses.get(root);
    if (bus != null) {
      return bus;
    }
    boolean floats = flat.get(root).drivers.isEmpty();
    return new Bus(
        floats ? flat.gate(Gate.ZERO, line) : flat.gate(Gate.BUF, line, net),
        flat.gate(floats ? Gate.ZERO : Gate.ONE, line));
  }

  /** Two drivers of one strength. If one is held off, constants leave just the other. */
  private Bus beside(Bus one, Bus other, int unknown) {
    int clash =
        flat.gate(
            Gate.AND,
            line,
            one.on,
            other.on,
            flat.gate(Gate.XOR, line, one.value, other.value),
            unknown);
    return new Bus(
        flat.gate(Gate.XOR, line, or(one.value, other.value), clash), or(one.on, other.on));
  }

  private int and(int one, int other) {
    return flat.gate(Gate.AND, line, one, other);
  }

  private int or(int one, int other) {
    return flat.gate(Gate.OR, line, one, other);
  }

  private int not(int net) {
    return flat.gate(Gate.NOT, line, net);
  }
}
