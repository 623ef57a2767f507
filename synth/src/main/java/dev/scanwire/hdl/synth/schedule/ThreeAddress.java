package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Gives each arithmetic operation a step of its own, so that a cut can fall between any two. */
final class ThreeAddress {
  private final FlowBuilder out;
  private int line;

  private ThreeAddress(Flow flow) {
    out = new FlowBuilder(flow.file());
  }

  static Flow of(Flow flow) {
    ThreeAddress splitter = new ThreeAddress(flow);
    List<FlowBuilder.Label> labels =
        Stream.generate(FlowBuilder.Label::new).limit(flow.end() + 1L).toList();
    for (Step step : flow.steps()) {
      splitter.line = step.line();
      splitter.out.place(labels.get(step.index()));
      splitter.out.add(
          step.line(),
          splitter.split(step.action()),
          step.next().stream().map(labels::get).toList());
    }
    splitter.out.place(labels.get(flow.end()));
    return splitter.out.finish(flow.name(), splitter.line, flow.restarts());
  }

  private Action split(Action action) {
    if (action instanceof Action.Assign a) {
      return new Action.Assign(split(a.target()), split(a.value()));
    } else if (action instanceof Action.Branch a) {
      return new Action.Branch(split(a.condition()), a.isLoop(), a.mostRounds());
    } else if (action instanceof Action.Case a) {
      return new Action.Case(split(a.subject()), a.arms());
    }
    return action instanceof Action.Send a ? new Action.Send(a.port(), split(a.value())) : action;
  }

  private Term split(Term term) {
    Term flat = term.map(this::split);
    if (!(flat instanceof Term.Operation operation && operation.op().isArithmetic())) {
      return flat;
    }
    Term result =
        new Term.Read(
            Variable.internal(
                operation.op().compares()
                    ? "flags"
                    : operation.op().name().toLowerCase(Locale.ROOT),
                flat.type(),
                line));
    out.assign(line, result, flat);
    return result;
  }
}
