package dev.scanwire.hdl.synth.select;

import java.util.List;
import java.util.function.Predicate;

/** A component is to be chosen for each vertex. A choice is an index into each one's options. */
public interface Problem {
  /** What a choice costs, and whether it meets the constraints. */
  record Cost(long gates, boolean valid) {}

  /** For each vertex, the fastest first. To choose all the first ones must be valid. */
  List<List<Component>> options();

  Cost cost(int[] choice);

  /** The test of whether another choice is valid with the registers where this one has them. */
  default Predicate<int[]> keepingRegisters(int[] choice) {
    return other -> cost(other).valid();
  }

  default Component component(int[] choice, int vertex) {
    return options().get(vertex).get(choice[vertex]);
  }

  default long componentGates(int[] choice) {
    long gates = 0;
    for (int vertex = 0; vertex < choice.length; vertex++) {
      gates += component(choice, vertex).gates();
    }
    return gates;
  }
}
