package dev.scanwire.hdl.synth.net;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Liveness;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Runs a flow symbolically, from one step to wherever the cycle ends. Paths that meet are joined,
 * so the work grows with the steps and not with the paths. A loop that is not stopped is unrolled.
 */
public class Walk {
  private static final int MOST_ROUNDS = 4096;

  /** Where a token waits. One that has come back to a loop's head waits until the body is done. */
  private record Place(int turn, int step) {}

  protected final Flow flow;
  protected final Guards guards;
  private final Liveness liveness;
  private final Surroundings outside;
  private final int[] loopEnds;
  private final TreeMap<Place, Token> waiting =
      new TreeMap<>(Comparator.comparingInt(Place::turn).thenComparingInt(place -> -place.step()));
  private final NavigableMap<Integer, Token> exits = new TreeMap<>();

  public Walk(Flow flow, Liveness liveness, Guards guards, Surroundings outside) {
    this.flow = flow;
    this.liveness = liveness;
    this.guards = guards;
    this.outside = outside;
    loopEnds = new int[flow.end() + 1];
    flow.steps()
        .forEach(step -> flow.targets(step).forEach(target -> loopEnds[target] = step.index()));
  }

  /** Whether the cycle ends on coming to the step of that index. */
  protected boolean stopsAt(int index) {
    return false;
  }

  /** Runs from a step, and gives the token that has stopped at each index. */
  public final NavigableMap<Integer, Token> from(int first, Token token) {
    exits.clear();
    Map<Integer, Integer> rounds = new HashMap<>();
    waiting.put(new Place(2 * first, first), token);
    while (!waiting.isEmpty()) {
      Map.Entry<Place, Token> next = waiting.pollFirstEntry();
      Step step = flow.steps().get(next.getKey().step());
      if (next.getKey().turn() % 2 == 0) {
        rounds.put(step.index(), 0);
      } else if (rounds.merge(step.index(), 1, Integer::sum) > MOST_ROUNDS) {
        throw flow.error(
            step,
            "this loop has a way round with no wait, and does not end within "
                + MOST_ROUNDS
                + " rounds whatever the data; add a wait, or give it constant bounds");
      }
      guards.nets().spend();
      // After a wait within a loop, its counter is not a constant, and only this bound ends it.
      if (step.action() instanceof Action.Branch loop
          && rounds.getOrDefault(step.index(), 0) >= loop.mostRounds()) {
        follow(step, 1, next.getValue());
      } else {
        perform(step, next.getValue());
      }
    }
    return new TreeMap<>(exits);
  }

  /** Runs a flow that has no stops. */
  public final Token toTheEnd(Token token) {
    return requireNonNull(from(0, token).get(flow.end()));
  }

  protected final Evaluator evaluator(Token token) {
    return new Evaluator(guards, outside, token);
  }

  /**
   * Does a step, and sends the token on. It evaluates all that it needs before it changes anything.
   */
  protected void perform(Step step, Token token) {
    Evaluator evaluator = evaluator(token);
    Action action = step.action();
    if (action instanceof Action.Assign assign) {
      if (assign.waveform().size() > 1) {
        throw flow.error(step, "a waveform of several values cannot be built");
      }
      if (action.writes().stream()
          .anyMatch(variable -> liveness.isLive(variable, flow.target(step, 0)))) {
        evaluator.assign(assign.target(), evaluator.value(assign.value()));
      }
    } else if (action instanceof Action.Branch branch) {
      follow(step, 0, token.split(guards.of(evaluator.scalar(branch.condition())), guards));
    } else if (action instanceof Action.Case choice) {
      Net subject = evaluator.scalar(choice.subject());
      for (int arm = 0; arm < choice.arms().size(); arm++) {
        follow(
            step,
            arm,
            token.split(
                guards.of(
                    evaluator.isAmong(
                        subject, choice.subject().bits().signed(), choice.arms().get(arm))),
                guards));
      }
    }
    follow(step, step.next().size() - 1, token);
  }

  protected final void follow(Step step, int edge, Token token) {
    if (token.guard() == Guards.NEVER) {
      return;
    }
    int target = flow.target(step, edge);
    if (target == flow.end() || stopsAt(target)) {
      stop(target, token);
    } else {
      int turn = target > step.index() ? 2 * target : 2 * loopEnds[target] + 1;
      waiting.merge(new Place(turn, target), token, (a, b) -> join(a, b, target));
    }
  }

  /** Ends the cycle for a token; the next one starts at the step of that index. */
  protected final void stop(int index, Token token) {
    if (token.guard() != Guards.NEVER) {
      exits.merge(index, token, (a, b) -> join(a, b, index));
    }
  }

  private Token join(Token a, Token b, int index) {
    return a.join(b, guards, outside, variable -> liveness.isLive(variable, index));
  }
}
