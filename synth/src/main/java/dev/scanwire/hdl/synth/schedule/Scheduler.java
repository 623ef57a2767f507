package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.select.Search;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds a program's hardware. */
public final class Scheduler {
  private final Program program;
  private final Constraints constraints;
  private final Circuit circuit;
  private final Signals signals;
  private final Map<Variable, LoopSchedule.Handshake> handshakes = new HashMap<>();

  private Scheduler(Program program, Constraints constraints) {
    this.program = program;
    this.constraints = constraints;
    circuit = new Circuit(program, constraints);
    signals = new Signals(circuit);
  }

  /**
   * Schedules, binds and emits.
   *
   * @throws InputException if the program cannot be built, or not within the constraints
   */
  public static Design build(Program program, Constraints constraints) {
    return new Scheduler(program, constraints).build();
  }

  private Design build() {
    Optional<Variable> clock = clock();
    program.ports().forEach(port -> declare(port, clock));
    List<ProcessLogic> processes = program.processes().stream().map(this::logic).toList();
    processes.forEach(ProcessLogic::build);
    program.ports().forEach(this::drive);
    if (circuit.outputs.isEmpty()) {
      throw new InputException(
          program.file() + ": " + program.name() + " has no output, so there is nothing to build");
    }
    Demand demand = new Demand(circuit);
    String summary =
        "Synthesised from "
            + program.file().replaceFirst("^.*[/\\\\]", "")
            + ". A state is named for the line at which it starts.";
    Emission emission =
        new Emission(circuit, demand, clock.map(Variable::name).orElse("clk"), summary);
    long paths =
        program.processes().stream()
            .filter(process -> process.timing() == Program.Timing.SCHEDULED)
            .mapToLong(process -> new Regions(process.flow()).paths())
            .sum();
    Timing timing =
        constraints.library() == null
            ? null
            : new Timing(circuit, demand, constraints.library(), constraints.periodPs());
    int[] choice =
        timing == null ? new int[0] : Search.AUTO.run(timing, 1, Search.DEFAULT_PATIENCE).choice();
    List<Design.Unit> units = new ArrayList<>();
    for (Units.Unit unit : demand.units()) {
      units.add(
          new Design.Unit(
              unit.kind,
              demand.width(unit),
              demand.uses(unit).size(),
              Optional.ofNullable(timing == null ? null : timing.component(choice, units.size()))));
    }
    return new Design(
        emission.module(),
        emission.domain(),
        states(demand),
        paths,
        units,
        timing == null ? 0 : timing.longestChain(choice));
  }

  private Optional<Variable> clock() {
    Variable clock = null;
    for (Step step :
        program.processes().stream().flatMap(process -> process.flow().steps().stream()).toList()) {
      if (step.action() instanceof Action.Wait wait && !wait.isForEver()) {
        if (wait.clock() == null
            || !wait.timeout().isEmpty()
            || wait.clock().role() != Variable.Role.INPUT) {
          throw circuit.error(
              step.line(),
              "only a wait for the rising edge of an input can be built, as in \"wait until rising_edge(clk) and go = '1'\"");
        }
        if (clock != null && !clock.equals(wait.clock())) {
          throw circuit.error(
              step.line(),
              "this waits for an edge of " + wait.clock() + ", but the one clock is " + clock);
        }
        clock = wait.clock();
      }
    }
    return Optional.ofNullable(clock);
  }

  private void declare(Variable port, Optional<Variable> clock) {
    Program.Reset reset = program.reset();
    boolean isInput = port.role() == Variable.Role.INPUT;
    if (clock.equals(Optional.of(port))) {
      signals.fix(
          port,
          circuit.forbidden(
              port, port.line(), Phrase.of("%s is the clock, and cannot be read as data", port)));
    } else if (reset != null && reset.port().equals(port)) {
      Net pin = circuit.source(1, new Origin.ResetPin());
      signals.fix(port, List.of(reset.activeHigh() ? circuit.nets.not(pin) : pin));
    } else if (isInput) {
      signals.fix(
          port,
          Evaluator.leaves(
              port.type(),
              circuit.nets,
              (suffix, bits) -> circuit.input(port.name() + suffix, bits.width(), meaning(port))));
    }
    if (port.hasHandshake()) {
      Net theirs =
          circuit.input(
              port.name() + (isInput ? "_valid" : "_ready"),
              1,
              isInput ? port + " is on offer" : port + " is taken on this edge, if it is valid");
      handshakes.put(port, new LoopSchedule.Handshake(theirs, circuit.nets.constant(0, 1)));
    }
  }

  private static String meaning(Variable port) {
    return "Declared at line " + port.line();
  }

  private ProcessLogic logic(Program.Task process) {
    ProcessLogic logic =
        switch (process.timing()) {
          case SCHEDULED ->
              new LoopSchedule(
                  circuit,
                  signals,
                  constraints.mayCut() ? ThreeAddress.of(process.flow()) : process.flow(),
                  handshakes);
          case WAITS -> new WaitLogic(circuit, signals, process);
          case NONE -> new CombinationalLogic(circuit, signals, process.flow());
        };
    signals.claim(
        logic,
        process.onReset() == null
            ? List.of(process.flow())
            : List.of(process.flow(), process.onReset()));
    return logic;
  }

  private void drive(Variable port) {
    LoopSchedule.Handshake wires = handshakes.get(port);
    boolean isOutput = port.role() == Variable.Role.OUTPUT;
    if (isOutput) {
      Iterator<Net> leaves =
          (wires != null && wires.data != null ? List.of(wires.data) : signals.value(port))
              .iterator();
      port.type()
          .forEachLeaf(
              "",
              (suffix, bits) ->
                  circuit.outputs.add(
                      new Circuit.Output(port.name() + suffix, leaves.next(), meaning(port))));
    }
    if (wires != null) {
      circuit.outputs.add(
          new Circuit.Output(
              port.name() + (isOutput ? "_valid" : "_ready"),
              wires.ours,
              isOutput ? port + " is on offer" : port + " is taken on this edge, if it is valid"));
    }
  }

  private List<Design.State> states(Demand demand) {
    List<Design.State> all = new ArrayList<>();
    for (Controller controller : circuit.controllers) {
      int first = all.size();
      for (Controller.State state : controller.states) {
        List<String> writes =
            state.updates.stream()
                .map(Controller.Update::register)
                .filter(net -> demand.bits(net) > 0)
                .map(net -> ((Origin.Register) circuit.origin(net)).name)
                .toList();
        all.add(
            new Design.State(
                controller.name,
                state.first.line(),
                writes,
                state.successors.stream().map(next -> first + next.code).toList()));
      }
    }
    return all;
  }
}
