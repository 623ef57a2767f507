package dev.scanwire.hdl.synth.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one step does. */
public sealed interface Action {
  /** The terms that it evaluates, without the variables that it writes. */
  default List<Term> reads() {
    return List.of();
  }

  /** The variables that it writes, wholly or in part. */
  default List<Variable> writes() {
    return List.of();
  }

  /** Nothing that hardware does, such as an assertion. */
  record Pass() implements Action {}

  /** One element of a waveform. Its delay is as written, or empty. */
  record Event(Term value, String delay) {}

  /** Writes a variable, a part of one, or an aggregate of those. */
  record Assign(Term target, List<Event> waveform) implements Action {
    public Assign(Term target, Term value) {
      this(target, List.of(new Event(value, "")));
    }

    public Term value() {
      return waveform.get(0).value();
    }

    /** The target, or each member of an aggregate target. */
    public List<Term> targets() {
      return target instanceof Term.Aggregate ? target.operands() : List.of(target);
    }

    @Override
    public List<Term> reads() {
      List<Term> reads = new ArrayList<>();
      waveform.forEach(event -> reads.add(event.value()));
      for (Term one : targets()) {
        for (Term part = one; !part.operands().isEmpty(); part = part.operands().get(0)) {
          reads.addAll(part.operands().subList(1, part.operands().size()));
        }
      }
      return reads;
    }

    @Override
    public List<Variable> writes() {
      return targets().stream().flatMap(one -> one.root().stream()).toList();
    }
  }

  /**
   * Takes the first edge if the condition is 1, and else the second.
   *
   * @param mostRounds of the loop that it heads, if the language bounds them
   */
  record Branch(Term condition, boolean isLoop, long mostRounds) implements Action {
    public Branch(Term condition, boolean isLoop) {
      this(condition, isLoop, Long.MAX_VALUE);
    }

    @Override
    public List<Term> reads() {
      return List.of(condition);
    }
  }

  /** The numbers from {@code low} to {@code high}. */
  record Choice(long low, long high) {}

  /** Takes the edge of the arm that has the subject among its choices, and else the last edge. */
  record Case(Term subject, List<List<Choice>> arms) implements Action {
    @Override
    public List<Term> reads() {
      return List.of(subject);
    }
  }

  /**
   * Suspends a VHDL process. With no clock, condition, signals or timeout, it is for ever.
   *
   * @param clock the signal whose rising edge it waits for
   * @param timeout as written, or empty
   */
  record Wait(
      @Nullable Variable clock,
      @Nullable Term condition,
      List<Variable> sensitivity,
      String timeout)
      implements Action {
    public boolean isForEver() {
      return clock == null && condition == null && sensitivity.isEmpty() && timeout.isEmpty();
    }

    @Override
    public List<Term> reads() {
      return condition == null ? List.of() : List.of(condition);
    }
  }

  /** Waits for a port's value, and takes it. */
  record Receive(Variable port, Variable into) implements Action {
    @Override
    public List<Variable> writes() {
      return List.of(into);
    }
  }

  /** Offers a value on a port, until it is taken. */
  record Send(Variable port, Term value) implements Action {
    @Override
    public List<Term> reads() {
      return List.of(value);
    }
  }
}
