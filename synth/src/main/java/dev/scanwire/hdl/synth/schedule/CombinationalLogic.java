package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.runtime.error.Phrase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A process with no clock: each signal that it drives is a wire. */
final class CombinationalLogic extends ProcessLogic {
  private record Tap(Origin.Wire wire, Variable variable, int leaf, int low, int width) {}

  private final Map<Variable, List<Net>> latches = new HashMap<>();
  private final List<Tap> taps = new ArrayList<>();
  private @Nullable Token result;

  CombinationalLogic(Circuit circuit, Signals signals, Flow flow) {
    super(circuit, signals, flow);
  }

  @Override
  void build() {
    result = new FixedWalk().toTheEnd(new Token());
    taps.forEach(this::connect);
  }

  @Override
  Net driven(Variable variable, int leaf, int low, int width) {
    Tap tap = new Tap(new Origin.Wire(variable.name(), line()), variable, leaf, low, width);
    taps.add(tap);
    connect(tap);
    return circuit.source(width, tap.wire());
  }

  private void connect(Tap tap) {
    if (result != null) {
      tap.wire()
          .drive(
              circuit.nets.slice(
                  result.latest(tap.variable(), this).get(tap.leaf()), tap.low(), tap.width()));
    }
  }

  @Override
  public List<Net> held(Variable variable) {
    if (flow.steps().stream().noneMatch(step -> step.action().writes().contains(variable))) {
      return Evaluator.initial(variable, circuit.guards);
    }
    return latches.computeIfAbsent(
        variable,
        unused ->
            circuit.forbidden(
                variable,
                line(),
                Phrase.of(
                    "%s would be a latch, as this process can leave it unassigned; give it a value on every path",
                    variable)));
  }
}
