package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Liveness;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Surroundings;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.hdl.synth.net.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** A clocked VHDL process: each wait is a state. */
final class WaitLogic extends ClockedLogic {
  private final @Nullable Flow onReset;

  WaitLogic(Circuit circuit, Signals signals, Program.Task process) {
    super(circuit, signals, process.flow());
    onReset = process.onReset();
  }

  private boolean isWait(int index) {
    return flow.steps().get(index).action() instanceof Action.Wait;
  }

  /** What runs during reset, or before the first wait, gives the registers their first values. */
  @Override
  int start() {
    Map<Variable, List<Net>> first = new HashMap<>();
    Surroundings atPowerUp =
        variable ->
            first.computeIfAbsent(
                variable,
                unused ->
                    variable.role() == Variable.Role.INPUT
                            || variable.role() == Variable.Role.GENERIC
                        ? signals.value(variable)
                        : Evaluator.initial(variable, circuit.guards));
    if (onReset != null) {
      List<Variable> written =
          onReset.steps().stream().flatMap(step -> step.action().writes().stream()).toList();
      setFirstValues(
          new Walk(onReset, new Liveness(onReset, written), circuit.guards, atPowerUp)
              .toTheEnd(new Token()),
          0,
          "during reset");
    }
    if (isWait(0)) {
      return 0;
    }
    NavigableMap<Integer, Token> exits =
        new Walk(flow, liveness, circuit.guards, atPowerUp) {
          @Override
          protected boolean stopsAt(int index) {
            return isWait(index);
          }
        }.from(0, new Token());
    if (exits.size() != 1) {
      throw circuit.error(
          line(), "which wait comes first depends on an input; start the process with a wait");
    }
    setFirstValues(
        requireNonNull(exits.get(exits.firstKey())), exits.firstKey(), "before the first wait");
    return exits.firstKey();
  }

  private void setFirstValues(Token token, int index, String when) {
    token
        .written()
        .forEach(
            (variable, value) -> {
              for (int leaf = 0; leaf < value.size() && liveness.isLive(variable, index); leaf++) {
                if (!value.get(leaf).isConstant()) {
                  throw circuit.error(
                      line(),
                      variable
                          + " must be given a constant "
                          + when
                          + ", as that becomes its reset value");
                }
                register(held(variable).get(leaf)).initial = value.get(leaf).value();
              }
            });
  }

  @Override
  Walk walk(Controller.State state) {
    return new FixedWalk() {
      @Override
      protected boolean stopsAt(int index) {
        return isWait(index);
      }

      @Override
      void attempt(Step step, Token token) {
        if (!(step.action() instanceof Action.Wait wait)) {
          super.attempt(step, token);
          return;
        }
        if (!wait.isForEver()) {
          follow(
              step,
              0,
              token.split(
                  wait.condition() == null
                      ? Guards.ALWAYS
                      : guards.of(evaluator(token).scalar(wait.condition())),
                  guards));
        }
        stop(step.index(), token);
      }
    };
  }
}
