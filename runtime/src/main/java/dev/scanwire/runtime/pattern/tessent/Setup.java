package dev.scanwire.runtime.pattern.tessent;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Decompression;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The SETUP section: buses, clocks, scan groups with their chains, and procedures. */
final class Setup {
  /** Chains that shift together; {@code chains} are indexes of {@link #chains}. */
  record Group(BitSet chains, int longest) {}

  final List<Design.Pin> pins = new ArrayList<>();
  final List<Chain> chains = new ArrayList<>();

  /** The off state of each clock, by pin. */
  final Map<Integer, Character> clocks = new HashMap<>();

  private final AsciiLexer in;
  private final Map<String, Integer> pinIndexes = new HashMap<>();
  private final Map<String, Integer> chainIndexes = new HashMap<>();
  private final Map<String, int[]> inputBuses = new HashMap<>();
  private final Map<String, int[]> outputBuses = new HashMap<>();
  private final Map<String, Procedure> procedures = new HashMap<>();
  private final Map<String, Group> groupsOfProcedures = new HashMap<>();
  private long cells;

  /** Reads from after {@code SETUP =}. */
  Setup(AsciiLexer in) {
    this.in = in;
    while (!in.acceptEnd()) {
      if (in.accept("declare")) {
        readBus();
      } else if (in.accept("clock") || in.accept("write_control") || in.accept("read_control")) {
        readClock();
      } else if (in.accept("procedure")) {
        readProcedure();
      } else if (in.accept("scan_group")) {
        readGroup();
      } else if (in.accept("test_cycle_width")) {
        in.skipStatement();
      } else {
        throw unexpected(
            in, "declare, clock, write_control, read_control, procedure, scan_group or end");
      }
    }
  }

  /** The error for an unknown statement, which says so if it is one of EDT's. */
  static RuntimeException unexpected(AsciiLexer in, String wanted) {
    return in.word().matches("edt.*|.*channel.*|decompressor.*")
        ? in.error(Decompression.refusal("the file has a statement \"" + in.word() + "\""))
        : in.unexpected(wanted);
  }

  Design design() {
    Map<String, Character> offStates = new HashMap<>();
    clocks.forEach((pin, off) -> offStates.put(pins.get(pin).name(), off));
    return new Design(pins, chains, offStates.keySet(), offStates, Set.of());
  }

  private void readBus() {
    boolean input = in.accept("input");
    if (!input) {
      in.expect("output");
    }
    in.expect("bus");
    String bus = in.string();
    in.expect('=');
    IntStream.Builder members = IntStream.builder();
    BitSet seen = new BitSet();
    for (boolean more = !in.at(';'); more; more = in.accept(',')) {
      int pin = declare(in.path(), input);
      if (seen.get(pin)) {
        throw in.error("\"" + pins.get(pin).name() + "\" is in this bus twice");
      }
      seen.set(pin);
      members.add(pin);
    }
    in.expect(';');
    in.limits.keep(bus.length());
    (input ? inputBuses : outputBuses).put(bus, members.build().toArray());
  }

  /** A bidirectional pin is in both an input bus and an output bus. */
  private int declare(String name, boolean input) {
    in.limits.keep(64L + name.length());
    int index = pinIndexes.computeIfAbsent(name, first -> pins.size());
    if (index == pins.size()) {
      in.limits.require(index + 1L, Limits.SIGNALS, "signals");
      pins.add(new Design.Pin(name, input, !input));
    }
    Design.Pin pin = pins.get(index);
    pins.set(index, new Design.Pin(name, pin.input() || input, pin.output() || !input));
    return index;
  }

  private boolean has(String name, boolean input) {
    Integer index = pinIndexes.get(name);
    return index != null && (input ? pins.get(index).input() : pins.get(index).output());
  }

  int pin(String name, boolean input) {
    if (!has(name, input)) {
      throw in.error("\"" + name + "\" is in no " + (input ? "input" : "output") + " bus");
    }
    return pinIndexes.getOrDefault(name, -1);
  }

  /** The pins of a bus, or a single pin. */
  int[] bus(String name, boolean input) {
    int[] bus = (input ? inputBuses : outputBuses).get(name);
    if (bus == null && !name.startsWith("/")) {
      throw in.error("there is no " + (input ? "input" : "output") + " bus \"" + name + "\"");
    }
    return bus != null ? bus : new int[] {pin(name.substring(1), input)};
  }

  private void readClock() {
    int pin = pin(in.path(), true);
    in.expect('=');
    while (!in.acceptEnd()) {
      if (in.accept("off_state")) {
        in.expect('=');
        if (!in.word().matches("[01]")) {
          throw in.unexpected("0 or 1");
        }
        clocks.put(pin, in.word().charAt(0));
      }
      in.skipStatement();
    }
    if (!clocks.containsKey(pin)) {
      throw in.error("clock \"" + pins.get(pin).name() + "\" has no off_state");
    }
  }

  private Procedure readProcedure() {
    Procedure procedure = Procedure.read(in, name -> pin(name, true), name -> pin(name, false));
    if (procedures.put(procedure.name(), procedure) != null) {
      throw in.error("procedure \"" + procedure.name() + "\" is defined twice");
    }
    if (procedure.type().equals("shift")) {
      // A pin that goes there and back in a shift is a clock, declared or not.
      for (Procedure.Event event : procedure.events()) {
        if (event instanceof Procedure.Force force && force.returns()) {
          int rest = force.level() ^ 1;
          clocks.putIfAbsent(force.pin(), force.time() == 0 ? force.level() : (char) rest);
        }
      }
    }
    return procedure;
  }

  private void readGroup() {
    in.string();
    in.expect('=');
    int first = chains.size();
    List<String> own = new ArrayList<>();
    while (!in.acceptEnd()) {
      if (in.accept("scan_chain")) {
        readChain(in.string());
      } else if (in.accept("procedure")) {
        own.add(readProcedure().name());
      } else {
        throw unexpected(in, "scan_chain, procedure or end");
      }
    }
    BitSet members = new BitSet();
    members.set(first, chains.size());
    Group group =
        new Group(
            members, members.stream().map(chain -> chains.get(chain).length()).max().orElse(0));
    own.forEach(name -> groupsOfProcedures.put(name, group));
  }

  private void readChain(String name) {
    in.limits.keep(256L + name.length());
    in.expect('=');
    String scanIn = "";
    String scanOut = "";
    int length = 0;
    while (!in.acceptEnd()) {
      if (in.accept("scan_in")) {
        scanIn = end(name, true);
      } else if (in.accept("scan_out")) {
        scanOut = end(name, false);
      } else if (in.accept("length")) {
        in.expect('=');
        length = in.number();
      } else {
        throw unexpected(in, "scan_in, scan_out, length or end");
      }
      in.expect(';');
    }
    if (scanIn.isEmpty() || scanOut.isEmpty() || length == 0) {
      throw in.error("chain \"" + name + "\" needs a scan_in, a scan_out and a length");
    }
    if (chainIndexes.put(name, chains.size()) != null) {
      throw in.error("chain \"" + name + "\" is declared twice");
    }
    cells += length;
    in.limits.require(cells, Cube.MAX_WIDTH, "scan cells");
    chains.add(new Chain(name, scanIn, scanOut, length, List.of(), new BitSet()));
  }

  private String end(String chain, boolean input) {
    in.expect('=');
    String pin = in.path();
    // A pin inside an instance can be in a bus too, as one that the user added for the tool's sake.
    if (!has(pin, input) || (pin.contains("/") && pin.toLowerCase(Locale.ROOT).contains("edt"))) {
      throw in.error(
          Decompression.refusal(
              "chain \"%s\" %s at \"%s\", which is not a pin of the chip"
                  .formatted(chain, input ? "starts" : "ends", pin)));
    }
    return pin;
  }

  int chain(String name) {
    Integer index = chainIndexes.get(name);
    if (index == null) {
      throw in.error(
          name.toLowerCase(Locale.ROOT).contains("channel")
              ? Decompression.refusal("\"" + name + "\" is a channel, and no declared chain")
              : "there is no scan chain \"" + name + "\"");
    }
    return index;
  }

  Procedure procedure(String name) {
    Procedure procedure = procedures.get(name);
    if (procedure == null) {
      throw in.error("there is no procedure \"" + name + "\"");
    }
    return procedure;
  }

  Group groupOf(Procedure procedure) {
    Group group = groupsOfProcedures.get(procedure.name());
    if (group == null || group.longest == 0) {
      throw in.error("procedure \"" + procedure.name() + "\" is in no scan group with chains");
    }
    return group;
  }
}
