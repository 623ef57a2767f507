package dev.scanwire.hdl.synth.select;

import dev.scanwire.runtime.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A graph under a clock and a latency. The registers follow from the components that are chosen.
 */
public final class Pipeline implements Problem {
  /** What the latency limit bounds. */
  public enum Latency {
    /** The stages times the clock period, which is what the hardware takes. */
    STAGES,
    /** The largest sum of delays from an input to an output. */
    PATH
  }

  private final Dataflow graph;
  private final long periodPs;
  private final long latencyPs;
  private final Latency rule;
  private final long registerGates;
  private final List<List<Component>> options;
  private final int[][] feeders;
  private final boolean[] isOutput;

  /**
   * States the problem.
   *
   * @throws InputException if not even the fastest components meet the limits
   */
  public Pipeline(Dataflow graph, Library library, long periodPs, long latencyPs, Latency rule) {
    this.graph = graph;
    this.periodPs = periodPs;
    this.latencyPs = latencyPs;
    this.rule = rule;
    registerGates = library.registerGates();
    options =
        graph.vertices().stream().map(vertex -> library.options(vertex.kind(), periodPs)).toList();
    feeders =
        graph.vertices().stream()
            .map(vertex -> vertices(Stream.of(vertex.left(), vertex.right())))
            .toArray(int[][]::new);
    isOutput = new boolean[feeders.length];
    Arrays.stream(vertices(graph.outputs().stream().map(Dataflow.Output::value)))
        .forEach(vertex -> isOutput[vertex] = true);
    int[] fastest = new int[feeders.length];
    if (!cost(fastest).valid()) {
      throw new InputException(
          "even the fastest components take %s, which is more than the latency of %s"
              .formatted(
                  Component.nanoseconds(latency(fastest)), Component.nanoseconds(latencyPs)));
    }
  }

  private static int[] vertices(Stream<Dataflow.Value> values) {
    return values
        .filter(Dataflow.Result.class::isInstance)
        .mapToInt(value -> ((Dataflow.Result) value).vertex())
        .toArray();
  }

  public Dataflow graph() {
    return graph;
  }

  @Override
  public List<List<Component>> options() {
    return options;
  }

  /**
   * Each vertex's stage, from 0: that of its latest feeder, or the next if it does not fit there.
   */
  public int[] stages(int[] choice) {
    int[] stages = new int[choice.length];
    long[] finish = new long[choice.length];
    for (int vertex = 0; vertex < choice.length; vertex++) {
      for (int feeder : feeders[vertex]) {
        stages[vertex] = Math.max(stages[vertex], stages[feeder]);
      }
      finish[vertex] = finish(choice, stages, finish, vertex);
      if (finish[vertex] > periodPs) {
        stages[vertex]++;
        finish[vertex] = component(choice, vertex).delayPs();
      }
    }
    return stages;
  }

  private long finish(int[] choice, int[] stages, long[] finish, int vertex) {
    long start = 0;
    for (int feeder : feeders[vertex]) {
      start = stages[feeder] == stages[vertex] ? Math.max(start, finish[feeder]) : start;
    }
    return start + component(choice, vertex).delayPs();
  }

  private long longestChain(int[] choice, int[] stages) {
    long[] finish = new long[choice.length];
    long longest = 0;
    for (int vertex = 0; vertex < choice.length; vertex++) {
      finish[vertex] = finish(choice, stages, finish, vertex);
      longest = Math.max(longest, finish[vertex]);
    }
    return longest;
  }

  public static int count(int[] stages) {
    int last = 0;
    for (int stage : stages) {
      last = Math.max(last, stage);
    }
    return last + 1;
  }

  /** One for each value and each boundary that it crosses, and one for each output. */
  public int registers(int[] stages) {
    int[] crossed = new int[stages.length];
    int total = 0;
    for (int vertex = stages.length - 1; vertex >= 0; vertex--) {
      for (int feeder : feeders[vertex]) {
        crossed[feeder] = Math.max(crossed[feeder], stages[vertex] - stages[feeder]);
      }
      total += crossed[vertex] + (isOutput[vertex] ? 1 : 0);
    }
    return total;
  }

  public long latency(int[] choice) {
    return latency(choice, stages(choice));
  }

  private long latency(int[] choice, int[] stages) {
    return rule == Latency.STAGES
        ? count(stages) * periodPs
        : longestChain(choice, new int[choice.length]);
  }

  @Override
  public Cost cost(int[] choice) {
    int[] stages = stages(choice);
    return new Cost(
        componentGates(choice) + registerGates * registers(stages),
        latency(choice, stages) <= latencyPs);
  }

  @Override
  public Predicate<int[]> keepingRegisters(int[] choice) {
    int[] stages = stages(choice);
    return other -> longestChain(other, stages) <= periodPs && latency(other, stages) <= latencyPs;
  }
}
