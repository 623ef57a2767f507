package dev.scanwire.hdl.synth.vhdl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.FlowBuilder.Label;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the statements of one process or function into a flow. */
final class Sequence {
  private record OpenLoop(String label, Label next, Label end) {}

  /** The process itself, or one call. */
  private static final class Frame {
    final String name;
    final @Nullable Subtype returns;
    final Label end = new Label();
    final Deque<OpenLoop> loops = new ArrayDeque<>();
    @Nullable Value result;

    Frame(String name, @Nullable Subtype returns) {
      this.name = name;
      this.returns = returns;
    }
  }

  final FlowBuilder flow;
  private final Elaboration unit;
  private final Set<Variable> own = new HashSet<>();
  private final Frame outermost = new Frame("", null);
  private Frame frame = outermost;

  Sequence(Elaboration unit) {
    this.unit = unit;
    flow = new FlowBuilder(unit.file.name());
  }

  Variable variable(String name, Type type, int line) {
    Variable variable = Variable.internal(name, type, line);
    own.add(variable);
    return variable;
  }

  boolean owns(Variable variable) {
    return own.contains(variable);
  }

  /** A new variable that is given a value here. */
  Value copy(String name, int line, Value value, boolean writable) {
    Term read = new Term.Read(variable(name, value.term().type(), line));
    flow.assign(line, read, value.term());
    return new Value(read, value.subtype(), writable);
  }

  Term keep(Term term, int line) {
    return term instanceof Term.Constant
        ? term
        : copy("t", line, new Value(term, Standard.INTEGER), false).term();
  }

  /** Gives the variable that a function returns in. */
  Optional<Value> subprogram(String name, @Nullable Subtype returns, List<Sequential> body) {
    Frame caller = frame;
    Frame called = new Frame(name, returns);
    frame = called;
    add(body);
    flow.place(called.end);
    frame = caller;
    return Optional.ofNullable(called.result);
  }

  void add(List<Sequential> statements) {
    for (Sequential statement : statements) {
      int line = statement.line();
      unit.spend(line, 1);
      if (statement instanceof Sequential.Assign s) {
        assign(s);
      } else if (statement instanceof Sequential.If s) {
        conditional(s);
      } else if (statement instanceof Sequential.Case s) {
        choice(s);
      } else if (statement instanceof Sequential.Loop s) {
        unit.nested(unit.scope, () -> loop(s));
      } else if (statement instanceof Sequential.Jump s) {
        jump(s);
      } else if (statement instanceof Sequential.Wait s) {
        flow.add(line, suspension(s));
      } else if (statement instanceof Sequential.Call s) {
        unit.subprograms.inline(s.call(), this);
      } else if (statement instanceof Sequential.Return s) {
        leave(s);
      } else {
        flow.add(line, new Action.Pass());
      }
    }
  }

  private Value target(Node node, boolean toSignal) {
    Value target = unit.expressions.value(node, null);
    if (!target.writable()) {
      throw unit.error(
          node.line(), "this cannot be written; only a variable, a signal or an output can");
    }
    if (target.isSignal() != toSignal) {
      throw unit.error(
          node.line(),
          target.term().root().orElseThrow()
              + (toSignal
                  ? " is a variable; assign it with :="
                  : " is a signal; assign it with <="));
    }
    return target;
  }

  private void assign(Sequential.Assign assign) {
    Term target;
    Function<Node, Term> source;
    if (assign.target().kind() == Node.Kind.AGGREGATE) {
      List<Value> members =
          assign.target().parts().stream().map(part -> target(part, assign.toSignal())).toList();
      Type type =
          new Type.Struct(
              Collections.nCopies(members.size(), ""),
              members.stream().map(member -> member.term().type()).toList());
      target =
          new Term.Aggregate(
              type,
              members.stream()
                  .map(member -> Places.pinned(member.term(), index -> keep(index, assign.line())))
                  .toList());
      source = node -> new Term.Aggregate(type, dealt(node, members));
    } else {
      Value whole = target(assign.target(), assign.toSignal());
      target = whole.term();
      source = node -> unit.expressions.fitted(node, whole.subtype()).term();
    }
    flow.add(
        assign.line(),
        new Action.Assign(
            target,
            assign.waveform().stream()
                .map(wave -> new Action.Event(source.apply(wave.value()), wave.delay()))
                .toList()));
  }

  private List<Term> dealt(Node node, List<Value> targets) {
    Value whole = unit.expressions.value(node, null);
    List<Value> members =
        whole.subtype() instanceof Subtype.Scalar
            ? List.of()
            : unit.values.members(whole, node.line());
    if (members.size() != targets.size()) {
      throw unit.error(
          node.line(),
          "the target has " + targets.size() + " members, but the value has " + members.size());
    }
    return IntStream.range(0, members.size())
        .mapToObj(
            i -> unit.values.fitted(members.get(i), targets.get(i).subtype(), node.line()).term())
        .toList();
  }

  private void arm(List<Sequential> body, boolean isDead) {
    unit.deadArms += isDead ? 1 : 0;
    add(body);
    unit.deadArms -= isDead ? 1 : 0;
  }

  private static boolean is(Term condition, long value) {
    return condition instanceof Term.Constant known && known.value() == value;
  }

  private void conditional(Sequential.If statement) {
    Label end = new Label();
    boolean settled = false;
    for (Sequential.Arm arm : statement.arms()) {
      Term condition =
          arm.condition() == null
              ? new Term.Constant(Type.BIT, 1)
              : unit.expressions.condition(arm.condition());
      Label otherwise = new Label();
      flow.proceedIf(arm.line(), condition, true, false, otherwise);
      arm(arm.body(), settled || is(condition, 0));
      settled |= is(condition, 1);
      flow.jump(arm.line(), end);
      flow.place(otherwise);
    }
    flow.place(end);
  }

  private void choice(Sequential.Case statement) {
    Value subject = unit.expressions.value(statement.subject(), null);
    List<List<Action.Choice>> arms =
        new Choices(unit, subject, statement.line()).of(statement.alternatives());
    List<Label> labels = Stream.generate(Label::new).limit(arms.size() + 1L).toList();
    flow.add(statement.line(), new Action.Case(subject.term(), arms), labels);
    Label end = new Label();
    for (int i = 0; i < labels.size(); i++) {
      flow.place(labels.get(i));
      arm(statement.alternatives().get(i).body(), subject.term() instanceof Term.Constant);
      flow.jump(statement.line(), end);
    }
    flow.place(end);
  }

  private void loop(Sequential.Loop loop) {
    int line = loop.line();
    OpenLoop open = new OpenLoop(loop.label(), new Label(), new Label());
    Term condition = new Term.Constant(Type.BIT, 1);
    Action step = null;
    long mostRounds = Long.MAX_VALUE;
    if (loop.variable() != null) {
      Ranges.Bounds bounds = unit.ranges.bounds(requireNonNull(loop.scheme()), null);
      Subtype.Scalar range = span(bounds);
      mostRounds = range.range().length();
      // The counter passes its last value before the loop ends.
      Type.Bits type =
          Type.Bits.holding(
              range.range().low() - (bounds.down() ? 1 : 0), Math.max(0, range.range().high() + 1));
      Term counter = new Term.Read(variable(loop.variable(), type, line));
      Term last = keep(unit.terms.convert(bounds.right().term(), type), line);
      flow.assign(line, counter, unit.terms.convert(bounds.left().term(), type));
      unit.declare(
          loop.variable(), line, new Value(unit.terms.convert(counter, range.type()), range));
      condition = unit.terms.apply(bounds.down() ? Op.AT_LEAST : Op.AT_MOST, counter, last);
      step =
          new Action.Assign(
              counter,
              unit.terms.apply(
                  bounds.down() ? Op.SUBTRACT : Op.ADD, counter, new Term.Constant(type, 1)));
    } else if (loop.scheme() != null) {
      condition = unit.expressions.condition(loop.scheme());
    }
    Label head = flow.place(new Label());
    Label body = new Label();
    flow.add(line, new Action.Branch(condition, true, mostRounds), List.of(body, open.end()));
    flow.place(body);
    frame.loops.push(open);
    arm(loop.body(), is(condition, 0));
    frame.loops.pop();
    flow.place(open.next());
    if (step != null) {
      flow.add(line, step);
    }
    flow.jump(line, head);
    flow.place(open.end());
  }

  /** Holds whatever either end can be. */
  private static Subtype.Scalar span(Ranges.Bounds bounds) {
    LongSummaryStatistics ends =
        Stream.of(bounds.left(), bounds.right())
            .flatMapToLong(
                end ->
                    end.term() instanceof Term.Constant known
                        ? LongStream.of(known.value())
                        : LongStream.of(
                            ((Subtype.Scalar) end.subtype()).range().low(),
                            ((Subtype.Scalar) end.subtype()).range().high()))
            .summaryStatistics();
    return bounds.subtype().within(new Subtype.Range(ends.getMin(), ends.getMax(), false));
  }

  private void jump(Sequential.Jump jump) {
    OpenLoop loop =
        frame.loops.stream()
            .filter(open -> jump.label().isEmpty() || open.label().equals(jump.label()))
            .findFirst()
            .orElseThrow(
                () ->
                    unit.error(
                        jump.line(),
                        "this is not within a loop"
                            + (jump.label().isEmpty() ? "" : " named " + jump.label())));
    Label target = jump.exits() ? loop.end() : loop.next();
    if (jump.condition() == null) {
      flow.jump(jump.line(), target);
    } else {
      flow.proceedIf(
          jump.line(), unit.expressions.condition(jump.condition()), false, false, target);
    }
  }

  private Action suspension(Sequential.Wait wait) {
    Node until = wait.until();
    Set<Variable> sensitivity = signals(wait.on());
    if (until == null) {
      return new Action.Wait(null, null, List.copyOf(sensitivity), wait.timeout());
    }
    Node only =
        wait.on().size() == 1
            ? wait.on().get(0)
            : wait.on().isEmpty() && Edge.isHigh(until) ? until.first() : null;
    Optional<Edge> edge =
        Edge.of(unit, until, only)
            .filter(found -> sensitivity.isEmpty() || sensitivity.contains(found.clock()));
    if (edge.isPresent()) {
      return edge.get().asWait(wait.timeout());
    }
    Term condition = unit.expressions.condition(until);
    if (sensitivity.isEmpty()) {
      condition.forEachRead(sensitivity::add);
    }
    return new Action.Wait(
        null, condition, sensitivity.stream().filter(Variable::isSignal).toList(), wait.timeout());
  }

  Set<Variable> signals(List<Node> names) {
    Set<Variable> signals = new LinkedHashSet<>();
    for (Node name : names) {
      signals.add(
          unit.expressions
              .value(name, null)
              .term()
              .root()
              .filter(Variable::isSignal)
              .orElseThrow(() -> unit.error(name.line(), "only a signal can wake a process")));
    }
    return signals;
  }

  private void leave(Sequential.Return statement) {
    int line = statement.line();
    Subtype returns = frame.returns;
    if (frame.equals(outermost) || (returns == null) != (statement.value() == null)) {
      throw unit.error(
          line,
          "a function returns a value, a procedure returns none, and a process cannot return");
    }
    if (returns != null) {
      Value value = unit.expressions.fitted(requireNonNull(statement.value()), returns);
      if (frame.result == null) {
        frame.result =
            new Value(
                new Term.Read(variable(frame.name, value.term().type(), line)), value.subtype());
      }
      Value result = frame.result;
      flow.assign(line, result.term(), unit.values.fitted(value, result.subtype(), line).term());
    }
    flow.jump(line, frame.end);
  }
}
