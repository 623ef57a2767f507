package dev.scanwire.cosim.netlist.template;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a cell of a simulation model: leaves only its function, and finds its scan pins. */
public final class CellModel {
  /** A module with more parts than this is a block of the design, and has faults of its own. */
  public static final int MOST_PARTS = 1000;

  private static final Pattern SCAN_ENABLE =
      Pattern.compile(
          "(?i)(SE|SCE|SSE|TE|SM|TM|SEN|TEN|SEB|TEB|SE_[NB]|(SCAN|TEST|SHIFT)_?(E|EN|ENABLE|MODE))");
  private static final Pattern SCAN_IN =
      Pattern.compile("(?i)(SI|SCD|SDI|SIN|TI|SD|(SCAN|TEST)_?(I|IN|DATA))\\d*");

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
    model.joinLatches();
    model.prune();
    findScanEnables(module);
    model.bufferOutputs();
    module.bufferInputs();
  }

  private void inline(Part.Use use, Template inner) {
    int[] nets = Connections.of(cell, use, inner, inner.portOrder);
    Arrays.setAll(nets, net -> nets[net] == Connections.OPEN ? cell.unnamedNet() : nets[net]);
    for (Part part : inner.parts) {
      Part moved = part.renumbered(net -> nets[net], use.line());
      cell.add(
          moved instanceof Part.Store store
              ? new Part.Store(store.flop().named(use.name()), use.line())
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
    cell.parts.removeIf(part -> !live.contains(part.out()) && !cell.isConstant(part.out()));
    cell.parts(Part.Unreadable.class)
        .findFirst()
        .ifPresent(
            part -> {
              throw part.problem();
            });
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

  /**
   * Marks each flip-flop that stores one pin alone while another has some level. A multiplexer does
   * not tell which side is the scan path, so one of the two must be named as a scan pin.
   *
   * @return whether it found any
   */
  public static boolean findScanEnables(Template cell) {
    boolean found = false;
    for (int index = 0; index < cell.parts.size(); index++) {
      if (cell.parts.get(index) instanceof Part.Store store
          && !store.flop().latch()
          && store.flop().scanEnable() == Flop.NONE) {
        Flop flop = store.flop();
        Optional<Paths.Literal> enable = scanEnable(cell, flop);
        if (enable.isPresent()) {
          int net =
              enable.get().inverted()
                  ? cell.gate(Gate.NOT, enable.get().net())
                  : enable.get().net();
          cell.parts.set(
              index,
              new Part.Store(
                  new Flop(
                      flop.name(),
                      flop.state(),
                      flop.held(),
                      flop.next(),
                      flop.clock(),
                      net,
                      flop.resets(),
                      false),
                  store.line()));
          found = true;
        }
      }
    }
    return found;
  }

  private static Optional<Paths.Literal> scanEnable(Template cell, Flop flop) {
    Map<Integer, String> pins = new LinkedHashMap<>();
    cell.ports.forEach(
        (name, port) -> {
          if (port.direction() == Template.Direction.INPUT && port.signal().width() == 1) {
            pins.put(port.signal().first(), name);
          }
        });
    Map<Integer, Boolean> quiet = new HashMap<>();
    Paths plain = new Paths(cell, Map.of());
    flop.resets().stream()
        .map(plain::of)
        .filter(reset -> reset.net() != Flop.NONE)
        .forEach(reset -> quiet.put(reset.net(), reset.inverted()));
    Paths.Literal always = new Paths(cell, quiet).of(flop.next());
    for (int enable : pins.keySet()) {
      for (boolean one : new boolean[] {true, false}) {
        Map<Integer, Boolean> held = new HashMap<>(quiet);
        held.put(enable, one);
        Paths.Literal stored = new Paths(cell, held).of(flop.next());
        String source = pins.getOrDefault(stored.net(), "");
        boolean fromCell =
            cell.parts(Part.Store.class)
                .anyMatch(other -> other.out() == stored.net() && other.out() != flop.state());
        boolean named = SCAN_ENABLE.matcher(requireNonNull(pins.get(enable))).matches();
        if (!stored.equals(always)
            && (SCAN_IN.matcher(source).matches()
                || (named && (fromCell || !source.matches("(?i)(D(ATA|IN|I)?\\d*)?"))))) {
          return Optional.of(new Paths.Literal(enable, !one));
        }
      }
    }
    return Optional.empty();
  }
}
