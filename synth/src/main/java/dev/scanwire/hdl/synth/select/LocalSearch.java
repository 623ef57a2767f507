package dev.scanwire.hdl.synth.select;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Evolution and annealing, from the fastest components. A move gives one vertex another component.
 */
final class LocalSearch {
  /** The loss that evolution may accept, in gates: at first, more for each stall, and at most. */
  private static final int FIRST_RANGE = 125;

  private static final int RANGE_STEP = 100;
  private static final int MOST_RANGE = 2132;

  private static final double COOLING = 0.98;
  private static final double FIRST_ACCEPTANCE = 0.9;
  private static final int FLAT_SWEEPS = 200;
  private static final int MOST_SWEEPS = 3000;

  private final Problem problem;
  private final Search search;
  private final SplittableRandom random;
  private int[] current;
  private long gates;
  private int[] best;
  private long least;
  private int sweeps;
  private int improvements;

  LocalSearch(Problem problem, Search search, long seed) {
    this.problem = problem;
    this.search = search;
    random = new SplittableRandom(seed);
    current = new int[problem.options().size()];
    best = current.clone();
    gates = least = problem.cost(current).gates();
  }

  private void move(int vertex) {
    int count = problem.options().get(vertex).size();
    current[vertex] = count == 1 ? 0 : (current[vertex] + 1 + random.nextInt(count - 1)) % count;
  }

  private boolean noteBest() {
    if (gates >= least) {
      return false;
    }
    least = gates;
    best = current.clone();
    improvements++;
    return true;
  }

  Search.Found evolve(int patience) {
    int range = FIRST_RANGE;
    for (long counter = 0; counter <= patience; sweeps++) {
      long before = gates;
      perturb(range);
      if (search == Search.MSE) {
        current = spendSlack(problem, current);
        gates = problem.cost(current).gates();
      }
      range = gates == before ? Math.min(MOST_RANGE, range + RANGE_STEP) : FIRST_RANGE;
      counter += noteBest() ? -patience : 1;
    }
    return new Search.Found(best, least, search, sweeps, improvements);
  }

  /** A sweep may pass through invalid choices, and ends on the last valid one. */
  private void perturb(int range) {
    int[] valid = current.clone();
    long now = gates;
    for (int vertex = 0; vertex < current.length; vertex++) {
      int old = current[vertex];
      move(vertex);
      Problem.Cost cost = problem.cost(current);
      if (now - cost.gates() <= -random.nextInt(range + 1)) {
        current[vertex] = old;
        continue;
      }
      now = cost.gates();
      if (cost.valid()) {
        valid = current.clone();
        gates = now;
      }
    }
    current = valid;
  }

  /** Gives each vertex in turn the cheapest component that fits its stage. It never costs more. */
  static int[] spendSlack(Problem problem, int[] choice) {
    Predicate<int[]> fits = problem.keepingRegisters(choice);
    int[] slower = choice.clone();
    for (int vertex = 0; vertex < slower.length; vertex++) {
      List<Component> options = problem.options().get(vertex);
      for (int option = 0; option < options.size(); option++) {
        int kept = slower[vertex];
        slower[vertex] = option;
        if (options.get(option).gates() >= options.get(kept).gates() || !fits.test(slower)) {
          slower[vertex] = kept;
        }
      }
    }
    Problem.Cost cost = problem.cost(slower);
    return cost.valid() && cost.gates() <= problem.cost(choice).gates() ? slower : choice;
  }

  Search.Found anneal() {
    double temperature = 1;
    while (temperature < 1e12 && sweep(temperature) < FIRST_ACCEPTANCE) {
      temperature *= 2;
    }
    for (int flat = 0; flat < FLAT_SWEEPS && sweeps < MOST_SWEEPS; temperature *= COOLING) {
      long before = gates;
      sweep(temperature);
      flat = gates == before ? flat + 1 : 0;
    }
    return new Search.Found(best, least, search, sweeps, improvements);
  }

  /** Gives the chance with which this sweep would accept its valid moves that cost more. */
  private double sweep(double temperature) {
    double chances = 0;
    int uphill = 0;
    for (int vertex = 0; vertex < current.length; vertex++) {
      int old = current[vertex];
      move(vertex);
      Problem.Cost cost = problem.cost(current);
      double chance = cost.valid() ? Math.exp((double) (gates - cost.gates()) / temperature) : 0;
      if (cost.valid() && cost.gates() > gates) {
        uphill++;
        chances += chance;
      }
      if (random.nextDouble() < chance) {
        gates = cost.gates();
        noteBest();
      } else {
        current[vertex] = old;
      }
    }
    sweeps++;
    return uphill == 0 ? 0 : chances / uphill;
  }
}
