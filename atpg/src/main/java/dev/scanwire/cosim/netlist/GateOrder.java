package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Supplies;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Settles what a flattened design's pins are, and puts its gates in order. */
final class GateOrder {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  private final FlatNets flat;
  private final Gates.Builder gates = new Gates.Builder();
  private final List<String> inputs = new ArrayList<>();
  private final List<Integer> inputNets = new ArrayList<>();
  private final BitSet supplies = new BitSet();
  private final Map<String, Integer> outputs = new LinkedHashMap<>();
  private final Map<Integer, String> unknowns = new HashMap<>();
  private final List<String> undriven = new ArrayList<>();
  private final List<String> openPins = new ArrayList<>();
  private final int[] nodes;

  GateOrder(FlatNets flat, Template top, int[] topNets) {
    this.flat = flat;
    for (Template.Port port : top.ports.values()) {
      for (int bit = 0; bit < port.signal().width(); bit++) {
        pin(port.signal().bitName(bit), port.direction(), topNets[port.signal().first() + bit]);
      }
    }
    for (int net = 0, size = flat.size(); net < size; net++) {
      FlatNets.Net loose = flat.get(net);
      if (loose.drivers.isEmpty() && loose.supply != null) {
        flat.redrive(net, loose.supply, 0);
      } else if (loose.box != null && !Buses.isAlwaysDriven(flat, net)) {
        flat.driveFromBox(net, loose.box, 0);
      }
    }
    Buses.resolve(flat);
    nodes = new int[flat.size()];
    Arrays.fill(nodes, UNSEEN);
  }

  private void pin(String name, Template.Direction direction, int net) {
    FlatNets.Net pad = flat.get(net);
    boolean input = direction == Template.Direction.INPUT;
    if (direction == Template.Direction.OUTPUT || (!input && Buses.isAlwaysDriven(flat, net))) {
      outputs.put(name, net);
      return;
    }
    // The tester overcomes a pull. A pad's driver on an input is off, or else they clash.
    List<Part> rivals =
        pad.drivers.stream()
            .filter(
                driver ->
                    !(driver instanceof Part.Switch gate)
                        || gate.strength() == Part.Strength.STRONG)
            .toList();
    for (Part driver : rivals) {
      if (input && !Buses.canFloat(flat, driver)) {
        throw InputException.at(flat.file, driver.line(), "this drives the input \"" + name + "\"");
      }
    }
    Optional<Gate> named = Supplies.level(name);
    Gate supply = pad.supply == null ? named.orElse(null) : pad.supply;
    int tester = net;
    if (supply != null && (!flat.read.get(net) || (named.isPresent() && pad.supply != null))) {
      supplies.set(inputs.size());
      flat.redrive(net, supply, 0);
      tester = flat.net();
    } else if (!input && (!pad.drivers.isEmpty() || pad.box != null)) {
      outputs.put(name, net);
      tester = flat.net();
      flat.add(new Part.Switch(net, tester, flat.gate(Gate.ONE, 0), Part.Strength.TESTER, 0));
    } else if (input && !rivals.isEmpty()) {
      tester = flat.net();
      flat.add(new Part.Switch(net, tester, flat.gate(Gate.ONE, 0), Part.Strength.STRONG, 0));
    }
    flat.redrive(tester, Gate.INPUT, 0);
    inputs.add(name);
    inputNets.add(tester);
  }

  FlatDesign design(Consumer<Warning> warnings) {
    if (outputs.isEmpty() && flat.flops.isEmpty()) {
      throw new InputException(flat.file + ": the design has no outputs and no flip-flops");
    }
    Stream.concat(inputNets.stream(), flat.flops.stream().map(Flop::state))
        .forEach(net -> nodes[net] = gates.add(Gate.INPUT, flat.get(net).name));
    gates.add(Gate.ZERO, null);
    gates.add(Gate.ONE, null);
    outputs.replaceAll((name, net) -> buffer(node(net)));
    List<Flop> flops = flat.flops.stream().map(this::ordered).toList();
    Map<Integer, String> sinks = new LinkedHashMap<>();
    flat.sinks.forEach((net, box) -> sinks.put(buffer(node(net)), box));
    if (!undriven.isEmpty()) {
      warnings.accept(unknown("nothing drives " + Names.some(undriven)));
    }
    if (!openPins.isEmpty()) {
      warnings.accept(unknown(Names.first(openPins)));
    }
    // Logic that feeds nothing is kept too, so that its loops are found and its nets can be named.
    flat.named.replaceAll((name, net) -> node(net));
    return new FlatDesign(
        gates.build(), inputs, supplies, outputs, flops, flat.named, unknowns, sinks);
  }

  private Warning unknown(String fact) {
    return new Warning(Warning.Kind.UNKNOWN_VALUE, flat.file + ": " + fact + ", so X is assumed");
  }

  private Flop ordered(Flop nets) {
    Flop flop = nets.renumbered(this::node);
    return new Flop(
        flop.name(),
        flop.state(),
        buffer(flop.held()),
        buffer(flop.next()),
        flop.clock() == Flop.NONE ? Flop.NONE : buffer(flop.clock()),
        flop.scanEnable(),
        flop.resets(),
        flop.latch());
  }

  private int buffer(int node) {
    return gates.add(Gate.BUF, null, node);
  }

  /** Adds a net's gate after all that it reads. Logic may be deeper than the call stack. */
  private int node(int root) {
    if (nodes[root] >= 0) {
      return nodes[root];
    }
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      int net = pending.element();
      if (nodes[net] == UNSEEN) {
        nodes[net] = OPEN;
        path.push(net);
        for (int in : reads(net)) {
          if (nodes[in] == OPEN) {
            throw loop(path, in);
          } else if (nodes[in] == UNSEEN) {
            pending.push(in);
          }
        }
      } else if (nodes[pending.pop()] == OPEN) {
        nodes[net] = add(path.pop());
      }
    }
    return nodes[root];
  }

  private int[] reads(int net) {
    List<Part> drivers = flat.get(net).drivers;
    return drivers.isEmpty() ? new int[0] : FlatNets.reads(drivers.get(0));
  }

  private int add(int index) {
    FlatNets.Net net = flat.get(index);
    int[] reads = reads(index).clone();
    for (int i = 0; i < reads.length; i++) {
      reads[i] = nodes[reads[i]];
    }
    if (net.drivers.isEmpty()) {
      int node = gates.add(Gate.UNKNOWN, net.name);
      Optional<String> open = net.openPin();
      open.ifPresentOrElse(openPins::add, () -> undriven.add(net.label()));
      unknowns.put(node, open.orElse("nothing drives \"" + net.label() + "\""));
      return node;
    }
    if (!(net.drivers.get(0) instanceof Part.Logic logic)) {
      return reads[0];
    }
    int node = gates.add(logic.gate(), net.name, reads);
    String cause = logic.gate() == Gate.UNKNOWN ? flat.unknowns.get(index) : null;
    if (cause != null) {
      unknowns.put(node, cause);
    }
    return node;
  }

  private InputException loop(Deque<Integer> path, int start) {
    Set<String> names = new LinkedHashSet<>();
    for (int net : path) {
      Optional.ofNullable(flat.get(net).name).ifPresent(names::add);
      if (net == start) {
        break;
      }
    }
    return InputException.at(
        flat.file,
        flat.get(start).drivers.get(0).line(),
        Phrase.of(
            "a combinational loop runs through %s; if it lies in one module, %s cuts it",
            Names.some(names), Setting.BLACK_BOX));
  }
}
