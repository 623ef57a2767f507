package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every decoder's RTL, under every option, gives the chain each care bit of the original cubes. */
class DecoderContractTest {
  static List<String> codes() {
    return EdgeCases.codes();
  }

  static List<String> variants() {
    return Codes.variants();
  }

  private static void assertPasses(TestStream stream, ChipOptions chip, String what) {
    CosimResult result = new Cosimulation(stream, chip).run();
    assertThat(result.findings()).as(what).isEmpty();
    assertThat(result.sawCaptures() && result.passed()).as(what).isTrue();
  }

  /** The sets take the options and the timings in turn, so every option meets two sets or more. */
  @ParameterizedTest
  @MethodSource("codes")
  @Tag("slow")
  void losesNoCareBit(String code) {
    long hz = Clocks.DEFAULT_ATE_HZ;
    List<ChipOptions> chips =
        List.of(
            ChipOptions.DEFAULTS,
            ChipOptions.DEFAULTS.withTiming(Clocks.aligned(hz, 1), 1),
            ChipOptions.DEFAULTS.withTiming(Clocks.aligned(hz, 8), 1),
            ChipOptions.DEFAULTS.withTiming(Clocks.unrelated(hz, 13_000_000, 40), 8),
            ChipOptions.DEFAULTS.withTiming(Clocks.aligned(hz, 1), 16));
    List<EncodeOptions> all = EdgeCases.options(code);
    int turn = 0;
    for (Map.Entry<String, CubeSet> set : EdgeCases.sets().entrySet()) {
      EncodeOptions options = all.get((5 * turn + turn / all.size()) % all.size());
      assertPasses(
          TestStream.encode(set.getValue(), options),
          chips.get(turn % chips.size()),
          EdgeCases.describe(options) + " on " + set.getKey());
      turn++;
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  @Tag("slow")
  void takesRunsOfOverAMillionBits(String code) {
    ChipOptions chip =
        ChipOptions.DEFAULTS.withTiming(Clocks.aligned(Clocks.DEFAULT_ATE_HZ, 2), 16);
    assertPasses(Samples.encode(EdgeCases.longRuns(), code, Fill.PAPER), chip, code);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aFlippedSymbolIsFound(String code) {
    TestStream stream = Samples.encode(Samples.random(1, 9, 40, 1), code, Fill.PAPER);
    CosimResult result =
        new Cosimulation(stream, ChipOptions.DEFAULTS)
            .plant(new Fault.FlippedSymbol(stream.symbols().size() / 2))
            .run();
    assertThat(result.test().passed()).isFalse();
    assertThat(result.careMismatches()).isPositive();
  }

  @Test
  void geometricTakesMoreSegmentsThanTheThesisHeaderCounts() {
    CubeSet cubes = Samples.random(1, 33_001, 3, 0.02);
    assertPasses(Samples.encode(cubes, "geometric:n=8", Fill.PAPER), ChipOptions.DEFAULTS, "wide");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.06, 0.01, 0.0004})
  void linearKeepsStepAtEveryRate(double density) {
    CubeSet cubes = Samples.random(1, (int) (2 / density), 1000, density);
    assertPasses(Samples.encode(cubes, "linear:n=64", Fill.OPTIMAL), ChipOptions.DEFAULTS, "rates");
  }

  @Test
  void aSecondSegmentMemoryOverlapsDecodingWithShifting() {
    CubeSet cubes = Samples.random(1, 64, 200, 0.2);
    long one = cycles(cubes, "geometric:n=8", ChipOptions.DEFAULTS);
    assertThat(cycles(cubes, "geometric:n=8,memories=2", ChipOptions.DEFAULTS))
        .isLessThan(one * 3 / 4);
  }

  @Test
  void theCounterTakesASymbolOnEveryClock() {
    TestStream stream = Samples.encode(Samples.random(1, 30, 50, 0.3), "trc", Fill.OPTIMAL);
    ChipOptions chip =
        ChipOptions.DEFAULTS.withTiming(Clocks.aligned(Clocks.DEFAULT_ATE_HZ, 1), 16);
    assertThat(new Cosimulation(stream, chip).run().test().measurement().stallCycles()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"b15", "s38584-partial"})
  void linearIsFasterThanTheRunAndBlockCodes(String set) {
    CubeSet cubes = Project.cubes(set);
    ChipOptions chip =
        ChipOptions.DEFAULTS.withTiming(Clocks.aligned(Clocks.DEFAULT_ATE_HZ, 8), 16);
    long linear = cycles(cubes, "linear", chip);
    for (String code : List.of("golomb", "fdr", "alt", "efdr", "bm")) {
      assertThat((double) linear)
          .as(code)
          .isLessThanOrEqualTo(0.85 * (double) cycles(cubes, code, chip));
    }
  }

  private static long cycles(CubeSet cubes, String code, ChipOptions chip) {
    CosimResult result = new Cosimulation(Samples.encode(cubes, code, Fill.OPTIMAL), chip).run();
    assertThat(result.passed()).isTrue();
    return result.test().measurement().ateCycles();
  }

  /** The counts take the loadings in turn, and the codes start the turn differently. */
  @ParameterizedTest
  @MethodSource("variants")
  @Tag("slow")
  void loadsOneTo64UnequalChains(String code) {
    List<EncodeOptions> all = EdgeCases.options(code);
    for (int count = 1; count <= 64; count++) {
      Chains chains =
          EdgeCases.chains(count, Loading.values()[(count + variants().indexOf(code)) % 2]);
      EncodeOptions options = all.get(count / 2 % all.size()).withChains(chains);
      assertPasses(
          TestStream.encode(Samples.random(count, 3, chains.width(), 0.4), options),
          ChipOptions.DEFAULTS,
          EdgeCases.describe(options) + " on " + chains);
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void loadsTheMostChainsAndFindsAStuckCellInThem(Loading loading) {
    CubeSet cubes = Samples.random(1, 12, 2500, 1);
    Chains chains = Chains.even(cubes.width(), Chains.MOST_CHAINS, loading);
    TestStream stream = TestStream.encode(cubes, EncodeOptions.of("efdr").withChains(chains));
    assertPasses(stream, ChipOptions.DEFAULTS, chains.toString());
    CosimResult stuck =
        new Cosimulation(stream, ChipOptions.DEFAULTS).plant(new Fault.StuckCell(2498, true)).run();
    assertThat(stuck.test().passed()).isFalse();
    assertThat(stuck.firstWrongLoad().orElseThrow().cell()).isEqualTo(2498);
  }
}
