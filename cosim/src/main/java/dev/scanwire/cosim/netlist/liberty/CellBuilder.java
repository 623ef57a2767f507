package dev.scanwire.cosim.netlist.liberty;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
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
  private final Map<String, Integer> variables = new HashMap<>();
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
    variables.put(names[0], signal.first());
    return this;
  }

  /** Drives a pin. It floats while {@code off} is true, unless that is empty. */
  CellBuilder output(String pin, String function, String off) {
    int out = cell.signal(pin).first();
    if (off.isEmpty()) {
      // A buffer of its own keeps the pin apart from an input or a state that it repeats.
      cell.drive(out, Gate.BUF, function(function));
    } else {
      cell.driveWhile(
          out, function(function), cell.gate(Gate.NOT, function(off)), Part.Strength.STRONG);
    }
    return this;
  }

  /** Pulls a pin to a level while nothing drives it. */
  void pull(String pin, Gate level) {
    cell.driveWhile(
        cell.signal(pin).first(),
        cell.constant(level),
        cell.constant(Gate.ONE),
        Part.Strength.PULL);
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
    variables.put(value, held);
    variables.put(
        opposite,
        clear == Flop.NONE || preset == Flop.NONE
            ? cell.gate(Gate.NOT, held)
            : cell.forced(cell.gate(Gate.NOT, state), preset, clear, oppositeOfBoth));
    int next = cell.forced(function(storage.next()), clear, preset, both);
    List<Integer> resets = Stream.of(clear, preset).filter(net -> net != Flop.NONE).toList();
    cell.store(
        new Flop(
            "",
            state,
            held,
            next,
            function(storage.clock()),
            optional(storage.scanEnable()),
            resets,
            storage.latch()));
    return this;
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
    cell.bufferInputs();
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
    String name = text.substring(start, at);
    if (name.equals("0") || name.equals("1")) {
      return cell.gate(name.equals("1") ? Gate.ONE : Gate.ZERO);
    }
    Integer net = variables.get(name);
    if (net == null) {
      throw unreadable();
    }
    return net;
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
