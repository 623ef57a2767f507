package dev.scanwire.hdl.synth.vhdl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Elaborates an architecture into processes, and tells their three forms apart. */
final class Processes {
  final List<Program.Task> all = new ArrayList<>();
  Program.@Nullable Reset reset;

  private final Elaboration unit;

  private final UnitParser units;
  private final Scope<Meaning> packages;
  private final Set<String> underWay = new HashSet<>();

  Processes(Elaboration unit, UnitParser units, Scope<Meaning> packages) {
    this.unit = unit;
    this.units = units;
    this.packages = packages;
  }

  /** Adds an entity whose generics and ports are in scope. */
  void add(UnitParser.Entity entity) {
    Concurrent.Block architecture = units.architectures.get(entity.name());
    if (architecture == null || !underWay.add(entity.name())) {
      throw unit.error(
          entity.line(),
          entity.name()
              + (architecture == null
                  ? " has no architecture in this file"
                  : " holds an instance of itself"));
    }
    unit.declarations.declare(entity.declarations(), "signal", null);
    add(architecture);
    underWay.remove(entity.name());
  }

  private void add(Concurrent.Instance instance) {
    UnitParser.Entity entity = units.entities.get(instance.entity());
    if (entity == null) {
      throw unit.error(
          instance.line(), "there is no entity " + instance.entity() + " in this file");
    }
    unit.spend(instance.line(), 100);
    unit.nested(
        new Instantiation(unit, instance, packages, all).connect(entity), () -> add(entity));
  }

  private void add(Concurrent.Block block) {
    Node scheme = block.scheme();
    String variable = block.variable();
    if (scheme != null && variable != null) {
      Subtype.Scalar range = unit.ranges.fixed(scheme, null);
      for (long place = 0; place < range.range().length(); place++) {
        Value index = Value.of(range.range().index(place), range);
        unit.spend(scheme.line(), 100);
        unit.nested(
            unit.scope,
            () -> {
              unit.declare(variable, scheme.line(), index);
              body(block);
            });
      }
    } else if (scheme == null
        || unit.values.constant(
                new Value(unit.expressions.condition(scheme), Standard.BOOLEAN), scheme.line())
            != 0) {
      unit.nested(unit.scope, () -> body(block));
    }
  }

  private void body(Concurrent.Block block) {
    unit.declarations.declare(block.declarations(), "signal", null);
    for (Concurrent statement : block.body()) {
      if (statement instanceof Concurrent.Task task) {
        all.add(unit.within(unit.scope, () -> process(task)));
      } else if (statement instanceof Concurrent.Instance instance) {
        add(instance);
      } else {
        add((Concurrent.Block) statement);
      }
    }
  }

  private Program.Task process(Concurrent.Task task) {
    unit.declarations.declare(task.declarations(), "variable", null);
    String name = task.label().isEmpty() ? "line" + task.line() : task.label();
    if (!task.sensitivity().isEmpty()
        && task.body().size() == 1
        && task.body().get(0) instanceof Sequential.If only) {
      Node last = only.arms().get(only.arms().size() - 1).condition();
      Optional<Edge> edge =
          last == null || only.arms().size() > 2 ? Optional.empty() : Edge.of(unit, last, null);
      if (edge.isPresent()) {
        return clocked(task, name, only.arms(), edge.get());
      }
    }
    boolean waits = task.sensitivity().isEmpty();
    Sequence body = new Sequence(unit);
    body.add(task.body());
    Flow flow = body.flow.finish(name, task.line(), waits);
    if (waits != (waits(flow) > 0)) {
      throw unit.error(
          task.line(), "a process needs either a sensitivity list or a wait, and not both");
    }
    if (!waits) {
      Set<Variable> reads = new LinkedHashSet<>();
      flow.steps()
          .forEach(step -> step.action().reads().forEach(term -> term.forEachRead(reads::add)));
      requireSensitive(task, reads);
    }
    return new Program.Task(flow, waits ? Program.Timing.WAITS : Program.Timing.NONE, null);
  }

  private static long waits(Flow flow) {
    return flow.steps().stream().filter(step -> step.action() instanceof Action.Wait).count();
  }

  private void requireSensitive(Concurrent.Task task, Collection<Variable> needed) {
    if (!task.sensitivity().get(0).isName("all")) {
      Set<Variable> listed = new Sequence(unit).signals(task.sensitivity());
      for (Variable signal : needed) {
        if (signal.isSignal() && !listed.contains(signal)) {
          throw unit.error(
              task.line(),
              "the sensitivity list lacks "
                  + signal
                  + ", so a simulator would not do what the hardware does");
        }
      }
    }
  }

  private Program.Task clocked(
      Concurrent.Task task, String name, List<Sequential.Arm> arms, Edge edge) {
    Sequential.Arm onEdge = arms.get(arms.size() - 1);
    Sequence body = new Sequence(unit);
    body.flow.add(onEdge.line(), edge.asWait(""));
    body.add(onEdge.body());
    Flow flow = body.flow.finish(name, task.line(), true);
    requireSensitive(task, List.of(edge.clock()));
    Flow onReset = null;
    if (arms.size() == 2) {
      Sequential.Arm arm = arms.get(0);
      Program.Reset found =
          reset(unit.expressions.condition(requireNonNull(arm.condition())), arm.line());
      if (reset != null && !reset.equals(found)) {
        throw unit.error(
            arm.line(),
            "a design has one asynchronous reset, and it is "
                + reset.port()
                + " = '"
                + (reset.activeHigh() ? 1 : 0)
                + "'");
      }
      reset = found;
      requireSensitive(task, List.of(found.port()));
      Sequence resetting = new Sequence(unit);
      resetting.add(arm.body());
      onReset = resetting.flow.finish(name, arm.line(), false);
    }
    if (waits(flow) + (onReset == null ? 0 : waits(onReset)) > 1) {
      throw unit.error(task.line(), "a process with a sensitivity list cannot wait");
    }
    return new Program.Task(flow, Program.Timing.WAITS, onReset);
  }

  private Program.Reset reset(Term condition, int line) {
    Term signal = condition;
    boolean activeHigh = true;
    if (condition instanceof Term.Operation test && test.op() == Op.NOT) {
      signal = test.operands().get(0);
      activeHigh = false;
    } else if (condition instanceof Term.Operation test
        && test.op() == Op.EQUAL
        && test.operands().get(1) instanceof Term.Constant level) {
      signal = test.operands().get(0);
      activeHigh = level.value() != 0;
    }
    if (signal instanceof Term.Read read
        && read.type().equals(Type.BIT)
        && read.variable().role() == Variable.Role.INPUT) {
      return new Program.Reset(read.variable(), activeHigh);
    }
    throw unit.error(
        line, "an asynchronous reset must be one input, as in \"if rst_n = '0' then\"");
  }
}
