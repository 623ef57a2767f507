package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Liveness;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Surroundings;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.hdl.synth.net.Walk;
import java.util.List;

/** Turns one process into logic, and is the surroundings of its walks. */
abstract class ProcessLogic implements Surroundings {
  final Circuit circuit;
  final Signals signals;
  final Flow flow;
  final Liveness liveness;

  /** Where the operations that are being evaluated belong. */
  Units.Site site = new Units.Site(null, null, 0);

  ProcessLogic(Circuit circuit, Signals signals, Flow flow) {
    this.circuit = circuit;
    this.signals = signals;
    this.flow = flow;
    liveness = new Liveness(flow, List.of());
  }

  abstract void build();

  /** Some bits of a leaf that this process drives. */
  abstract Net driven(Variable variable, int leaf, int low, int width);

  @Override
  public abstract List<Net> held(Variable variable);

  final int line() {
    return flow.steps().get(0).line();
  }

  @Override
  public final List<Net> current(Variable variable) {
    return variable.role() == Variable.Role.INTERNAL && !variable.isSignal()
        ? held(variable)
        : signals.value(variable);
  }

  @Override
  public final Net operate(Net operation, int guard) {
    return circuit.units.bind(operation, guard, site);
  }

  /** A walk in which an operation that does not fit is an error. */
  class FixedWalk extends Walk {
    FixedWalk() {
      super(ProcessLogic.this.flow, liveness, circuit.guards, ProcessLogic.this);
    }

    @Override
    protected final void perform(Step step, Token token) {
      site = new Units.Site(site.controller(), site.state(), step.line());
      try {
        attempt(step, token);
      } catch (Units.Cut cut) {
        doesNotFit(step, token, String.valueOf(cut.getMessage()));
      }
    }

    void attempt(Step step, Token token) {
      super.perform(step, token);
    }

    void doesNotFit(Step step, Token token, String reason) {
      throw flow.error(
          step, reason + "; in VHDL the waits set the cycles, so add one or ease the limit");
    }
  }
}
