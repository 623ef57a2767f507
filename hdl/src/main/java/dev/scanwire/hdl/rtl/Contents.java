package dev.scanwire.hdl.rtl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been described in one {@link RtlModule} so far. */
final class Contents {
  String name;
  final List<Port> ports = new ArrayList<>();
  final Map<String, Storage> declared = new LinkedHashMap<>();

  /** The wires that this module assigns, as opposed to its inputs and its instances' outputs. */
  final Set<Signal> wires = new LinkedHashSet<>();

  final List<Instance> instances = new ArrayList<>();
  final List<Statement> statements = new ArrayList<>();
  final List<Driver> latches = new ArrayList<>();
  final List<Driver> busDrivers = new ArrayList<>();
  @Nullable GateBlock gates;

  /** The block that takes the next statement: the body of the innermost open condition. */
  List<Statement> open = statements;

  private int openConditions;

  private final Map<String, Port> portsByName = new HashMap<>();
  private final Set<String> lowerCaseNames = new HashSet<>();

  Contents(String name) {
    this.name = name;
  }

  <T extends Storage> T declare(T item) {
    if (declared.putIfAbsent(item.name(), item) != null) {
      throw new IllegalArgumentException(name + " already has a " + item.name());
    }
    lowerCaseNames.add(item.name().toLowerCase(Locale.ROOT));
    return item;
  }

  Signal declare(String signal, Signal.Kind kind, int width) {
    return declare(new Signal(this, signal, kind, null, Expr.of(0, width)));
  }

  /** Whether a name is taken in VHDL, which ignores case. */
  boolean isTaken(String wanted) {
    return lowerCaseNames.contains(wanted.toLowerCase(Locale.ROOT));
  }

  /** The wanted name made legal in both languages, with a number if it is taken. */
  String freeName(String wanted) {
    String stem = wanted.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
    String free = stem;
    for (int number = 2; isTaken(free); number++) {
      free = stem + "_" + number;
    }
    return free;
  }

  Signal wire(String wire, int width) {
    Signal signal = declare(wire, Signal.Kind.WIRE, width);
    wires.add(signal);
    return signal;
  }

  Signal wire(String wire, Expr value) {
    Signal signal = wire(wire, value.width());
    statements.add(new Statement.Assign(signal, value));
    return signal;
  }

  Signal latch(String latch, Expr enable, Expr data) {
    Folding.requireWidth("the enable of " + latch, enable, 1);
    Signal signal = declare(latch, Signal.Kind.LATCH, data.width());
    // The writers list what a latch reads, so each operand is one signal, or its inverse.
    boolean plain = (enable instanceof Expr.Not not ? not.operand() : enable) instanceof Signal;
    latches.add(
        new Driver(
            signal,
            plain ? enable : wire(freeName(latch + "_enable"), enable),
            data instanceof Signal ? data : wire(freeName(latch + "_data"), data)));
    return signal;
  }

  Signal addPort(Signal signal, boolean isInput, String meaning) {
    Port port = new Port(signal, isInput, meaning);
    ports.add(port);
    portsByName.putIfAbsent(signal.name(), port);
    return signal;
  }

  /** An inout is found as either direction. */
  Signal port(String wanted, boolean isInput) {
    Port port = portsByName.get(wanted);
    if (port == null || (port.isInput() != isInput && !port.isInout())) {
      throw new IllegalArgumentException(
          name + " has no " + (isInput ? "input " : "output ") + wanted);
    }
    return port.signal();
  }

  void add(Statement statement) {
    if (statement instanceof Statement.Assign a
        && !a.target().isRegister()
        && !wires.contains(a.target())) {
      throw new IllegalArgumentException(
          a.target().isBus() || a.target().isLatch()
              ? a.target() + " is a bus or a latch, which cannot be set"
              : a.target() + " is driven from outside " + name);
    }
    open.add(statement);
  }

  void describe(List<Statement> into, Runnable body) {
    List<Statement> outer = open;
    open = into;
    openConditions++;
    body.run();
    openConditions--;
    open = outer;
  }

  boolean isUnconditional() {
    return openConditions == 0;
  }

  void place(GateBlock block) {
    if (gates != null) {
      throw new IllegalStateException(name + " already has a block of gates");
    }
    gates = block;
  }

  /** Adds a module and those below it, each after those that it uses. */
  static void collect(RtlModule module, Map<String, RtlModule> all) {
    if (!module.equals(all.get(module.name()))) {
      for (Instance instance : module.instances()) {
        if (instance.outside().isEmpty()) {
          collect(instance.module(), all);
        }
      }
      if (all.putIfAbsent(module.name(), module) != null) {
        throw new IllegalStateException("two different modules are named " + module.name());
      }
    }
  }
}
