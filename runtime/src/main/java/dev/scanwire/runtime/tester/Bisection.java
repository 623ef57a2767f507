package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.TestStream;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Finds where a chip first fails: the test is ended early, and the signature is set against a good
 * chip's.
 */
final class Bisection {
  /** Plays the test on one chip, under a changed plan. */
  @FunctionalInterface
  interface Chip {
    TestResult play(UnaryOperator<TestPlan> change);
  }

  private Bisection() {}

  static Optional<Diagnosis> diagnose(TestStream stream, Chip suspect, Chip good) {
    Combination.of(stream).with(Feature.DIAGNOSIS).require();
    if (!good.play(UnaryOperator.identity()).passed()) {
      throw new InputException(
          "the model does not give this stream's signature, so it cannot stand for a good chip; give the netlist that the stream was encoded with");
    }
    TestResult whole = suspect.play(UnaryOperator.identity());
    Outcome outcome = whole.measurement().outcome();
    if (whole.passed() || outcome == Outcome.NO_ANSWER || outcome == Outcome.NO_IDENTITY) {
      return Optional.empty();
    }
    long agree = 0;
    long differ = stream.captures();
    int plays = 1;
    for (; differ - agree > 1; plays++) {
      long middle = (agree + differ) / 2;
      UnaryOperator<TestPlan> part = plan -> plan.endingAfter(middle);
      Measurement seen = suspect.play(part).measurement();
      if (seen.outcome() == Outcome.COMPLETE
          && seen.signature() == good.play(part).measurement().signature()) {
        agree = middle;
      } else {
        differ = middle;
      }
    }
    return Optional.of(new Diagnosis(agree, patternOf(stream, agree), plays));
  }

  private static int patternOf(TestStream stream, long capture) {
    Loads loads = stream.loads();
    long at = 0;
    while (loads.next() && (at < capture || loads.pattern() < 0)) {
      at++;
    }
    return loads.pattern();
  }
}
