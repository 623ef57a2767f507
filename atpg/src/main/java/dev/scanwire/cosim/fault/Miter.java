package dev.scanwire.cosim.fault;

import static java.util.Objects.requireNonNull;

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
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Settles one fault by SAT: a good and a faulty copy of its cone, and a chain of differences from
 * the fault to a response. A node has one literal for "is 1" and one for "is 0"; they are each
 * other's opposite unless X can reach it.
 */
final class Miter {
  /** A test; or none, and whether that is proved. */
  record Answer(Optional<Cube> test, boolean redundant) {}

  private static final int MOST_CONFLICTS = 200_000;

  private record Rails(int zero, int one) {
    Rails inverse() {
      return new Rails(one, zero);
    }

    int is(int level) {
      return level == 1 ? one : zero;
    }
  }

  private final Faults faults;
  private final Topology topology;
  private final Gates gates;
  private final int fault;
  private final ISolver solver = SolverFactory.newDefault();
  private final Map<Integer, Rails> good = new HashMap<>();
  private final Map<Integer, Rails> faulty = new HashMap<>();
  private final int truth = variable();

  private Miter(Faults faults, int fault) {
    this.faults = faults;
    this.fault = fault;
    topology = faults.topology;
    gates = topology.gates;
  }

  static Answer solve(Faults faults, int fault) {
    return solve(faults, fault, new Cube(faults.circuit().width()));
  }

  /** The same among the tests that agree with a cube. */
  static Answer solve(Faults faults, int fault, Cube given) {
    Miter miter = new Miter(faults, fault);
    try {
      miter.state(given);
      miter.solver.setTimeoutOnConflicts(MOST_CONFLICTS);
      return miter.solver.isSatisfiable()
          ? new Answer(Optional.of(miter.test()), false)
          : new Answer(Optional.empty(), true);
    } catch (ContradictionException e) {
      return new Answer(Optional.empty(), true);
    } catch (TimeoutException e) {
      return new Answer(Optional.empty(), false);
    }
  }

  private void state(Cube given) throws ContradictionException {
    clause(truth);
    BitSet cone = new BitSet();
    cone.set(faults.node(fault));
    for (int node = cone.nextSetBit(0); node >= 0; node = cone.nextSetBit(node + 1)) {
      readers(node).forEach(cone::set);
    }
    BitSet support = (BitSet) cone.clone();
    for (int node = support.length() - 1; node >= 0; node = support.previousSetBit(node - 1)) {
      Arrays.stream(gates.sources(node)).forEach(support::set);
    }
    Map<Integer, Integer> differs = new HashMap<>();
    for (int node : support.stream().toArray()) {
      good.put(node, gate(node, false));
      if (node < gates.inputs() && given.isCare(node)) {
        clause(value(node, false).is(given.isOne(node) ? 1 : 0));
      }
      if (cone.get(node)) {
        faulty.put(
            node,
            node == faults.node(fault) && faults.pin(fault) == Faults.STEM
                ? constant(faults.stuckAt(fault))
                : gate(node, true));
        differs.put(node, variable());
      }
    }
    for (int node : cone.stream().toArray()) {
      int chain = requireNonNull(differs.get(node));
      Rails a = value(node, false);
      Rails b = value(node, true);
      clause(-chain, a.zero, b.zero);
      clause(-chain, a.one, b.one);
      if (node < topology.firstObserved) {
        clause(
            IntStream.concat(
                    IntStream.of(-chain),
                    readers(node).map(reader -> requireNonNull(differs.get(reader))))
                .toArray());
      }
    }
    clause(requireNonNull(differs.get(faults.node(fault))));
    clause(value(faults.source(fault), false).is(1 - faults.stuckAt(fault)));
  }

  private IntStream readers(int node) {
    return Arrays.stream(
            topology.readers, topology.firstReader[node], topology.firstReader[node + 1])
        .map(pin -> topology.owner[pin]);
  }

  private Rails value(int node, boolean withFault) {
    return requireNonNull((withFault && faulty.containsKey(node) ? faulty : good).get(node));
  }

  private Rails constant(int level) {
    return level == 1 ? new Rails(-truth, truth) : new Rails(truth, -truth);
  }

  private Rails gate(int node, boolean withFault) throws ContradictionException {
    List<Rails> ins = new ArrayList<>();
    for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
      ins.add(
          withFault && pin == faults.pin(fault)
              ? constant(faults.stuckAt(fault))
              : value(gates.source(pin), withFault));
    }
    Gate gate = gates.gate(node);
    Rails out =
        switch (gate) {
          case INPUT -> free();
          case ZERO, ONE -> constant(gate == Gate.ONE ? 1 : 0);
          case UNKNOWN -> new Rails(-truth, -truth);
          case BUF, NOT -> ins.get(0);
          case AND, NAND -> and(ins);
          case OR, NOR -> and(ins.stream().map(Rails::inverse).toList()).inverse();
          case XOR, XNOR -> xor(ins);
        };
    return gate.inverts() ? out.inverse() : out;
  }

  private Rails free() {
    int one = variable();
    return new Rails(-one, one);
  }

  private Rails and(List<Rails> ins) throws ContradictionException {
    int one = all(ins.stream().mapToInt(Rails::one).toArray());
    boolean known = ins.stream().allMatch(in -> in.zero == -in.one);
    return new Rails(known ? -one : -all(ins.stream().mapToInt(in -> -in.zero).toArray()), one);
  }

  private Rails xor(List<Rails> ins) throws ContradictionException {
    Rails sum = ins.get(0);
    for (Rails in : ins.subList(1, ins.size())) {
      sum =
          and(
              List.of(
                  and(List.of(sum, in)).inverse(),
                  and(List.of(sum.inverse(), in.inverse())).inverse()));
    }
    return sum;
  }

  private int all(int[] literals) throws ContradictionException {
    int out = variable();
    for (int literal : literals) {
      clause(-out, literal);
    }
    clause(
        IntStream.concat(IntStream.of(out), Arrays.stream(literals).map(literal -> -literal))
            .toArray());
    return out;
  }

  private int variable() {
    return solver.nextFreeVarId(true);
  }

  private void clause(int... literals) throws ContradictionException {
    solver.addClause(new VecInt(literals));
  }

  private Cube test() {
    BitSet ones = new BitSet();
    Arrays.stream(solver.model()).filter(literal -> literal > 0).forEach(ones::set);
    Cube cube = new Cube(gates.inputs());
    good.forEach(
        (node, rails) -> {
          if (node < gates.inputs()) {
            cube.set(node, ones.get(rails.one));
          }
        });
    return cube;
  }
}
