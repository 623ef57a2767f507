package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Says which of 64 cubes detect a fault. For one thread.
 *
 * <p>From a fault to the next net that fans out there is one path, which the good values open or
 * block. Only that net's flip is simulated, event by event, and once for all the faults behind it.
 */
final class FaultSimulator {
  private final Faults faults;
  private final Topology topology;
  private final Gates gates;
  private final Agenda agenda;
  private final Cube cube;
  private final long[] good;
  private final long[] faulty;
  private final int[] changed;

  /** By node: the lanes in which its flip is seen. Valid where {@code known} says so. */
  private final long[] seen;

  private final BitSet known = new BitSet();
  private final int[] path;

  FaultSimulator(Faults faults) {
    this.faults = faults;
    topology = faults.topology;
    gates = topology.gates;
    agenda = new Agenda(topology);
    cube = new Cube(gates.inputs());
    good = new long[2 * gates.size()];
    faulty = new long[good.length];
    changed = new int[gates.size()];
    seen = new long[gates.size()];
    path = new int[gates.size()];
  }

  /** Takes up to 64 cubes from {@code first} on, a lane each. */
  void load(CubeSet cubes, int first) {
    Arrays.fill(good, 0, 2 * gates.inputs(), 0);
    int lanes = Math.min(Long.SIZE, cubes.size() - first);
    for (int lane = 0; lane < lanes; lane++) {
      cubes.read(first + lane, cube);
      Gates.apply(cube, lane, good);
    }
    settle(lanes);
  }

  /** Takes one cube, in lane 0. */
  void load(Cube only) {
    Gates.apply(only, 0, good);
    settle(1);
  }

  private void settle(int lanes) {
    gates.evaluate(good);
    // Constants would otherwise detect faults in lanes that hold no cube.
    long used = -1L >>> -lanes;
    for (int rail = 0; rail < good.length; rail++) {
      good[rail] &= used;
    }
    System.arraycopy(good, 0, faulty, 0, good.length);
    known.clear();
  }

  /** The lanes that detect a fault. */
  long detecting(int fault) {
    long lanes = good[2 * faults.source(fault) + 1 - faults.stuckAt(fault)];
    if (lanes != 0 && faults.pin(fault) != Faults.STEM) {
      lanes &= passing(faults.pin(fault));
    }
    return lanes == 0 ? 0 : seen(faults.node(fault), lanes);
  }

  /** The lanes in which the other inputs of a pin's gate let it through. */
  private long passing(int pin) {
    int node = topology.owner[pin];
    int controlling = gates.gate(node).controlling();
    long lanes = -1;
    for (int other = gates.firstPin(node); other < gates.firstPin(node + 1); other++) {
      int at = 2 * gates.source(other);
      if (other != pin) {
        lanes &= controlling < 0 ? good[at] | good[at + 1] : good[at + 1 - controlling];
      }
    }
    return lanes;
  }

  private long seen(int start, long wanted) {
    int depth = 0;
    int node = start;
    long open = wanted;
    while (!known.get(node) && topology.fanout(node) == 1) {
      path[depth++] = node;
      int pin = topology.readers[topology.firstReader[node]];
      open &= passing(pin);
      if (open == 0) {
        return 0;
      }
      node = topology.owner[pin];
    }
    if (!known.get(node)) {
      seen[node] = node >= topology.firstObserved ? -1 : flip(node);
      known.set(node);
    }
    while (depth > 0) {
      int before = path[--depth];
      seen[before] = seen[node] & passing(topology.readers[topology.firstReader[before]]);
      known.set(before);
      node = before;
    }
    return seen[start] & wanted;
  }

  private long flip(int stem) {
    faulty[2 * stem] = good[2 * stem + 1];
    faulty[2 * stem + 1] = good[2 * stem];
    int count = 0;
    changed[count++] = stem;
    agenda.addReaders(stem);
    long lanes = 0;
    long waiting = good[2 * stem] | good[2 * stem + 1];
    for (int node = agenda.take(); node != Agenda.EMPTY; node = agenda.take()) {
      gates.evaluate(node, faulty);
      changed[count++] = node;
      int at = 2 * node;
      if (node >= topology.firstObserved) {
        lanes |= (good[at] & faulty[at + 1]) | (good[at + 1] & faulty[at]);
      } else if ((((good[at] ^ faulty[at]) | (good[at + 1] ^ faulty[at + 1])) & waiting) != 0) {
        agenda.addReaders(node);
      }
    }
    for (int i = 0; i < count; i++) {
      faulty[2 * changed[i]] = good[2 * changed[i]];
      faulty[2 * changed[i] + 1] = good[2 * changed[i] + 1];
    }
    return lanes & waiting;
  }
}
