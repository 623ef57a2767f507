package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A circuit's netlist with no assumption: every pin, state and source of X is an input, and
 * whatever a pin, a flip-flop, a latch or a black box reads is observed. A fault with no test here
 * is redundant. It also tells how this differs from a capture, which is why another fault has no
 * test.
 */
@Internal
public final class FreeCircuit {
  private final Circuit capture;
  private final ScanDesign design;
  private final Netlist netlist;
  private final Gates source;

  /** The netlist's sources of X, in order. They follow its pins and states among the inputs. */
  private final int[] unknowns;

  /** The netlist's nodes that are observed, each with the name of what reads it. */
  private final List<Map.Entry<Integer, String>> observed = new ArrayList<>();

  private final Map<Integer, Flop> flops = new HashMap<>();
  private final Map<Integer, String> obstacles = new HashMap<>();
  private final BitSet columns = new BitSet();
  private final char[] pins;
  private final char[] levels;

  /** The free form of a circuit that a {@link ScanDesign} gave. */
  public FreeCircuit(Circuit capture) {
    this.capture = capture;
    design = capture.basis().design();
    netlist = capture.basis().netlist();
    source = netlist.gates();
    unknowns =
        IntStream.range(0, source.size())
            .filter(node -> source.gate(node) == Gate.UNKNOWN)
            .toArray();
    design.columns().forEach(column -> columns.set(column.node()));
    pins = design.controls().withHeld(design.pinsAtCapture(capture.basis().spare()));
    levels = Levels.atRest(netlist, pins);
    netlist.outputs().forEach((name, node) -> observed.add(Map.entry(node, name)));
    observed.addAll(netlist.flat().sinks().entrySet());
    for (Flop flop : netlist.flops()) {
      for (int node :
          new int[] {
            flop.next(), flop.clock(), flop.resets().isEmpty() ? Flop.NONE : flop.held()
          }) {
        if (node != Flop.NONE) {
          observed.add(Map.entry(node, flop.name()));
          flops.put(node, flop);
        }
      }
    }
  }

  /** Whether a capture assumes nothing either, as for a {@code .bench} file. */
  public boolean isSameAsCapture() {
    return unknowns.length == 0
        && netlist.flat().sinks().isEmpty()
        && design.controls().held.isEmpty()
        && columns.cardinality() == source.inputs()
        && netlist.flops().stream().allMatch(flop -> flop.clock() == Flop.NONE);
  }

  /** Builds it. Its pins are numbered as the netlist's are. */
  public Circuit circuit() {
    Gates.Builder gates = new Gates.Builder();
    IntStream.range(0, source.inputs() + unknowns.length)
        .forEach(input -> gates.add(Gate.INPUT, null));
    for (int node = source.inputs(); node < source.size(); node++) {
      gates.add(
          source.gate(node),
          null,
          Arrays.stream(source.sources(node)).map(this::fromNetlist).toArray());
    }
    observed.forEach(end -> gates.add(Gate.BUF, null, fromNetlist(end.getKey())));
    int[] none = {};
    return new Circuit(
        capture.basis(),
        new Demand.Made(gates.build(), none, none, Map.of()),
        none,
        none,
        observed.stream().map(Map.Entry::getValue).toList());
  }

  private int fromNetlist(int node) {
    int unknown = Arrays.binarySearch(unknowns, node);
    return unknown >= 0
        ? source.inputs() + unknown
        : node < source.inputs() ? node : node + unknowns.length;
  }

  /** The node here of a named node of the capture. */
  public int node(int captureNode) {
    return fromNetlist(capture.made().nodeOrigins()[captureNode]);
  }

  /** The pin here of a pin of the capture that reads a named node. */
  public int pin(int capturePin) {
    return capture.made().pinOrigins()[capturePin];
  }

  /** The levels at which a capture holds its inputs. */
  public Cube held() {
    Cube held = new Cube(source.inputs() + unknowns.length);
    IntStream.range(0, pins.length)
        .filter(pin -> pins[pin] != 'X')
        .forEach(pin -> held.set(pin, pins[pin] == '1'));
    return held;
  }

  /** Says why no capture can give an input a level, if none can. */
  public Optional<String> whyNotSet(int input, boolean one) {
    if (input < pins.length && pins[input] != 'X') {
      return Optional.of("\"%s\" is held at %c".formatted(netlist.sourceName(input), pins[input]))
          .filter(unused -> one != (pins[input] == '1'));
    }
    Flop flop = netlist.flopAt(input);
    if ((input < source.inputs() && columns.get(input))
        || (flop != null && flop.latch() && levels[flop.clock()] == '1')) {
      return Optional.empty();
    }
    return Optional.of(
        netlist.unknownCause(input < source.inputs() ? input : unknowns[input - source.inputs()]));
  }

  /** Says why a capture does not show what a closing buffer does. */
  public String whyNotSeen(int place) {
    return obstacles.computeIfAbsent(
        place,
        unused ->
            obstacle(observed.get(place).getKey(), "\"" + observed.get(place).getValue() + "\""));
  }

  private String obstacle(int node, String name) {
    Flop flop = flops.get(node);
    if (flop == null) {
      return netlist.flat().sinks().containsKey(node)
          ? name + " is a black box"
          : "X hides the output " + name;
    }
    if (!columns.get(flop.state())) {
      return "no chain unloads " + name;
    }
    List<String> clocking = sourcesOf(IntStream.of(flop.clock()).filter(net -> net != Flop.NONE));
    if (!clocking.isEmpty()) {
      return "a clock depends on " + Names.some(clocking);
    }
    List<String> resetting = sourcesOf(flop.resets().stream().mapToInt(net -> net));
    if (!resetting.isEmpty()) {
      return "a reset depends on " + Names.some(resetting);
    }
    return name + " is not clocked, or is clocked after the cells that it reads";
  }

  /** The data pins and the flip-flops that some nets depend on. */
  private List<String> sourcesOf(IntStream nets) {
    return netlist.cone(nets, node -> levels[node] == 'X').stream()
        .takeWhile(node -> node < source.inputs())
        .mapToObj(netlist::sourceName)
        .toList();
  }
}
