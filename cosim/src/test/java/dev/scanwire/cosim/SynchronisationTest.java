package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SynchronisationTest {
  @Test
  @Tag("slow")
  void aThousandDisturbedRunsLoseNothing() {
    List<TestStream> streams = Codes.variants().stream().map(Chips::stream).toList();
    long underrunCycles = 0;
    for (int seed = 0; seed < 1000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      TestStream stream = streams.get(seed % streams.size());
      Clocks clocks =
          Clocks.unrelated(
              20_000_000, (long) (4e6 * Math.pow(40, random.nextDouble())), random.nextDouble(360));
      int fifo = 1 + random.nextInt(20);
      ChipOptions chip =
          Chips.with(
              ChipOptions.DEFAULTS.withTiming(clocks, fifo),
              random.nextInt(Math.min(fifo, 16)),
              DetectorForm.BEHAVIOURAL);
      CosimResult result =
          new Cosimulation(stream, chip)
              .disturb(
                  new Disturbances(
                      seed,
                      random.nextDouble(0.2),
                      random.nextDouble(),
                      random.nextDouble(0.05),
                      random.nextInt(120_000)))
              .resetAt(100 + random.nextInt(500))
              .run();
      assertThat(result.findings()).as("seed %d", seed).isEmpty();
      assertThat(result.passed()).as("seed %d", seed).isTrue();
      underrunCycles += result.test().measurement().underrunCycles();
    }
    assertThat(underrunCycles).isPositive();
  }

  @Test
  void everyShallowBufferWorksBetweenAlignedClocks() {
    TestStream stream = Chips.demanding();
    for (int ratio : List.of(1, 2, 3, 7)) {
      for (int fifo = 1; fifo < 8; fifo++) {
        for (int delay : Set.copyOf(List.of(0, fifo - 1))) {
          ChipOptions chip =
              Chips.with(Chips.aligned(ratio, fifo), delay, DetectorForm.BEHAVIOURAL);
          CosimResult result =
              new Cosimulation(stream, chip)
                  .disturb(new Disturbances(fifo, 0, 0, 0.02, 0))
                  .resetAt(200)
                  .run();
          assertThat(result.findings()).as("%s", chip).isEmpty();
          assertThat(result.passed()).isTrue();
        }
      }
    }
  }

  @Test
  void eachDisturbanceActsAndRepeatsWithItsSeed() {
    Cosimulation cosimulation =
        new Cosimulation(
            Chips.demanding(),
            ChipOptions.DEFAULTS.withTiming(Clocks.unrelated(20_000_000, 23_000_000, 0), 2));
    Function<Disturbances, Measurement> run =
        disturbances -> cosimulation.disturb(disturbances).run().test().measurement();
    Measurement ideal = run.apply(Disturbances.NONE);
    for (Disturbances one :
        List.of(
            new Disturbances(3, 0.2, 0, 0, 0),
            new Disturbances(3, 0, 1, 0, 0),
            new Disturbances(3, 0, 0, 0.1, 0))) {
      assertThat(run.apply(one)).isNotEqualTo(ideal).isEqualTo(run.apply(one));
    }
  }

  @Test
  void aResetInMidStreamPlaysTheTestAgain() {
    TestStream stream = Chips.demanding();
    List<Long> starts = new ArrayList<>();
    CosimResult once = new Cosimulation(stream, ChipOptions.DEFAULTS).onProgress(starts::add).run();
    int reports = starts.size();
    CosimResult twice =
        new Cosimulation(stream, ChipOptions.DEFAULTS).onProgress(starts::add).resetAt(300).run();
    assertThat(starts.size()).isGreaterThan(2 * reports);
    assertThat(twice.test().measurement()).isEqualTo(once.test().measurement());
  }

  @Test
  void fdrKeepsToThePapersBoundsAndTheBufferBeatsThem() throws IOException {
    int sparseSets = 0;
    try (Stream<Path> files = Files.list(Project.data("cubes"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".cubes")).toList()) {
        CubeSet cubes = PatternFiles.read(file);
        if (cubes.careBits() <= 0.3 * cubes.bits()) {
          sparseSets++;
          TestStream stream = Samples.encode(cubes, "fdr", Fill.OPTIMAL);
          double shifting = stream.originalBits() / 4.0;
          double most = stream.symbols().size() + shifting;
          List<Sweep.Point> points =
              Sweep.run(stream, ChipOptions.DEFAULTS, List.of(4), List.of(1, 16), () -> {});
          assertThat(points).allMatch(point -> point.result().passed());
          assertThat(cycles(points.get(0)))
              .as("%s", file)
              .isBetween(stream.symbols().size() / 2.0 + shifting, most + 2 * stream.patterns());
          assertThat(cycles(points.get(1))).as("%s", file).isLessThanOrEqualTo(0.8 * most);
        }
      }
    }
    assertThat(sparseSets).isPositive();
  }

  private static double cycles(Sweep.Point point) {
    return point.result().test().measurement().ateCycles();
  }
}
