package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;

/** Searches the free inputs of a cube for a test, by Goel's path-oriented decision making. */
final class Podem {
  private static final int STUCK = -1;

  private final Faults faults;
  private final Topology topology;
  private final Gates gates;
  private final Implication values;
  private final EffectPath path;

  /**
   * For each decision: twice the input plus its value, the mark before it, and whether it is the
   * second try.
   */
  private final int[] decisions;

  private final int[] marks;
  private final boolean[] reversed;

  Podem(Faults faults, Implication values) {
    this.faults = faults;
    this.values = values;
    topology = faults.topology;
    gates = topology.gates;
    path = new EffectPath(topology);
    decisions = new int[gates.inputs()];
    marks = new int[gates.inputs()];
    reversed = new boolean[gates.inputs()];
  }

  /**
   * A quick look at the path up to the first fan-out, which rules most faults out of a full cube.
   */
  boolean isOpen(int fault) {
    if (values.level(faults.source(fault), Implication.GOOD) == faults.stuckAt(fault)
        || (faults.pin(fault) != Faults.STEM && isBlocked(faults.pin(fault)))) {
      return false;
    }
    int node = faults.node(fault);
    while (topology.fanout(node) == 1) {
      int pin = topology.readers[topology.firstReader[node]];
      if (isBlocked(pin)) {
        return false;
      }
      node = topology.owner[pin];
    }
    return true;
  }

  private boolean isBlocked(int pin) {
    int node = topology.owner[pin];
    int controlling = gates.gate(node).controlling();
    for (int other = gates.firstPin(node);
        controlling >= 0 && other < gates.firstPin(node + 1);
        other++) {
      if (other != pin && values.pinLevel(other, Implication.GOOD) == controlling) {
        return true;
      }
    }
    return false;
  }

  /** Injects the fault and sets inputs until it is detected. The caller keeps or rejects them. */
  boolean search(int fault, int backtracks) {
    values.inject(fault);
    int depth = 0;
    int left = backtracks;
    while (!values.detects()) {
      int decision = path.find(values, faults.node(fault), false) ? decide(fault) : STUCK;
      if (decision != STUCK) {
        marks[depth] = values.mark();
        reversed[depth] = false;
      } else {
        do {
          depth--;
        } while (depth >= 0 && reversed[depth]);
        if (depth < 0 || left-- == 0) {
          return false;
        }
        values.undo(marks[depth]);
        reversed[depth] = true;
        decision = decisions[depth] ^ 1;
      }
      decisions[depth++] = decision;
      values.set(decision >> 1, decision & 1);
    }
    return true;
  }

  private int decide(int fault) {
    if (values.level(faults.source(fault), Implication.GOOD) == Implication.X) {
      return backtrace(faults.source(fault), 1 - faults.stuckAt(fault), Implication.GOOD);
    }
    int node = path.frontier(values);
    int circuit =
        values.level(node, Implication.GOOD) == Implication.X
            ? Implication.GOOD
            : Implication.FAULTY;
    int hardest = -1;
    for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
      if (values.pinLevel(pin, circuit) == Implication.X
          && (hardest < 0 || topology.passCost(pin) > topology.passCost(hardest))) {
        hardest = pin;
      }
    }
    return backtrace(gates.source(hardest), topology.passValue(hardest), circuit);
  }

  /** Goes by the easiest input where one will do, and by the hardest where all are needed. */
  private int backtrace(int start, int level, int circuit) {
    int node = start;
    int wanted = level;
    while (node >= gates.inputs()) {
      Gate gate = gates.gate(node);
      wanted ^= gate.inverts() ? 1 : 0;
      int sign = gate.controlling() == wanted ? -1 : 1;
      int best = STUCK;
      int parity = 0;
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        int source = gates.source(pin);
        int known = values.pinLevel(pin, circuit);
        parity ^= known == 1 ? 1 : 0;
        if (known == Implication.X
            && (best == STUCK
                || sign * topology.setCost[2 * source + wanted]
                    > sign * topology.setCost[2 * best + wanted])) {
          best = source;
        }
      }
      if (best == STUCK) {
        return STUCK;
      }
      wanted ^= gate.isParity() ? parity : 0;
      node = best;
    }
    return 2 * node + wanted;
  }
}
