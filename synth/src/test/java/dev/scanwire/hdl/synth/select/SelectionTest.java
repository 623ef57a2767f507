package dev.scanwire.hdl.synth.select;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.synth.Sources;
import dev.scanwire.hdl.synth.graph.Dataflows;
import dev.scanwire.hdl.synth.graph.GcdfgBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Farook's toy example, and the searches against exhaustive search. {@code -Dscanwire.graphs=N}
 * tries more graphs, and prints the figures.
 */
class SelectionTest {
  private static final int GRAPHS = Integer.getInteger("scanwire.graphs", 30);

  private final Pipeline toy =
      new Pipeline(
          Dataflows.of(
              "products.c", GcdfgBuilder.build(Sources.flow(Sources.fixture("products.c")))),
          new Library(Sources.fixture("toy.library")),
          10_000,
          20_000,
          Pipeline.Latency.STAGES);

  private int[] choice(String... names) {
    return IntStream.range(0, names.length)
        .map(
            vertex ->
                toy.options().get(vertex).stream()
                    .map(Component::name)
                    .toList()
                    .indexOf(names[vertex]))
        .toArray();
  }

  @Test
  void theThesissTwoSolutionsCost1150And1120() {
    assertThat(toy.cost(choice("Mpy4", "Mpy4", "Mpy3", "Add3", "Add2")))
        .isEqualTo(new Problem.Cost(1150, true));
    assertThat(toy.cost(choice("Mpy3", "Mpy3", "Mpy3", "Add2", "Add4")))
        .isEqualTo(new Problem.Cost(1120, true));
    assertThat(toy.cost(choice("Mpy3", "Mpy3", "Mpy3", "Add2", "Add2")).valid()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(value = Search.class, names = "SE", mode = EnumSource.Mode.EXCLUDE)
  void theOptimumIs1110(Search search) {
    Search.Found found = search.run(toy, 1, Search.DEFAULT_PATIENCE);
    assertThat(found.gates()).isEqualTo(1110);
    assertThat(found.choice()).isEqualTo(choice("Mpy3", "Mpy3", "Mpy3", "Add3", "Add3"));
  }

  /**
   * Five to seven vertices, with a latency of one stage more than the fastest components need, or
   * of none.
   */
  private static Pipeline random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Dataflow.Vertex> vertices = new ArrayList<>();
    Set<Integer> used = new HashSet<>();
    Supplier<Dataflow.Value> operand =
        () -> {
          if (vertices.isEmpty() || random.nextInt(3) == 0) {
            return new Dataflow.Input("in");
          }
          int from = random.nextInt(vertices.size());
          used.add(from);
          return new Dataflow.Result(from);
        };
    for (int count = 5 + random.nextInt(3); vertices.size() < count; ) {
      vertices.add(
          new Dataflow.Vertex(
              "v" + vertices.size(),
              UnitKind.values()[random.nextInt(3)],
              operand.get(),
              operand.get()));
    }
    Dataflow graph =
        new Dataflow(
            "g",
            8,
            vertices,
            IntStream.range(0, vertices.size())
                .filter(i -> !used.contains(i))
                .mapToObj(i -> new Dataflow.Output("o" + i, new Dataflow.Result(i)))
                .toList());
    long period = 1000L * (30 + random.nextInt(35));
    long fastest =
        new Pipeline(graph, Library.standard(), period, Long.MAX_VALUE, Pipeline.Latency.STAGES)
            .latency(new int[vertices.size()]);
    return new Pipeline(
        graph,
        Library.standard(),
        period,
        fastest + period * random.nextInt(2),
        Pipeline.Latency.STAGES);
  }

  @Test
  void theSearchesComeCloseToTheOptimum() {
    Map<Search, List<Double>> excess = new EnumMap<>(Search.class);
    for (int seed = 0; seed < GRAPHS; seed++) {
      Pipeline pipeline = random(seed);
      long least = Search.EXHAUSTIVE.run(pipeline, 0, 0).gates();
      for (Search search : List.of(Search.SE, Search.MSE, Search.SA)) {
        Search.Found found = search.run(pipeline, 1, Search.DEFAULT_PATIENCE);
        assertThat(pipeline.cost(found.choice())).isEqualTo(new Problem.Cost(found.gates(), true));
        assertThat(found.gates()).isGreaterThanOrEqualTo(least);
        assertThat(search.run(pipeline, 1, Search.DEFAULT_PATIENCE).choice())
            .isEqualTo(found.choice());
        if (search != Search.SA) {
          assertThat(found.sweeps())
              .isEqualTo((found.improvements() + 1) * (Search.DEFAULT_PATIENCE + 1));
        }
        excess
            .computeIfAbsent(search, unused -> new ArrayList<>())
            .add(100.0 * (found.gates() - least) / least);
      }
    }
    excess.forEach(
        (search, percents) -> {
          double mean = percents.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
          if (System.getProperty("scanwire.graphs") != null) {
            System.out.printf(
                "%s: optimal on %d of %d, mean excess %.2f%%, worst %.2f%%%n",
                search,
                Collections.frequency(percents, 0.0),
                GRAPHS,
                mean,
                Collections.max(percents));
          }
          assertThat(mean).as("mean excess of %s, in percent", search).isLessThan(5);
        });
  }

  @Test
  void spendingSlackNeverCostsMore() {
    int gains = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      Pipeline pipeline = random(seed);
      int[] fastest = new int[pipeline.options().size()];
      Problem.Cost after = pipeline.cost(LocalSearch.spendSlack(pipeline, fastest));
      assertThat(after.valid()).isTrue();
      assertThat(after.gates()).isLessThanOrEqualTo(pipeline.cost(fastest).gates());
      gains += after.gates() < pipeline.cost(fastest).gates() ? 1 : 0;
    }
    assertThat(gains).isGreaterThan(GRAPHS / 2);
  }
}
