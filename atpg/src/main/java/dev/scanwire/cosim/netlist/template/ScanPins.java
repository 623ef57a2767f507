package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.logic.Gate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a cell's scan enables, and leaves one path open for the chain while they are on. */
public final class ScanPins {
  private static final Pattern SCAN_ENABLE =
      Pattern.compile(
          "(?i)(SE|SCE|SSE|TE|SM|TM|SEN|TEN|SEB|TEB|SE_[NB]|(SCAN|TEST|SHIFT)_?(E|EN|ENABLE|MODE))");
  private static final Pattern SCAN_IN =
      Pattern.compile("(?i)(SI|SCD|SDI|SIN|TI|SD|(SCAN|TEST)_?(I|IN|DATA))\\d*");
  private static final Pattern DATA = Pattern.compile("(?i)D(ATA|IN|I)?\\d*");

  private final Template cell;
  private final Flop flop;

  /** The levels that keep the resets off. */
  private final Map<Integer, Boolean> quiet = new HashMap<>();

  private ScanPins(Template cell, Flop flop) {
    this.cell = cell;
    this.flop = flop;
    Paths plain = new Paths(cell, Map.of());
    flop.resets().stream()
        .map(plain::of)
        .filter(reset -> reset.net() != Flop.NONE)
        .forEach(reset -> quiet.put(reset.net(), reset.inverted()));
  }

  /**
   * Marks each flip-flop that stores one pin alone while another has some level. A multiplexer does
   * not tell which side is the scan path, so one of the two must be named as a scan pin.
   *
   * @return whether it found any
   */
  public static boolean find(Template cell) {
    boolean found = false;
    for (int index = 0; index < cell.parts.size(); index++) {
      if (cell.parts.get(index) instanceof Part.Store store
          && !store.flop().latch()
          && store.flop().scanEnable() == Flop.NONE) {
        Optional<Paths.Literal> enable = new ScanPins(cell, store.flop()).enable();
        if (enable.isPresent()) {
          Flop marked = store.flop().withScanEnable(net(cell, enable.get()));
          cell.parts.set(index, new Part.Store(marked, store.line()));
          found = true;
        }
      }
    }
    openPaths(cell);
    return found;
  }

  /**
   * A multiplexer that has the product of its two data pins as well leaves two paths open. The scan
   * path then gets a plain one of its own.
   */
  static void openPaths(Template cell) {
    for (int index = 0; index < cell.parts.size(); index++) {
      if (cell.parts.get(index) instanceof Part.Store store
          && store.flop().scanEnable() != Flop.NONE) {
        Flop opened = store.flop().withNext(new ScanPins(cell, store.flop()).next());
        cell.parts.set(index, new Part.Store(opened, store.line()));
      }
    }
  }

  private int next() {
    Paths.Literal enable = new Paths(cell, Map.of()).of(flop.scanEnable());
    Paths paths = shifting(enable);
    Paths.Literal stored = paths.byFunction(flop.next());
    if (enable.net() == Flop.NONE
        || stored.net() == Flop.NONE
        || stored.equals(paths.of(flop.next()))) {
      return flop.next();
    }
    int[] conditions =
        IntStream.concat(
                IntStream.of(flop.scanEnable()),
                flop.resets().stream().mapToInt(reset -> cell.gate(Gate.NOT, reset)))
            .toArray();
    int shifts = conditions.length == 1 ? conditions[0] : cell.gate(Gate.AND, conditions);
    return cell.mux(shifts, flop.next(), net(cell, stored));
  }

  private static int net(Template cell, Paths.Literal literal) {
    return literal.inverted() ? cell.gate(Gate.NOT, literal.net()) : literal.net();
  }

  private Paths shifting(Paths.Literal enable) {
    Map<Integer, Boolean> held = new HashMap<>(quiet);
    held.put(enable.net(), !enable.inverted());
    return new Paths(cell, held);
  }

  private Optional<Paths.Literal> enable() {
    Map<Integer, String> pins = new LinkedHashMap<>();
    cell.ports.forEach(
        (name, port) -> {
          if (port.direction() == Template.Direction.INPUT) {
            port.signal().nets().forEach(net -> pins.put(net, name));
          }
        });
    Paths.Literal always = new Paths(cell, quiet).of(flop.next());
    for (Template.Port port : cell.ports.values()) {
      int pin = port.signal().first();
      if (port.signal().width() > 1 || !pins.containsKey(pin)) {
        continue;
      }
      boolean named = SCAN_ENABLE.matcher(port.signal().name()).matches();
      for (boolean low : new boolean[] {false, true}) {
        Paths.Literal enable = new Paths.Literal(pin, low);
        Paths paths = shifting(enable);
        Paths.Literal stored = named ? paths.byFunction(flop.next()) : paths.of(flop.next());
        String source = pins.getOrDefault(stored.net(), "");
        boolean chained =
            source.isEmpty() ? isOtherCell(stored.net()) : !DATA.matcher(source).matches();
        if (!stored.equals(always) && (SCAN_IN.matcher(source).matches() || (named && chained))) {
          return Optional.of(enable);
        }
      }
    }
    return Optional.empty();
  }

  private boolean isOtherCell(int net) {
    return net != flop.state()
        && cell.parts(Part.Store.class).anyMatch(other -> other.out() == net);
  }
}
