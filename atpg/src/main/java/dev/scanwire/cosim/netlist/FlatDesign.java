package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.logic.Gates;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A design's gates in order. The nodes start with the input pins, then each flip-flop's state, and
 * then the constants 0 and 1. An output pin, and each input of a flip-flop, is read through a
 * buffer of its own, so every branch of a net is the input pin of some gate.
 *
 * @param inputs a bidirectional pin is both an input, for what the tester drives, and an output
 * @param supplies the inputs that are power or ground; the gates read constants in their place
 * @param nets the node of each name
 * @param unknowns what each {@code UNKNOWN} node stands for, where it has a cause to name
 * @param sinks the nodes that black boxes read, with the instance
 */
record FlatDesign(
    Gates gates,
    List<String> inputs,
    BitSet supplies,
    Map<String, Integer> outputs,
    List<Flop> flops,
    Map<String, Integer> nets,
    Map<Integer, String> unknowns,
    Map<Integer, String> sinks) {
  FlatDesign withoutScan() {
    return new FlatDesign(
        gates,
        inputs,
        supplies,
        outputs,
        flops.stream().map(Flop::withoutScan).toList(),
        nets,
        unknowns,
        sinks);
  }

  /** The same with some of the gates' input pins, by their numbers, stuck at a value. */
  FlatDesign withStuck(Map<Integer, Boolean> pins) {
    Gates.Builder changed = new Gates.Builder();
    for (int node = 0; node < gates.size(); node++) {
      int[] reads = gates.sources(node);
      for (int i = 0; i < reads.length; i++) {
        Boolean one = pins.get(gates.firstPin(node) + i);
        reads[i] = one == null ? reads[i] : gates.inputs() + (one ? 1 : 0);
      }
      changed.add(gates.gate(node), gates.name(node), reads);
    }
    return new FlatDesign(changed.build(), inputs, supplies, outputs, flops, nets, unknowns, sinks);
  }
}
