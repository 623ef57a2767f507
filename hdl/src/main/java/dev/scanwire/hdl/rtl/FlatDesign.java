package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.gates.CaptureGates;
import dev.scanwire.runtime.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A whole design without its hierarchy, for simulation and analysis. Names are dotted paths of
 * instance names, a bus is a wire, and every expression is a small tree. It is immutable.
 */
@Internal
public final class FlatDesign {
  private final Flattener source;
  private final Elaboration body;
  private final Map<Signal, Expr> wires;
  private final Map<String, Storage> byName = new HashMap<>();
  private final Map<Signal, Signal> origins = new HashMap<>();

  /**
   * Flattens a design. An outside module is replaced by its model, if it has one.
   *
   * @param top its top module
   * @throws IllegalStateException if a port is not connected, or a wire depends on itself
   */
  public FlatDesign(RtlModule top) {
    source = new Flattener(top);
    body = new Elaboration(source.flat);
    wires = body.wires();
    body.declarations().forEach(item -> byName.put(item.name(), item));
    for (Signal wire : wiresBehind(wires.keySet(), wire -> !(wires.get(wire) instanceof Signal))) {
      origins.put(wire, origin((Signal) requireNonNull(wires.get(wire))));
    }
  }

  /** {@return the name of the top module} */
  public String name() {
    return source.flat.name();
  }

  /** {@return every signal, memory and shift register} */
  public Collection<Storage> declarations() {
    return body.declarations();
  }

  /** {@return the design's block of gates, if it has one} */
  public Optional<GateBlock> gates() {
    return GateBlock.of(source.flat);
  }

  /**
   * {@return the block of gates as a core}
   *
   * @deprecated use {@link #gates}
   */
  @Deprecated
  public Optional<Core> core() {
    GateBlock block = source.flat.contents.gates;
    return block != null && block.network() instanceof CaptureGates g
        ? Optional.of(new Core(g.logic(), g.chains(), block.registers(), g.counter()))
        : Optional.empty();
  }

  /** {@return the latches} */
  public List<Driver> latches() {
    return body.latches();
  }

  /** {@return by the path of its instance, the name of each outside module that has no model} */
  public Map<String, String> unmodelled() {
    return Collections.unmodifiableMap(source.unmodelled);
  }

  /** {@return for each bus with a driver, the wire that is 1 while two of its drivers disagree} */
  public Map<Signal, Signal> contention() {
    return Collections.unmodifiableMap(source.contention);
  }

  /** {@return for an inout of the top module, the input that it follows while it is not driven} */
  public Optional<Signal> outsideLevel(Signal inout) {
    return Optional.ofNullable(source.outsideLevels.get(inout));
  }

  /** {@return the signals among the declarations} */
  public List<Signal> signals() {
    return declarations().stream()
        .filter(Signal.class::isInstance)
        .map(Signal.class::cast)
        .toList();
  }

  /** {@return the item with that path, if there is one} */
  public Optional<Storage> find(String path) {
    return Optional.ofNullable(byName.get(path));
  }

  /** {@return the signal with that path} There must be one. */
  public Signal signal(String path) {
    return (Signal) requireNonNull(byName.get(path), path);
  }

  /** {@return a wire's value} A register, a latch, an input and a cell's output have none. */
  public Optional<Expr> driver(Signal signal) {
    return Optional.ofNullable(wires.get(signal));
  }

  /** {@return the signal that this one is another name for, across ports, or else itself} */
  public Signal origin(Signal signal) {
    return origins.getOrDefault(signal, signal);
  }

  /** {@return the origin of an item's clock: an input, or the wire or register that makes it} */
  public Optional<Signal> clock(Storage item) {
    return item.domain().map(domain -> origin(domain.clock()));
  }

  /** {@return the statements that change the wanted registers, memories and shift registers} */
  public List<Statement> updates(Predicate<Storage> wanted) {
    return Statement.select(body.updates(), wanted);
  }

  /** {@return the updates in groups, as {@link Elaboration#updatesBy} gives them} */
  public <K> Map<K, List<Statement>> updatesBy(Function<Storage, K> key) {
    return body.updatesBy(key);
  }

  /**
   * Lists the wires that some values depend on.
   *
   * @return each wire once, after those that it reads
   * @throws IllegalStateException if a wire depends on itself
   */
  public List<Signal> wiresBehind(Collection<? extends Expr> values) {
    return wiresBehind(values, wire -> false);
  }

  /**
   * {@return as {@link #wiresBehind(Collection)}, without the known wires or what only they read}
   */
  public List<Signal> wiresBehind(Collection<? extends Expr> values, Predicate<Signal> known) {
    Set<Signal> ordered = new LinkedHashSet<>();
    Set<Signal> entered = new LinkedHashSet<>();
    Deque<Signal> path = new ArrayDeque<>();
    Deque<Iterator<Signal>> unread = new ArrayDeque<>(List.of(wiresIn(values)));
    while (!path.isEmpty() || unread.element().hasNext()) {
      if (!unread.element().hasNext()) {
        unread.pop();
        entered.remove(path.element());
        ordered.add(path.pop());
        continue;
      }
      Signal wire = unread.element().next();
      if (!ordered.contains(wire) && !known.test(wire)) {
        if (!entered.add(wire)) {
          throw new IllegalStateException("combinational loop through " + entered);
        }
        path.push(wire);
        unread.push(wiresIn(List.of(requireNonNull(wires.get(wire)))));
      }
    }
    return List.copyOf(ordered);
  }

  private Iterator<Signal> wiresIn(Collection<? extends Expr> values) {
    List<Signal> found = new ArrayList<>();
    for (Expr value : values) {
      value.walk(
          part -> {
            if (part instanceof Signal wire && wires.containsKey(wire)) {
              found.add(wire);
            }
          });
    }
    return found.iterator();
  }
}
