package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.hdl.synth.net.Walk;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** A process with states. Each is one walk, from its first step to wherever the cycle ends. */
abstract class ClockedLogic extends ProcessLogic {
  private final Controller controller;
  private final Map<Integer, Controller.State> states = new HashMap<>();
  private final Map<Variable, List<Net>> registers = new HashMap<>();

  ClockedLogic(Circuit circuit, Signals signals, Flow flow) {
    super(circuit, signals, flow);
    controller = new Controller(flow.name());
    circuit.controllers.add(controller);
  }

  /** The step that starts the first state. */
  abstract int start();

  abstract Walk walk(Controller.State state);

  @Override
  final void build() {
    stateAt(start());
    for (int code = 0; code < controller.states.size(); code++) {
      Controller.State state = controller.states.get(code);
      site = new Units.Site(controller, state, state.first.line());
      NavigableMap<Integer, Token> exits = walk(state).from(state.first.index(), new Token());
      link(state, exits);
      exits.values().stream()
          .flatMap(token -> token.written().keySet().stream())
          .distinct()
          .toList()
          .forEach(variable -> commit(state, variable, exits));
    }
  }

  final boolean startsState(int index) {
    return states.containsKey(index);
  }

  private Controller.State stateAt(int index) {
    return states.computeIfAbsent(
        index,
        unused -> {
          int code = controller.states.size();
          controller.states.add(
              new Controller.State(
                  code,
                  flow.steps().get(index),
                  circuit.source(1, new Origin.InState(controller, code))));
          return controller.states.get(code);
        });
  }

  private void link(Controller.State state, NavigableMap<Integer, Token> exits) {
    Guards guards = circuit.guards;
    int left = Guards.ALWAYS;
    for (Map.Entry<Integer, Token> exit : exits.entrySet()) {
      Controller.State target = stateAt(exit.getKey());
      state.successors.add(target);
      if (!target.equals(state)) {
        state.transitions.add(
            new Controller.Transition(
                guards.net(guards.within(exit.getValue().guard(), left)), target));
        left = guards.andNot(left, exit.getValue().guard());
      }
    }
  }

  /** Keeps the last value of a variable, on the exits after which it is still needed. */
  private void commit(
      Controller.State state, Variable variable, NavigableMap<Integer, Token> exits) {
    Guards guards = circuit.guards;
    List<Token> needing =
        exits.keySet().stream()
            .filter(index -> liveness.isLive(variable, index))
            .map(exits::get)
            .toList();

    List<Net> leaves = held(variable);
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      Net register = leaves.get(leaf);
      int enable = Guards.NEVER;
      Net value = register;
      for (Token token : needing) {
        Net written = token.latest(variable, this).get(leaf);
        int guard = token.guard();
        // A choice between a new value and the old one is better made by the enable.
        while (written.kind() == Net.Kind.MUX
            && written.operands().subList(1, 3).contains(register)) {
          boolean keepsIfOne = written.operand(1).equals(register);
          int condition = guards.of(written.operand(0));
          guard = keepsIfOne ? guards.andNot(guard, condition) : guards.and(guard, condition);
          written = written.operand(keepsIfOne ? 2 : 1);
        }
        if (!written.equals(register) && guard != Guards.NEVER) {
          value = enable == Guards.NEVER ? written : guards.merge(guard, written, enable, value);
          enable = guards.or(enable, guard);
        }
      }
      if (enable != Guards.NEVER) {
        Controller.Update update = new Controller.Update(register, guards.net(enable), value);
        state.updates.add(update);
        register(register).updates.add(update);
      }
    }
  }

  final Origin.Register register(Net net) {
    return (Origin.Register) circuit.origin(net);
  }

  @Override
  final Net driven(Variable variable, int leaf, int low, int width) {
    return circuit.nets.slice(held(variable).get(leaf), low, width);
  }

  @Override
  public final List<Net> held(Variable variable) {
    return registers.computeIfAbsent(
        variable,
        unused -> {
          Iterator<Net> initial = Evaluator.initial(variable, circuit.guards).iterator();
          return Evaluator.leaves(
              variable.type(),
              circuit.nets,
              (suffix, bits) -> {
                Net first = initial.next();
                if (!first.isConstant()) {
                  throw circuit.error(
                      variable.line(), "the first value of " + variable + " is not a constant");
                }
                return circuit.source(
                    bits.width(),
                    new Origin.Register(
                        variable.name() + suffix + (variable.isPort() ? "_q" : ""), first.value()));
              });
        });
  }
}
