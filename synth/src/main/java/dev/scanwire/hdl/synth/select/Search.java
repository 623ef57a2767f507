package dev.scanwire.hdl.synth.select;

import dev.scanwire.runtime.error.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways to look for the cheapest valid choice. */
public enum Search {
  /** Stochastic evolution. */
  SE,
  /** The same, with each sweep's slack spent on cheaper components. */
  MSE,
  /** Simulated annealing. */
  SA,
  /** Every choice in turn. */
  EXHAUSTIVE,
  /** Exhaustive if that is quick, and else the best of the other three. */
  AUTO;

  private static final double QUICK = 200_000;
  private static final double MOST_CHOICES = 1e9;

  /** The best choice, and how often the search passed over all vertices and found a better one. */
  @SuppressWarnings("ArrayRecordComponent") // No one changes or compares it.
  public record Found(int[] choice, long gates, Search search, int sweeps, int improvements) {}

  /** The thesis's R: the sweeps without a gain that evolution allows itself for each gain. */
  public static final int DEFAULT_PATIENCE = 25;

  /** The same seed gives the same result. */
  public Found run(Problem problem, long seed, int patience) {
    double choices = problem.options().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    return switch (this) {
      case SE, MSE -> new LocalSearch(problem, this, seed).evolve(patience);
      case SA -> new LocalSearch(problem, this, seed).anneal();
      case EXHAUSTIVE -> {
        if (choices > MOST_CHOICES) {
          throw new InputException(
              "there are %.1e choices, too many to try them all; use another search"
                  .formatted(choices));
        }
        yield exhaust(problem);
      }
      case AUTO ->
          choices <= QUICK
              ? exhaust(problem)
              : Stream.of(SA, MSE, SE)
                  .map(search -> search.run(problem, seed, patience))
                  .min(Comparator.comparingLong(Found::gates))
                  .orElseThrow();
    };
  }

  private static Found exhaust(Problem problem) {
    int[] choice = new int[problem.options().size()];
    int[] best = choice.clone();
    long least = problem.cost(best).gates();
    while (advance(problem, choice)) {
      Problem.Cost cost = problem.cost(choice);
      if (cost.valid() && cost.gates() < least) {
        least = cost.gates();
        best = choice.clone();
      }
    }
    return new Found(best, least, EXHAUSTIVE, 0, 0);
  }

  private static boolean advance(Problem problem, int[] choice) {
    for (int vertex = 0; vertex < choice.length; vertex++) {
      if (++choice[vertex] < problem.options().get(vertex).size()) {
        return true;
      }
      choice[vertex] = 0;
    }
    return false;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
