package dev.scanwire.cosim.fault;

import dev.scanwire.cosim.netlist.Circuit;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A circuit's fan-out, and the SCOAP estimates of how hard each node is to set and to see. */
final class Topology {
  static final int IMPOSSIBLE = 1 << 29;

  final Gates gates;
  final int firstObserved;

  /** By pin: its gate. */
  final int[] owner;

  /**
   * The pins that read node {@code n} start at {@code readers[firstReader[n]]}, the best seen
   * first.
   */
  final int[] firstReader;

  final int[] readers;

  /** At {@code 2 * node + value}. */
  final int[] setCost;

  final int[] seeCost;

  Topology(Circuit circuit) {
    gates = circuit.gates();
    firstObserved = circuit.firstObserved();
    int size = gates.size();
    owner = new int[gates.firstPin(size)];
    firstReader = new int[size + 1];
    setCost = new int[2 * size];
    seeCost = new int[size];
    for (int node = 0; node < size; node++) {
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        owner[pin] = node;
        firstReader[gates.source(pin) + 1]++;
      }
      estimateSetting(node);
    }
    Arrays.parallelPrefix(firstReader, Integer::sum);
    int[] pinCost = estimateSeeing();
    readers = new int[owner.length];
    int[] next = firstReader.clone();
    IntStream.range(0, owner.length)
        .mapToLong(pin -> (long) pinCost[pin] << 32 | pin)
        .sorted()
        .forEach(entry -> readers[next[gates.source((int) entry)]++] = (int) entry);
  }

  int fanout(int node) {
    return firstReader[node + 1] - firstReader[node];
  }

  private static int sum(int a, int b) {
    return a == IMPOSSIBLE || b == IMPOSSIBLE ? IMPOSSIBLE : Math.min(IMPOSSIBLE - 1, a + b);
  }

  private void estimateSetting(int node) {
    Gate gate = gates.gate(node);
    int[] sources = gates.sources(node);
    if (sources.length == 0) {
      setCost[2 * node] = gate == Gate.INPUT ? 1 : gate == Gate.ZERO ? 0 : IMPOSSIBLE;
      setCost[2 * node + 1] = gate == Gate.INPUT ? 1 : gate == Gate.ONE ? 0 : IMPOSSIBLE;
      return;
    }
    // Only inputs cost, since it is care bits that are scarce.
    int flip = gate.controlling() == 1 ? 1 : 0;
    int any = setCost[2 * sources[0] + flip];
    int all = setCost[2 * sources[0] + 1 - flip];
    for (int i = 1; i < sources.length; i++) {
      int first = setCost[2 * sources[i] + flip];
      int second = setCost[2 * sources[i] + 1 - flip];
      int odd = Math.min(sum(any, second), sum(all, first));
      any = gate.isParity() ? Math.min(sum(any, first), sum(all, second)) : Math.min(any, first);
      all = gate.isParity() ? odd : sum(all, second);
    }
    flip ^= gate.inverts() ? 1 : 0;
    setCost[2 * node + flip] = any;
    setCost[2 * node + 1 - flip] = all;
  }

  private int[] estimateSeeing() {
    int[] pinCost = new int[owner.length];
    Arrays.fill(seeCost, 0, firstObserved, IMPOSSIBLE);
    for (int node = gates.size() - 1; node >= 0; node--) {
      long all = seeCost[node];
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        all += passCost(pin);
      }
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        pinCost[pin] = (int) Math.min(IMPOSSIBLE, all - passCost(pin));
        seeCost[gates.source(pin)] = Math.min(seeCost[gates.source(pin)], pinCost[pin]);
      }
    }
    return pinCost;
  }

  /** The cheapest value on a pin that lets its gate's other inputs through. */
  int passValue(int pin) {
    int controlling = gates.gate(owner[pin]).controlling();
    int source = gates.source(pin);
    return controlling >= 0
        ? 1 - controlling
        : setCost[2 * source + 1] < setCost[2 * source] ? 1 : 0;
  }

  int passCost(int pin) {
    return setCost[2 * gates.source(pin) + passValue(pin)];
  }
}
