package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;

/**
 * What one cube implies in the good circuit and in one faulty circuit, kept up to date as inputs
 * are set and taken back. For one thread.
 *
 * <p>A value is four bits: good is 0, good is 1, faulty is 0, faulty is 1.
 */
final class Implication {
  /** The shifts that select a circuit in a value. */
  static final int GOOD = 0;

  static final int FAULTY = 2;
  static final int X = -1;

  private static final int ZEROS = 0b0101;
  private static final int ONES = 0b1010;

  private final Faults faults;
  private final Topology topology;
  private final Gates gates;
  private final Agenda agenda;
  private final byte[] values;
  private int[] trail = new int[64];
  private int changes;
  private int effects;
  private int faultNode = -1;
  private int faultPin = Faults.STEM;
  private int stuckBits;

  Implication(Faults faults) {
    this.faults = faults;
    topology = faults.topology;
    gates = topology.gates;
    agenda = new Agenda(topology);
    values = new byte[gates.size()];
  }

  /** Starts afresh from a cube, with no fault. */
  void load(Cube cube) {
    faultNode = -1;
    faultPin = Faults.STEM;
    changes = 0;
    effects = 0;
    for (int node = 0; node < gates.inputs(); node++) {
      values[node] = (byte) (!cube.isCare(node) ? 0 : cube.isOne(node) ? ONES : ZEROS);
    }
    for (int node = gates.inputs(); node < values.length; node++) {
      values[node] = (byte) evaluate(node);
    }
  }

  /** The inputs as they stand. */
  Cube cube() {
    Cube cube = new Cube(gates.inputs());
    for (int node = 0; node < gates.inputs(); node++) {
      if (level(node, GOOD) != X) {
        cube.set(node, level(node, GOOD) == 1);
      }
    }
    return cube;
  }

  /** A node's value in one circuit: 0, 1 or {@link #X}. */
  int level(int node, int circuit) {
    return (values[node] >> circuit & 3) - 1;
  }

  /** As {@link #level}, at an input pin of a gate. */
  int pinLevel(int pin, int circuit) {
    return (read(pin) >> circuit & 3) - 1;
  }

  /** Whether the two circuits are known to differ at a node. */
  boolean differs(int node) {
    return isEffect(values[node]);
  }

  /** Whether they are known to agree there. */
  boolean agrees(int node) {
    return values[node] == ZEROS || values[node] == ONES;
  }

  /** Whether the cube detects the fault. */
  boolean detects() {
    return effects > 0;
  }

  void inject(int fault) {
    faultNode = faults.node(fault);
    faultPin = faults.pin(fault);
    stuckBits = 4 << faults.stuckAt(fault);
    agenda.add(faultNode);
    propagate();
  }

  /** Takes back the fault, and all that has been set since the last {@link #keep}. */
  void reject() {
    undo(0);
    faultNode = -1;
    faultPin = Faults.STEM;
  }

  /** Takes the fault out, and makes the inputs that have been set final. */
  void keep() {
    for (int i = 0; i < changes; i++) {
      int node = trail[i] >>> 4;
      values[node] = (byte) ((values[node] & 3) * 5);
    }
    changes = 0;
    effects = 0;
    reject();
  }

  /** Sets an input that is X. */
  void set(int input, int level) {
    put(input, withFault(input, level == 1 ? ONES : ZEROS));
    propagate();
  }

  /** A mark to {@link #undo} to. */
  int mark() {
    return changes;
  }

  void undo(int mark) {
    while (changes > mark) {
      int entry = trail[--changes];
      store(entry >>> 4, entry & 15);
    }
  }

  private void propagate() {
    for (int node = agenda.take(); node != Agenda.EMPTY; node = agenda.take()) {
      put(node, withFault(node, evaluate(node)));
    }
  }

  private int withFault(int node, int value) {
    return node == faultNode && faultPin == Faults.STEM ? (value & 3) | stuckBits : value;
  }

  private void put(int node, int value) {
    if (value != values[node]) {
      if (changes == trail.length) {
        trail = Arrays.copyOf(trail, 2 * changes);
      }
      trail[changes++] = node << 4 | values[node];
      store(node, value);
      agenda.addReaders(node);
    }
  }

  private void store(int node, int value) {
    if (node >= topology.firstObserved) {
      effects += (isEffect(value) ? 1 : 0) - (isEffect(values[node]) ? 1 : 0);
    }
    values[node] = (byte) value;
  }

  private static boolean isEffect(int value) {
    return value == 0b1001 || value == 0b0110;
  }

  private int read(int pin) {
    int value = values[gates.source(pin)];
    return pin == faultPin ? (value & 3) | stuckBits : value;
  }

  private static int inverse(int value) {
    return (value & ZEROS) << 1 | (value & ONES) >> 1;
  }

  private int evaluate(int node) {
    Gate gate = gates.gate(node);
    int pin = gates.firstPin(node);
    int end = gates.firstPin(node + 1);
    if (pin == end) {
      return gate == Gate.INPUT
          ? values[node]
          : gate == Gate.ZERO ? ZEROS : gate == Gate.ONE ? ONES : 0;
    }
    int value = read(pin);
    if (gate.isParity()) {
      while (++pin < end) {
        int same = value & read(pin);
        int opposite = value & inverse(read(pin));
        value = ((same | same >> 1) & ZEROS) | ((opposite | opposite << 1) & ONES);
      }
    } else {
      int all = value;
      while (++pin < end) {
        int next = read(pin);
        value |= next;
        all &= next;
      }
      int settling = gate.controlling() == 1 ? ONES : ZEROS;
      value = (value & settling) | (all & ~settling);
    }
    return gate.inverts() ? inverse(value) : value;
  }
}
