package dev.scanwire.cosim.fault;

import dev.scanwire.cosim.netlist.BranchNames;
import dev.scanwire.cosim.netlist.Circuit;
import dev.scanwire.cosim.netlist.FreeCircuit;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit's stuck-at faults, on its named nets and their branches, with one for each class of
 * faults that a gate makes equivalent.
 */
public final class Faults {
  static final int STEM = -1;
  private static final int UNNAMED = -1;

  final Topology topology;
  private final Circuit circuit;

  /** Twice the site, plus the value. A site is a node's output, or the node count plus a pin. */
  private final int[] faults;

  /** In the same form: a fault of the same class that lies outside any cell. */
  private final int[] labels;

  private @Nullable BranchNames branches;

  /**
   * Lists and collapses the faults. They are numbered from 0, and any number of threads may use
   * them.
   *
   * @param circuit what {@link ScanDesign#circuit} or {@link ScanDesign#onChip} gave
   */
  public Faults(Circuit circuit) {
    this.circuit = circuit;
    topology = new Topology(circuit);
    Gates gates = topology.gates;
    LongStream.Builder kept = LongStream.builder();
    int[] label = new int[2 * gates.size()];
    for (int node = 0; node < gates.size(); node++) {
      for (int value = 0; value < 2; value++) {
        label[2 * node + value] = gates.name(node) == null ? UNNAMED : 2 * node + value;
      }
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        collapse(pin, 0, label, kept);
        collapse(pin, 1, label, kept);
      }
      for (int value = 0; value < 2 && topology.fanout(node) != 1; value++) {
        keep(2 * node + value, label[2 * node + value], kept);
      }
    }
    long[] all = kept.build().toArray();
    faults = Arrays.stream(all).mapToInt(entry -> (int) (entry >>> 32)).toArray();
    labels = Arrays.stream(all).mapToInt(entry -> (int) entry).toArray();
  }

  private Faults(Circuit circuit, int[] faults) {
    this.circuit = circuit;
    this.faults = faults;
    topology = new Topology(circuit);
    labels = faults;
  }

  /**
   * Some of these faults, numbered from 0, in the circuit's free form. They have no names there.
   */
  Faults in(FreeCircuit free, int[] some) {
    Circuit other = free.circuit();
    int nodes = topology.gates.size();
    return new Faults(
        other,
        Arrays.stream(some)
            .map(
                fault -> {
                  int site = labels[fault] >> 1;
                  return 2
                          * (site < nodes
                              ? free.node(site)
                              : other.gates().size() + free.pin(site - nodes))
                      + (labels[fault] & 1);
                })
            .toArray());
  }

  private void collapse(int pin, int value, int[] label, LongStream.Builder kept) {
    Gates gates = topology.gates;
    int source = gates.source(pin);
    Gate gate = gates.gate(topology.owner[pin]);
    int branch = 2 * (gates.size() + pin) + value;
    int name =
        topology.fanout(source) == 1
            ? label[2 * source + value]
            : gates.name(source) == null ? UNNAMED : branch;
    if (gate == Gate.BUF || gate == Gate.NOT || gate.controlling() == value) {
      int same = 2 * topology.owner[pin] + (gate.inverts() ? 1 - value : value);
      label[same] = label[same] == UNNAMED ? name : label[same];
    } else {
      keep(branch, name, kept);
    }
  }

  private static void keep(int fault, int label, LongStream.Builder kept) {
    if (label != UNNAMED) {
      kept.add((long) fault << 32 | label);
    }
  }

  /** {@return the circuit that they lie in} */
  public Circuit circuit() {
    return circuit;
  }

  /** {@return the number of faults, after collapsing} */
  public int size() {
    return faults.length;
  }

  /**
   * Names a fault, as {@link ScanDesign#onChip} takes it without its last two characters.
   *
   * @param fault its number
   * @return {@code NET/0} for a whole net, {@code NET->READER/0} for a branch, and {@code
   *     NET->READER#2/0} for a second branch to one reader
   */
  public String name(int fault) {
    Gates gates = topology.gates;
    int site = labels[fault] >> 1;
    String value = "/" + (labels[fault] & 1);
    if (site < gates.size()) {
      return gates.name(site) + value;
    }
    return branches().of(site - gates.size()) + value;
  }

  private synchronized BranchNames branches() {
    if (branches == null) {
      branches = new BranchNames(circuit);
    }
    return branches;
  }

  /** Every fault, in a set that the caller may change. */
  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, size());
    return all;
  }

  int stuckAt(int fault) {
    return faults[fault] & 1;
  }

  /** The input pin that is stuck, or {@link #STEM}. */
  int pin(int fault) {
    return Math.max(STEM, (faults[fault] >> 1) - topology.gates.size());
  }

  /** The first node whose value the fault changes. */
  int node(int fault) {
    return pin(fault) == STEM ? faults[fault] >> 1 : topology.owner[pin(fault)];
  }

  /** The node that must have the opposite of the stuck value. */
  int source(int fault) {
    return pin(fault) == STEM ? faults[fault] >> 1 : topology.gates.source(pin(fault));
  }
}
