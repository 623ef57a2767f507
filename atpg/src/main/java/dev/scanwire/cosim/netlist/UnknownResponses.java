package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.TestStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the responses of a circuit that are X, which no signature can take, and says why they are.
 */
final class UnknownResponses {
  private final Circuit circuit;
  private final Gates gates;

  /** The nodes that read a source of X through any gates. */
  private final BitSet reached = new BitSet();

  UnknownResponses(Circuit circuit) {
    this.circuit = circuit;
    gates = circuit.gates();
    for (int node = 0; node < gates.size(); node++) {
      boolean unknown = gates.gate(node) == Gate.UNKNOWN;
      for (int pin = gates.firstPin(node); pin < gates.firstPin(node + 1); pin++) {
        unknown |= reached.get(gates.source(pin));
      }
      reached.set(node, unknown);
    }
  }

  private IntStream responses() {
    return reached.stream().dropWhile(node -> node < circuit.firstObserved());
  }

  /** Refuses a circuit in which any path leads from X to a response. */
  void requireNone() {
    if (responses().findAny().isPresent()) {
      throw refusal("", reached::get);
    }
  }

  /** Refuses a stream with a load that lets X through to a response. */
  void requireNone(TestStream stream) {
    if (responses().findAny().isEmpty()) {
      return;
    }
    // A non-scan core's flip-flops start at 0, and carry each pattern's effect into the next.
    boolean sequence = stream.architecture().isSequential();
    long[] rails = new long[2 * gates.size()];
    IntStream.range(0, gates.inputs()).forEach(input -> rails[2 * input] = -1);
    int[] patterns = new int[sequence ? 1 : Long.SIZE];
    Loads loads = stream.loads();
    for (int lanes = patterns.length; lanes == patterns.length; ) {
      for (lanes = 0; lanes < patterns.length && loads.next(); lanes++) {
        Gates.apply(loads.load(), lanes, rails);
        patterns[lanes] = loads.pattern();
      }
      gates.evaluate(rails);
      long unknown =
          responses()
              .mapToLong(node -> ~(rails[2 * node] | rails[2 * node + 1]))
              .reduce(0, (a, b) -> a | b);
      int lane = Long.numberOfTrailingZeros(unknown);
      if (lane < lanes) {
        throw refusal(
            patterns[lane] < 0 ? " between two patterns" : " in pattern " + patterns[lane],
            node -> Gates.level(rails, node, lane) == 'X');
      }
      for (int state = stream.width(); state < gates.inputs(); state++) {
        System.arraycopy(rails, 2 * circuit.captured(state), rails, 2 * state, 2);
      }
    }
  }

  private InputException refusal(String when, IntPredicate unknown) {
    int[] responses = responses().filter(unknown).toArray();
    Set<String> causes = new LinkedHashSet<>();
    BitSet before = new BitSet();
    Arrays.stream(responses).forEach(before::set);
    for (int node = before.length() - 1; node >= 0; node = before.previousSetBit(node - 1)) {
      Arrays.stream(gates.sources(node)).filter(unknown).forEach(before::set);
      Optional.ofNullable(circuit.made().causes().get(node)).ifPresent(causes::add);
    }
    return new InputException(
        "%s: a signature needs known responses, but X can reach %s%s: %s"
            .formatted(
                circuit.basis().netlist().file(),
                Names.some(Arrays.stream(responses).mapToObj(circuit::observedName).toList()),
                when,
                Names.first(List.copyOf(causes))));
  }
}
