package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.write.Identifiers;
import dev.scanwire.runtime.file.Spool;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes what is needed of a circuit in the RTL form. */
final class Emission {
  /** A larger expression gets a wire of its own. */
  private static final int MOST_TERMS = 9;

  private record Machine(Signal register, List<Expr> states) {}

  private final Circuit circuit;
  private final Demand demand;
  private final Identifiers names = new Identifiers();
  private final RtlModule module;
  private final @Nullable Domain domain;
  private final Map<Net, Expr> built = new HashMap<>();
  private final Set<Net> underWay = new HashSet<>();
  private final Map<Controller, Machine> machines = new HashMap<>();
  private final Map<Units.Unit, List<Signal>> unitInputs = new HashMap<>();
  private final Map<List<Object>, Signal> unitOutputs = new HashMap<>();

  Emission(Circuit circuit, Demand demand, String clock, String summary) {
    this.circuit = circuit;
    this.demand = demand;
    module = new RtlModule(Identifiers.ofModule(circuit.program.name()), summary);
    List<String> inputs =
        circuit.inputs.stream().map(input -> names.takePort(input.name())).toList();
    List<String> outputs =
        circuit.outputs.stream().map(output -> names.takePort(output.name())).toList();
    domain =
        circuit.controllers.isEmpty()
            ? null
            : new Domain(
                module.input(names.take(clock), 1, "Clock"),
                module.input(names.take(resetName(inputs)), 1, "Reset, active low, at any time"));
    names.take(module.name());
    for (int i = 0; i < inputs.size(); i++) {
      Circuit.Input input = circuit.inputs.get(i);
      built.put(input.net(), module.input(inputs.get(i), input.net().width(), input.meaning()));
    }
    circuit.controllers.stream()
        .filter(controller -> controller.states.size() > 1)
        .forEach(this::declare);
    for (Net net : demand.nets()) {
      if (net.kind() == Net.Kind.SOURCE
          && circuit.origin(net) instanceof Origin.Register register) {
        int width = demand.bits(net);
        built.put(
            net,
            module.register(
                names.take(register.name),
                requireNonNull(domain),
                Expr.of(register.initial & Expr.mask(width), width)));
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      Circuit.Output output = circuit.outputs.get(i);
      module.output(
          module.wire(outputs.get(i), low(output.value(), output.value().width())),
          output.meaning());
    }
    circuit.controllers.forEach(
        controller ->
            controller.states.forEach(
                state ->
                    module.when(isIn(controller, state.code), () -> describe(controller, state))));
  }

  RtlModule module() {
    return module;
  }

  Optional<Domain> domain() {
    return Optional.ofNullable(domain);
  }

  private String resetName(List<String> inputs) {
    Program.Reset reset = circuit.program.reset();
    if (reset != null) {
      return reset.port().name() + (reset.activeHigh() ? "_n" : "");
    }
    return inputs.contains("rst_n") ? "init_n" : "rst_n";
  }

  private void declare(Controller controller) {
    String stem = circuit.controllers.size() == 1 ? "state" : controller.name.replace("_", "");
    int width = Expr.bitsFor(controller.states.size() - 1);
    List<Expr> states =
        controller.states.stream()
            .<Expr>map(
                state ->
                    new Expr.Constant(
                        state.code,
                        width,
                        names.take((stem + "_line" + state.first.line()).toUpperCase(Locale.ROOT))))
            .toList();
    machines.put(
        controller,
        new Machine(
            module.register(
                names.take(stem.equals("state") ? stem : stem + "_state"),
                requireNonNull(domain),
                states.get(0)),
            states));
  }

  private Expr isIn(Controller controller, int code) {
    Machine machine = machines.get(controller);
    return machine == null ? Expr.TRUE : machine.register().is(machine.states().get(code));
  }

  private void describe(Controller controller, Controller.State state) {
    Map<Net, List<Controller.Update>> byEnable =
        state.updates.stream()
            .filter(update -> demand.bits(update.register()) > 0)
            .collect(
                Collectors.groupingBy(
                    Controller.Update::enable, LinkedHashMap::new, Collectors.toList()));
    byEnable.forEach(
        (enable, updates) ->
            module.when(
                low(enable, 1),
                () ->
                    updates.forEach(
                        update -> {
                          Signal register = named(update.register());
                          register.set(low(update.value(), register.width()));
                        })));
    RtlModule.Branch chain = null;
    for (Controller.Transition transition : state.transitions) {
      Machine machine = requireNonNull(machines.get(controller));
      Runnable go = () -> machine.register().set(machine.states().get(transition.target().code));
      chain =
          chain == null
              ? module.when(low(transition.condition(), 1), go)
              : chain.elseWhen(low(transition.condition(), 1), go);
    }
  }

  /** The low bits of a net. */
  private Expr low(Net net, int width) {
    if (net.isConstant()) {
      return Expr.of(net.value() & Expr.mask(width), width);
    }
    Expr whole = expression(net);
    return whole.width() > width ? named(net).bits(0, width) : whole.widen(width);
  }

  private Signal named(Net net) {
    Expr value = expression(net);
    return value instanceof Signal signal
        ? signal
        : name(net, value, net.name().isEmpty() ? "t" : net.name() + "_next");
  }

  private Signal name(Net net, Expr value, String wanted) {
    Signal wire = module.wire(names.take(wanted), value);
    built.put(net, wire);
    return wire;
  }

  private Expr expression(Net net) {
    Expr value = built.get(net);
    if (value != null) {
      return value;
    }
    value = compute(net);
    built.put(net, value);
    int[] terms = {0};
    value.walk(part -> terms[0]++);
    return terms[0] > MOST_TERMS || (terms[0] > 2 && demand.isShared(net)) ? named(net) : value;
  }

  private Expr operand(Net net, int index) {
    return low(net.operand(index), demand.operandBits(net, index));
  }

  private Expr compute(Net net) {
    return switch (net.kind()) {
      case CONSTANT -> Expr.of(net.value(), net.width());
      case SOURCE -> source(net);
      case NOT -> operand(net, 0).not();
      case MUX -> operand(net, 0).choose(operand(net, 1), operand(net, 2));
      case SLICE -> named(net.operand(0)).bits((int) net.value(), demand.bits(net));
      case CONCAT ->
          demand.operandBits(net, 0) == 0
              ? operand(net, 1)
              : Expr.concat(operand(net, 0), operand(net, 1));
      case TABLE -> table(net);
      case BINARY ->
          circuit
              .units
              .use(net)
              .map(Units.Use::unit)
              .filter(unit -> demand.uses(unit).size() > 1)
              .<Expr>map(unit -> output(unit, net.operator()))
              .orElseGet(() -> operand(net, 0).apply(net.operator(), operand(net, 1)));
    };
  }

  private Expr source(Net net) {
    Origin origin = circuit.origin(net);
    if (origin instanceof Origin.InState state) {
      return isIn(state.controller(), state.code());
    }
    if (origin instanceof Origin.Wire wire) {
      if (!underWay.add(net)) {
        throw circuit.error(wire.line, wire.name + " depends on itself, with no register between");
      }
      return name(net, low(wire.driver().orElseThrow(), demand.bits(net)), wire.name);
    }
    return requireNonNull(domain).reset();
  }

  private Expr table(Net net) {
    Spool words = new Spool();
    int width = demand.bits(net);
    for (int address = 1; address <= 1 << net.operand(0).width(); address++) {
      words.add(
          address < net.operands().size() ? net.operand(address).value() & Expr.mask(width) : 0);
    }
    return module.table(names.take("lookup"), width, words).read(operand(net, 0));
  }

  private Signal output(Units.Unit unit, Operator operator) {
    if (!unitInputs.containsKey(unit)) {
      unitInputs.put(unit, List.of(input(unit, 0), input(unit, 1)));
    }
    List<Signal> inputs = requireNonNull(unitInputs.get(unit));
    return unitOutputs.computeIfAbsent(
        List.of(unit, operator),
        unused ->
            module.wire(
                names.take(unit.kind + "_result"), inputs.get(0).apply(operator, inputs.get(1))));
  }

  private Signal input(Units.Unit unit, int side) {
    List<Units.Use> uses = demand.uses(unit);
    int width = demand.width(unit);
    Expr value = operand(uses.get(0).result(), side).widen(width);
    for (Units.Use use : uses.subList(1, uses.size())) {
      value = low(use.select(), 1).choose(operand(use.result(), side).widen(width), value);
    }
    return module.wire(names.take(unit.kind + (side == 0 ? "_left" : "_right")), value);
  }
}
