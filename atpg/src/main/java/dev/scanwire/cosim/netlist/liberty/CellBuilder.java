package dev.scanwire.cosim.netlist.liberty;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.CellModel;
import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.cosim.netlist.verilog.StateTable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a cell from its pins and from functions in Liberty's notation. */
final class CellBuilder {
  private static final int MOST_DEPTH = 200;

  /** A cell's storage, as functions of its pins. An empty one is absent. */
  record Storage(
      String next, String clock, String clear, String preset, String scanEnable, boolean latch) {}

  private final Template cell;

  /** A bus, a bundle or a bank has several nets, of which a function takes the one at its place. */
  private final Map<String, int[]> variables = new HashMap<>();

  /** The node of a state table, by the nets that it reads. */
  private final Map<List<Integer>, Integer> tables = new HashMap<>();

  /** A flip-flop may store the state of one that is declared after it. */
  private final List<Runnable> stores = new ArrayList<>();

  private int place;
  private int width = 1;
  private String text = "";
  private int at;
  private int depth;

  CellBuilder(String name, String file, long line) {
    cell = new Template(name, file, true);
    cell.line = line;
  }

  /** Adds a pin under each of these names. */
  CellBuilder pin(Template.Direction direction, String... names) {
    Template.Signal signal = cell.declare(names[0], 0, 0, false);
    for (String name : names) {
      cell.ports.put(name, new Template.Port(signal, direction));
    }
    variables.put(names[0], new int[] {signal.first()});
    return this;
  }

  /** Adds a net that functions can name, and instances cannot. */
  CellBuilder inner(String name) {
    variables.put(name, new int[] {cell.signal(name).first()});
    return this;
  }

  /** Adds a power or ground pin, which functions take to be at its level. */
  void supply(String name, Gate level) {
    pin(Template.Direction.INPUT, name);
    variables.put(name, new int[] {cell.constant(level)});
  }

  void bus(Template.Direction direction, String name, int left, int right) {
    Template.Signal signal = cell.declare(name, left, right, true);
    cell.ports.put(name, new Template.Port(signal, direction));
    variables.put(name, signal.nets().toArray());
    for (int bit = 0; bit < signal.width(); bit++) {
      variables.put(signal.bitName(bit), new int[] {signal.first() + bit});
    }
  }

  /** Gives a row of pins one name. */
  void row(String name, List<String> members) {
    variables.put(name, members.stream().mapToInt(this::net).toArray());
  }

  /** Makes what follows hold for one bit of rows that have a width. */
  CellBuilder slice(int newPlace, int newWidth) {
    place = newPlace;
    width = newWidth;
    return this;
  }

  private int net(String name) {
    int[] nets = variables.get(name);
    if (nets == null || (nets.length != 1 && nets.length != width)) {
      throw unreadable();
    }
    return nets[nets.length == 1 ? 0 : place];
  }

  /** The net of a pin, even if a state has the same name. */
  private int pinNet(String name) {
    Template.Signal signal = cell.signals.get(name);
    return signal == null ? net(name) : signal.first();
  }

  /** Drives a pin from a state table on these inputs. */
  void table(String pin, List<String> inputs, StateTable.Transitions rows, String scanEnable) {
    int[] nets = inputs.stream().mapToInt(this::function).toArray();
    List<Integer> key = Arrays.stream(nets).boxed().toList();
    Integer node = tables.get(key);
    if (node == null) {
      node = cell.unnamedNet();
      tables.put(key, node);
      int first = cell.parts.size();
      StateTable.drive(cell, node, nets, rows);
      int enable = optional(scanEnable);
      cell.parts
          .subList(first, cell.parts.size())
          .replaceAll(
              part ->
                  part instanceof Part.Store store
                      ? new Part.Store(store.flop().named(pin).withScanEnable(enable), store.line())
                      : part);
    }
    cell.drive(pinNet(pin), Gate.BUF, node);
  }

  /** Drives a pin. It floats while {@code off} is true, unless that is empty. */
  CellBuilder output(String pin, String function, String off) {
    return output(pin, function, off, "");
  }

  /** The same, and it is X while {@code unknown} is true. */
  CellBuilder output(String pin, String function, String off, String unknown) {
    int value = function(function);
    if (!unknown.isEmpty()) {
      value =
          cell.gate(
              Gate.XOR, value, cell.gate(Gate.AND, function(unknown), cell.constant(Gate.UNKNOWN)));
    }
    if (off.isEmpty()) {
      // A buffer of its own keeps the pin apart from an input or a state that it repeats.
      cell.drive(pinNet(pin), Gate.BUF, value);
    } else {
      cell.driveWhile(pinNet(pin), value, cell.gate(Gate.NOT, function(off)), Part.Strength.STRONG);
    }
    return this;
  }

  /** Pulls a pin to a level while a function is true and nothing drives it. */
  void pull(String pin, Gate level, String on) {
    cell.driveWhile(pinNet(pin), cell.constant(level), function(on), Part.Strength.PULL);
  }

  /** Adds a flip-flop or a latch, whose value and its opposite get these names. */
  CellBuilder store(String value, String opposite, Storage storage) {
    return store(value, opposite, storage, Gate.UNKNOWN, Gate.UNKNOWN);
  }

  /** The same, with the levels of those two while the clear and the preset are both on. */
  CellBuilder store(
      String value, String opposite, Storage storage, Gate both, Gate oppositeOfBoth) {
    int state = cell.unnamedNet();
    int clear = optional(storage.clear());
    int preset = optional(storage.preset());
    int held = cell.forced(state, clear, preset, both);
    name(value, held);
    name(
        opposite,
        clear == Flop.NONE || preset == Flop.NONE
            ? cell.gate(Gate.NOT, held)
            : cell.forced(cell.gate(Gate.NOT, state), preset, clear, oppositeOfBoth));
    List<Integer> resets = Stream.of(clear, preset).filter(net -> net != Flop.NONE).toList();
    int ownPlace = place;
    int ownWidth = width;
    stores.add(
        () -> {
          slice(ownPlace, ownWidth);
          cell.store(
              new Flop(
                  width == 1 ? value : value + "[" + place + "]",
                  state,
                  held,
                  cell.forced(function(storage.next()), clear, preset, both),
                  function(storage.clock()),
                  optional(storage.scanEnable()),
                  resets,
                  storage.latch()));
        });
    return this;
  }

  private void name(String variable, int net) {
    int[] nets = place == 0 ? new int[width] : requireNonNull(variables.get(variable));
    nets[place] = net;
    variables.put(variable, nets);
  }

  /** An integrated clock gate, which latches its enable while the clock is low. */
  CellBuilder clockGate(String out, String clock, String enable) {
    store("IQ", "IQN", new Storage(enable, "!" + clock, "", "", "", true));
    return output(out, clock + "&IQ", "");
  }

  private int optional(String function) {
    return function.isEmpty() ? Flop.NONE : function(function);
  }

  Template build() {
    stores.forEach(Runnable::run);
    CellModel.finish(cell);
    return cell;
  }

  private int function(String function) {
    text = function;
    at = 0;
    int net = terms(Gate.OR);
    if (peek() != 0) {
      throw unreadable();
    }
    return net;
  }

  /** In Liberty XOR binds tighter than AND, and two operands side by side are an AND. */
  private int terms(Gate gate) {
    IntStream.Builder terms = IntStream.builder();
    do {
      terms.add(gate == Gate.XOR ? factor() : terms(gate == Gate.OR ? Gate.AND : Gate.XOR));
    } while (accept(gate == Gate.OR ? "+|" : gate == Gate.AND ? "*&" : "^")
        || (gate == Gate.AND && (peek() == '(' || peek() == '!' || isLetter(peek()))));
    int[] nets = terms.build().toArray();
    return nets.length == 1 ? nets[0] : cell.gate(gate, nets);
  }

  private int factor() {
    if (++depth > MOST_DEPTH) {
      throw unreadable();
    }
    int net;
    if (accept("!")) {
      net = cell.gate(Gate.NOT, factor());
    } else if (accept("(")) {
      net = terms(Gate.OR);
      if (!accept(")")) {
        throw unreadable();
      }
    } else {
      net = variable();
    }
    while (accept("'")) {
      net = cell.gate(Gate.NOT, net);
    }
    depth--;
    return net;
  }

  private int variable() {
    int start = at;
    while (at < text.length() && isLetter(text.charAt(at))) {
      at++;
    }
    if (at > start && text.startsWith("[", at) && text.indexOf(']', at) > 0) {
      at = text.indexOf(']', at) + 1;
    }
    String name = text.substring(start, at);
    if (name.equals("0") || name.equals("1")) {
      return cell.gate(name.equals("1") ? Gate.ONE : Gate.ZERO);
    }
    return net(name);
  }

  private static boolean isLetter(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean accept(String signs) {
    boolean found = signs.indexOf(peek()) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  private InputException unreadable() {
    return cell.error(
        "cell \"%s\": \"%.80s\" is not a function of its pins".formatted(cell.name, text));
  }
}
