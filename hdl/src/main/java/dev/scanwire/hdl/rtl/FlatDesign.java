package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.Internal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A whole design without its hierarchy, for simulation and analysis. Names are dotted paths. */
@Internal
public final class FlatDesign {
  private final RtlModule module;
  private final Map<Signal, Expr> wires;
  private final Map<String, Storage> byName = new HashMap<>();

  public FlatDesign(RtlModule top) {
    module = Flattener.flatten(top);
    wires = module.wires();
    module.declarations().forEach(item -> byName.put(item.name(), item));
  }

  public String name() {
    return module.name();
  }

  public Collection<Storage> declarations() {
    return module.declarations();
  }

  public Optional<GateBlock> gates() {
    return module.gates();
  }

  public List<Signal> signals() {
    return declarations().stream()
        .filter(Signal.class::isInstance)
        .map(Signal.class::cast)
        .toList();
  }

  public Optional<Storage> find(String path) {
    return Optional.ofNullable(byName.get(path));
  }

  public Signal signal(String path) {
    return (Signal) requireNonNull(byName.get(path), path);
  }

  /** What drives a wire. A register, a top-level input and a cell's output have nothing. */
  public Optional<Expr> driver(Signal signal) {
    return Optional.ofNullable(wires.get(signal));
  }

  /** The signal that this one is another name for, across ports and plain assignments. */
  public Signal origin(Signal signal) {
    return wires.get(signal) instanceof Signal source ? origin(source) : signal;
  }

  /** The top-level clock that writes an item. */
  public Optional<Signal> clock(Storage item) {
    return item.domain().map(domain -> origin(domain.clock()));
  }

  /** As {@link RtlModule#updates}. */
  public List<Statement> updates(Predicate<Storage> wanted) {
    return module.updates(wanted);
  }

  /**
   * The wires that some values need, each after those that it reads.
   *
   * @throws IllegalStateException if a wire depends on itself
   */
  public List<Signal> wiresBehind(Collection<? extends Expr> values) {
    Set<Signal> ordered = new LinkedHashSet<>();
    values.forEach(value -> order(value, ordered, new LinkedHashSet<>()));
    return List.copyOf(ordered);
  }

  private void order(Expr value, Set<Signal> ordered, Set<Signal> path) {
    value.walk(
        part -> {
          if (part instanceof Signal wire && wires.containsKey(wire) && !ordered.contains(wire)) {
            if (!path.add(wire)) {
              throw new IllegalStateException("combinational loop through " + path);
            }
            order(requireNonNull(wires.get(wire)), ordered, path);
            path.remove(wire);
            ordered.add(wire);
          }
        });
  }
}
