package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.hdl.synth.net.Walk;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loop-based scheduling. A state starts at the head of each region, and chains all that follows. A
 * path is cut just before it would use a port again, need one unit too many or miss the clock, and
 * where the other side of a handshake is not there.
 */
final class LoopSchedule extends ClockedLogic {
  /**
   * Each state has its own copy of the steps that it chains, which can grow with the square of the
   * source. Once the copies exceed twice the source by this many, a path ends wherever a state
   * already starts.
   */
  private static final int FREE_STEPS = 500;

  private final Regions regions;
  private int walked;
  private final Map<Variable, Handshake> handshakes;

  /** A port's wires: the other side's valid or ready, this side's, and what is sent. */
  static final class Handshake {
    final Net theirs;
    Net ours;
    @Nullable Net data;

    Handshake(Net theirs, Net never) {
      this.theirs = theirs;
      ours = never;
    }
  }

  LoopSchedule(Circuit circuit, Signals signals, Flow flow, Map<Variable, Handshake> handshakes) {
    super(circuit, signals, flow);
    this.handshakes = handshakes;
    regions = new Regions(flow);
  }

  @Override
  int start() {
    return 0;
  }

  private static Set<Variable> ports(Action action) {
    Set<Variable> all = new LinkedHashSet<>(action.writes());
    action
        .reads()
        .forEach(
            term ->
                term.forEachRead(
                    variable -> {
                      if (variable.role() == Variable.Role.INPUT) {
                        all.add(variable);
                      }
                    }));
    all.removeIf(variable -> !variable.isPort());
    if (action instanceof Action.Receive receive) {
      all.add(receive.port());
    }
    if (action instanceof Action.Send send) {
      all.add(send.port());
    }
    return all;
  }

  @Override
  Walk walk(Controller.State state) {
    return new Chain(state);
  }

  private final class Chain extends FixedWalk {
    private final Controller.State state;

    Chain(Controller.State state) {
      this.state = state;
    }

    @Override
    protected boolean stopsAt(int index) {
      return regions.isHead(index) || (walked > FREE_STEPS + 2 * flow.end() && startsState(index));
    }

    @Override
    void doesNotFit(Step step, Token token, String reason) {
      if (step.equals(state.first)) {
        throw flow.error(step, reason);
      }
      stop(step.index(), token);
    }

    @Override
    void attempt(Step step, Token token) {
      walked++;
      Set<Variable> ports = ports(step.action());
      int again =
          ports.stream()
              .mapToInt(port -> token.used().getOrDefault(port, Guards.NEVER))
              .reduce(Guards.NEVER, guards::or);
      if (again != Guards.NEVER) {
        stop(step.index(), token.split(again, guards));
      }
      if (token.guard() == Guards.NEVER) {
        return;
      }
      if (step.action() instanceof Action.Receive receive) {
        shake(step, token, receive.port());
        token.write(receive.into(), signals.value(receive.port()));
      } else if (step.action() instanceof Action.Send send) {
        Net value = evaluator(token).scalar(send.value());
        Handshake port = requireNonNull(handshakes.get(send.port()));
        port.data = port.data == null ? value : circuit.nets.mux(here(token), value, port.data);
        shake(step, token, send.port());
      }
      ports.forEach(port -> token.used().merge(port, token.guard(), guards::or));
      super.attempt(step, token);
    }

    private Net here(Token token) {
      return circuit.nets.and(state.active, guards.net(token.guard()));
    }

    private void shake(Step step, Token token, Variable port) {
      Handshake wires = requireNonNull(handshakes.get(port));
      wires.ours = circuit.nets.or(wires.ours, here(token));
      stop(step.index(), token.split(guards.not(guards.of(wires.theirs)), guards));
    }
  }
}
