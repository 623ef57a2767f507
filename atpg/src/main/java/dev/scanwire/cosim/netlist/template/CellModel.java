package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes a cell of a simulation model: leaves only its function, and finds its scan pins. */
public final class CellModel {
  /** A module with more parts than this is a block of the design, and has faults of its own. */
  public static final int MOST_PARTS = 1000;

  private final Template cell;

  private CellModel(Template cell) {
    this.cell = cell;
  }

  /**
   * Turns a module into a cell.
   *
   * @param cells gives the cell of each of its instances
   * @throws InputException if an output depends on what cannot be modelled
   */
  public static void compile(Template module, Function<Part.Use, Template> cells) {
    module.cell = true;
    module.modelsCell = false;
    CellModel model = new CellModel(module);
    for (Part.Use use : module.parts(Part.Use.class).toList()) {
      model.inline(use, cells.apply(use));
    }
    module.parts.removeIf(Part.Use.class::isInstance);
    model.tieSupplies();
    model.dropEchoes();
    Folding.constants(module);
    model.joinLatches();
    model.storeTrueLevel();
    Folding.constants(module);
    model.prune();
    ScanPins.find(module);
    model.bufferOutputs();
    model.compact();
  }

  /** Ends a cell that was built from its functions, and whose scan enables are known. */
  public static void finish(Template cell) {
    CellModel model = new CellModel(cell);
    ScanPins.openPaths(cell);
    model.prune();
    model.compact();
  }

  private void compact() {
    Folding.chains(cell);
    cell.bufferInputs();
    cell.dropSpareNets();
  }

  /** Many models store the opposite of Q. A cube gives the level of Q, as it does with Liberty. */
  private void storeTrueLevel() {
    Template.Port q = cell.ports.get("Q");
    List<Part.Store> stores = cell.parts(Part.Store.class).toList();
    if (q == null || stores.size() != 1) {
      return;
    }
    Flop flop = stores.get(0).flop();
    Paths paths = new Paths(cell, Map.of());
    if (paths.of(q.signal().first()).equals(paths.of(flop.held()).flipped(true))) {
      int state = cell.unnamedNet();
      cell.parts.remove(stores.get(0));
      cell.drive(flop.state(), Gate.NOT, state);
      cell.store(
          new Flop(
              flop.name(),
              state,
              cell.gate(Gate.NOT, flop.held()),
              cell.gate(Gate.NOT, flop.next()),
              flop.clock(),
              flop.scanEnable(),
              flop.resets(),
              flop.latch()));
    }
  }

  private void inline(Part.Use use, Template inner) {
    int[] nets = Connections.of(cell, use, inner, inner.portOrder);
    Arrays.setAll(nets, net -> nets[net] == Connections.OPEN ? cell.unnamedNet() : nets[net]);
    boolean several = inner.parts(Part.Store.class).count() > 1;
    for (Part part : inner.parts) {
      Part moved = part.renumbered(net -> nets[net], use.line());
      cell.add(
          moved instanceof Part.Store store
              ? new Part.Store(
                  store.flop().named(several ? use.name() + "/" + store.flop().name() : use.name()),
                  use.line())
              : moved);
    }
  }

  /** A cell under test has its power, whatever the netlist says of that. */
  private void tieSupplies() {
    Map<Integer, Integer> tied = new HashMap<>();
    cell.ports.forEach(
        (name, port) ->
            Supplies.level(name)
                .filter(unused -> port.direction() != Template.Direction.OUTPUT)
                .ifPresent(level -> tied.put(port.signal().first(), cell.constant(level))));
    cell.parts.removeIf(part -> tied.containsKey(part.out()));
    cell.parts.replaceAll(part -> part.renumbered(net -> tied.getOrDefault(net, net), part.line()));
  }

  /** Drops a driver that gives a net its own value back, as a bus keeper does. */
  private void dropEchoes() {
    Set<Integer> driven = new HashSet<>();
    cell.ports.values().stream()
        .filter(port -> port.direction() != Template.Direction.OUTPUT)
        .forEach(port -> port.signal().nets().forEach(driven::add));
    int[] shared =
        cell.parts.stream()
            .mapToInt(Part::out)
            .filter(net -> !driven.add(net))
            .distinct()
            .toArray();
    for (int net : shared) {
      Paths paths = new Paths(cell, Map.of()).endingAt(net);
      cell.parts.removeIf(
          part -> part.out() == net && paths.from(part).equals(Optional.of(paths.of(net))));
    }
  }

  /** A latch behind one on the opposite level of the same clock is a flip-flop. */
  private void joinLatches() {
    List<Part.Store> latches =
        cell.parts(Part.Store.class)
            .filter(store -> store.flop().latch() && store.flop().resets().isEmpty())
            .toList();
    Paths paths = new Paths(cell, Map.of());
    for (Part.Store store : latches) {
      Flop slave = store.flop();
      Paths.Literal data = paths.of(slave.next());
      latches.stream()
          .map(Part.Store::flop)
          .filter(master -> master.state() == data.net())
          .filter(master -> paths.of(master.clock()).equals(paths.of(slave.clock()).flipped(true)))
          .findAny()
          .ifPresent(
              master -> {
                cell.parts.remove(store);
                // Its state is what came in, even if the second latch holds the opposite.
                boolean opposite = data.inverted() != paths.of(master.next()).inverted();
                int next =
                    cell.gate(data.inverted() != opposite ? Gate.NOT : Gate.BUF, master.next());
                int state = opposite ? cell.unnamedNet() : slave.state();
                if (opposite) {
                  cell.drive(slave.state(), Gate.NOT, state);
                }
                cell.store(Flop.plain(slave.name(), state, next, slave.clock()));
              });
    }
  }

  /** Drops what no output depends on, such as the conditions of timing checks. */
  private void prune() {
    Map<Integer, List<Part>> drivers =
        cell.parts.stream().collect(Collectors.groupingBy(Part::out));
    Set<Integer> live = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>();
    cell.ports.values().forEach(port -> port.signal().nets().forEach(pending::push));
    while (!pending.isEmpty()) {
      int net = pending.pop();
      if (live.add(net)) {
        drivers.getOrDefault(net, List.of()).forEach(part -> part.reads().forEach(pending::push));
      }
    }
    cell.keep(live);
    cell.requireReadable();
  }

  /** A buffer of its own keeps an output apart from an input or a state that it repeats. */
  private void bufferOutputs() {
    if (cell.parts(Part.Switch.class).findAny().isEmpty()
        && cell.ports.values().stream()
            .noneMatch(
                port ->
                    port.direction() == Template.Direction.INOUT
                        && Supplies.level(port.signal().name()).isEmpty())) {
      cell.parts.replaceAll(
          part ->
              part instanceof Part.Wire wire
                  ? new Part.Logic(Gate.BUF, wire.out(), new int[] {wire.in()}, wire.line())
                  : part);
    }
  }
}
