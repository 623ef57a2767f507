package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Copies from one cube to another only the bits that a fault needs, after El-Maleh and Al-Suwaiyan,
 * "An Efficient Test Relaxation Technique for Combinational and Full-Scan Sequential Circuits".
 * Each bit is implied as soon as it is copied, so nothing is justified twice.
 */
final class Justifier {
  private final Faults faults;
  private final Topology topology;
  private final Gates gates;
  private final EffectPath path;
  private int[] pending = new int[64];
  private int waiting;

  Justifier(Faults faults) {
    this.faults = faults;
    topology = faults.topology;
    gates = topology.gates;
    path = new EffectPath(topology);
  }

  /**
   * Makes {@code kept} detect a fault, and gives the inputs that this sets. The caller keeps or
   * rejects them.
   *
   * @param full has the fault injected and detects it; it has every care bit of {@code kept}
   */
  int[] justify(int fault, Implication full, Implication kept) {
    kept.inject(fault);
    IntStream.Builder copied = IntStream.builder();
    if (!kept.detects() && path.find(full, faults.node(fault), true)) {
      waiting = 0;
      require(path.end(), Implication.FAULTY);
      require(path.end(), Implication.GOOD);
      require(faults.source(fault), Implication.GOOD);
    }
    while (!kept.detects()) {
      int node = pending[--waiting] >> 2;
      int circuit = pending[waiting] & 3;
      if (kept.level(node, circuit) != Implication.X) {
        continue;
      }
      if (node < gates.inputs()) {
        kept.set(node, full.level(node, Implication.GOOD));
        copied.add(node);
      } else {
        requireInputs(node, circuit, full, kept);
      }
    }
    return copied.build().toArray();
  }

  private void requireInputs(int node, int circuit, Implication full, Implication kept) {
    int controlling = gates.gate(node).controlling();
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int pin = gates.firstPin(node);
        controlling >= 0 && pin < gates.firstPin(node + 1);
        pin++) {
      int source = gates.source(pin);
      // Of two that cost the same, the one with more readers serves more faults.
      long cost =
          ((long) topology.setCost[2 * source + controlling] << 32) - topology.fanout(source);
      if (full.pinLevel(pin, circuit) == controlling && cost < least) {
        best = source;
        least = cost;
      }
    }
    if (best >= 0) {
      require(best, circuit);
      return;
    }
    for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
      if (kept.pinLevel(pin, circuit) == Implication.X) {
        require(gates.source(pin), circuit);
      }
    }
  }

  private void require(int node, int circuit) {
    if (waiting == pending.length) {
      pending = Arrays.copyOf(pending, 2 * waiting);
    }
    pending[waiting++] = node << 2 | circuit;
  }
}
