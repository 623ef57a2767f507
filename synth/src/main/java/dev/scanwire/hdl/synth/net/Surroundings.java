package dev.scanwire.hdl.synth.net;

import dev.scanwire.hdl.synth.ir.Variable;
import java.util.List;

/** What a walk finds outside itself. Values are lists of leaves. */
public interface Surroundings {
  /** A variable's value at the start of the cycle. */
  List<Net> current(Variable variable);

  /** What a variable will hold if it is not written. */
  default List<Net> held(Variable variable) {
    return current(variable);
  }

  /** Gives an operation that is needed under a guard the chance to be bound to a unit. */
  default Net operate(Net operation, int guard) {
    return operation;
  }
}
