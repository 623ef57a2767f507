package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.select.Component;
import dev.scanwire.hdl.synth.select.UnitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds operations to units, first come, first served. Two share one if they are in different
 * states or on paths that exclude each other, and if that closes no loop through the units'
 * multiplexers.
 */
final class Units {
  /** An operation that does not fit in this cycle. */
  static final class Cut extends RuntimeException {
    Cut(String reason) {
      super(reason, null, false, false);
    }
  }

  /** An adder, a multiplier or the like. */
  static final class Unit {
    final UnitKind kind;
    final @Nullable Controller controller;
    final List<Use> uses = new ArrayList<>();
    private final Set<Unit> feeders = new HashSet<>();

    Unit(UnitKind kind, @Nullable Controller controller) {
      this.kind = kind;
      this.controller = controller;
    }
  }

  /**
   * One operation on a unit.
   *
   * @param select turns the unit's inputs to it, unless a later use's does
   */
  record Use(
      Net result, Unit unit, Controller.@Nullable State state, int guard, Net select, int line) {}

  /** Where an operation is needed. A combinational process has no controller and no state. */
  record Site(@Nullable Controller controller, Controller.@Nullable State state, int line) {}

  private final Circuit circuit;
  private final Constraints constraints;
  private final List<Unit> all = new ArrayList<>();
  private final Map<Net, Use> uses = new HashMap<>();
  private final Map<Net, List<Use>> ofOperation = new HashMap<>();
  private final Map<Net, Long> starts = new HashMap<>();
  private final Map<Net, Set<Use>> behind = new HashMap<>();

  Units(Circuit circuit, Constraints constraints) {
    this.circuit = circuit;
    this.constraints = constraints;
  }

  List<Unit> all() {
    return all;
  }

  Optional<Use> use(Net net) {
    return Optional.ofNullable(uses.get(net));
  }

  /** Comparing with a constant for equality is the controller's work. */
  static Optional<UnitKind> kind(Net operation) {
    return Optional.ofNullable(
        switch (operation.operator()) {
          case ADD -> UnitKind.ADD;
          case SUBTRACT -> UnitKind.SUBTRACT;
          case MULTIPLY -> UnitKind.MULTIPLY;
          case DIVIDE, REMAINDER -> UnitKind.DIVIDE;
          case LESS -> UnitKind.COMPARE;
          case EQUAL -> operation.operand(1).isConstant() ? null : UnitKind.COMPARE;
          default -> null;
        });
  }

  /** Left to itself, it shares only what costs far more than the multiplexers. */
  private boolean isBound(UnitKind kind, Net operation) {
    return constraints.library() != null
        || constraints.limits().containsKey(kind)
        || ((kind == UnitKind.MULTIPLY || kind == UnitKind.DIVIDE)
            && !operation.operand(1).isConstant());
  }

  Net bind(Net operation, int guard, Site site) {
    UnitKind kind = kind(operation).orElse(null);
    if (kind == null || uses.containsKey(operation) || !isBound(kind, operation)) {
      return operation;
    }
    List<Use> twins = ofOperation.computeIfAbsent(operation, unused -> new ArrayList<>());
    for (Use twin : twins) {
      if (Objects.equals(twin.state(), site.state())
          && circuit.guards.andNot(guard, twin.guard()) == Guards.NEVER) {
        return twin.result();
      }
    }
    long start = arrival(operation);
    if (start + delay(kind) > constraints.periodPs()) {
      throw new Cut(
          "the operators chained here take %s, which is more than the clock's %s"
              .formatted(
                  Component.nanoseconds(start + delay(kind)),
                  Component.nanoseconds(constraints.periodPs())));
    }
    Unit unit =
        all.stream()
            .filter(old -> old.kind == kind && isFree(old, operation, guard, site))
            .findFirst()
            .orElseGet(() -> newUnit(kind, site));
    Net select = select(unit, guard, site);
    Use use = new Use(circuit.nets.copy(operation), unit, site.state(), guard, select, site.line());
    Stream.of(operation, select)
        .flatMap(net -> behind(net).stream())
        .forEach(feeder -> unit.feeders.add(feeder.unit()));
    starts.put(use.result(), Math.max(start, arrival(select)));
    unit.uses.add(use);
    uses.put(use.result(), use);
    twins.add(use);
    return use.result();
  }

  private Unit newUnit(UnitKind kind, Site site) {
    int limit = constraints.limits().getOrDefault(kind, Integer.MAX_VALUE);
    if (all.stream().filter(unit -> unit.kind == kind).count() >= limit) {
      throw new Cut("this needs more units to " + kind + " than the " + limit + " allowed");
    }
    all.add(new Unit(kind, site.controller()));
    return all.get(all.size() - 1);
  }

  private static List<Use> usesIn(Unit unit, Controller.@Nullable State state) {
    return unit.uses.stream().filter(use -> Objects.equals(use.state(), state)).toList();
  }

  private Net select(Unit unit, int guard, Site site) {
    Net active = site.state() == null ? circuit.nets.constant(1, 1) : site.state().active;
    int others =
        usesIn(unit, site.state()).stream()
            .mapToInt(Use::guard)
            .reduce(Guards.NEVER, circuit.guards::or);
    return circuit.nets.and(
        active, circuit.guards.net(circuit.guards.within(guard, circuit.guards.or(guard, others))));
  }

  private boolean isFree(Unit unit, Net operation, int guard, Site site) {
    List<Use> here = usesIn(unit, site.state());
    if (site.controller() == null
        || !site.controller().equals(unit.controller)
        || here.stream().anyMatch(use -> circuit.guards.and(use.guard(), guard) != Guards.NEVER)) {
      return false;
    }
    Net select = select(unit, guard, site);
    if (constraints.periodPs() != Constraints.NO_CLOCK
        && here.stream().anyMatch(use -> arrival(select) > start(use))) {
      return false;
    }
    Set<Unit> upstream = new HashSet<>();
    Stream.of(operation, select)
        .flatMap(net -> behind(net).stream())
        .forEach(feeder -> collect(feeder.unit(), upstream));
    return !upstream.contains(unit);
  }

  private static void collect(Unit unit, Set<Unit> upstream) {
    if (upstream.add(unit)) {
      unit.feeders.forEach(feeder -> collect(feeder, upstream));
    }
  }

  private long delay(UnitKind kind) {
    return constraints.library() == null
        ? 0
        : constraints.library().options(kind, constraints.periodPs()).get(0).delayPs();
  }

  private long start(Use use) {
    return requireNonNull(starts.get(use.result()));
  }

  private long arrival(Net net) {
    return behind(net).stream()
        .mapToLong(use -> start(use) + delay(use.unit().kind))
        .max()
        .orElse(0);
  }

  /** The nearest uses that a net depends on. */
  Set<Use> behind(Net net) {
    Set<Use> found = behind.get(net);
    if (found == null) {
      // A combinational loop is reported later; here it must only end.
      behind.put(net, Set.of());
      found = new LinkedHashSet<>();
      use(net).ifPresent(found::add);
      for (Net operand :
          found.isEmpty()
              ? circuit.driver(net).map(List::of).orElse(net.operands())
              : List.<Net>of()) {
        found.addAll(behind(operand));
      }
      behind.put(net, found.isEmpty() ? Set.of() : found);
    }
    return found;
  }

  /** Call it once every wire has its driver, so that {@link #behind} sees through them all. */
  void forgetPaths() {
    behind.clear();
  }
}
