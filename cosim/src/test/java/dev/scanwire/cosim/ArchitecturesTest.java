package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Chips with several channels, several cores, a fan-out or a boundary register, in the model. */
class ArchitecturesTest {
  static final List<ChipOptions> CHIPS =
      List.of(
          ChipOptions.DEFAULTS,
          Chips.aligned(1, 1),
          Chips.aligned(3, 2),
          Chips.with(Chips.unrelated(13_000_000), 3, DetectorForm.BEHAVIOURAL));

  static List<String> serialCodes() {
    return Codes.variants().stream().filter(code -> !code.equals("trc")).toList();
  }

  static long cycles(Cosimulation cosimulation) {
    CosimResult result = cosimulation.run();
    assertThat(result.findings()).isEmpty();
    assertThat(result.passed() && result.sawCaptures()).isTrue();
    return result.test().measurement().ateCycles();
  }

  static long cycles(TestStream stream, ChipOptions chip) {
    return cycles(new Cosimulation(stream, chip));
  }

  @ParameterizedTest
  @MethodSource("serialCodes")
  @Tag("slow")
  void channelsLoseNoCareBit(String code) {
    List<EncodeOptions> all = EdgeCases.options(code);
    for (int turn = 0; turn < 8; turn++) {
      Chains chains =
          EdgeCases.chains(2 + 3 * turn, Loading.values()[turn % 2]).onChannels(2 + turn % 5);
      cycles(
          TestStream.encode(
              Samples.random(turn, 9, chains.width(), 0.3),
              all.get(turn * 5 % all.size()).withChains(chains)),
          CHIPS.get(turn % CHIPS.size()));
    }
  }

  @Test
  @Tag("slow")
  void fourChannelsTakeAboutAQuarterOfTheTime() {
    CubeSet cubes = Samples.random(1, 20, 2048, 0.1);
    LongUnaryOperator time =
        count ->
            cycles(
                TestStream.encode(
                    cubes,
                    EncodeOptions.of("fdr")
                        .withChains(
                            Chains.even(2048, 64, Loading.SELECTOR).onChannels((int) count))),
                ChipOptions.DEFAULTS);
    long one = time.applyAsLong(1);
    assertThat(time.applyAsLong(4)).isBetween(one / 4, one / 3);
    assertThat(time.applyAsLong(Chains.MOST_CHANNELS)).isLessThan(one / 16);
  }

  @Test
  @Tag("slow")
  void channelsMayDriftFurtherApartThanTheTestersBuffer() {
    List<String> lines =
        Samples.lines(Samples.random(1, 20, 30_000, 1)).stream()
            .map(line -> line + "X".repeat(29_999) + "1")
            .toList();
    TestStream stream =
        TestStream.encode(
            CubeSet.of(lines.toArray(String[]::new)),
            EncodeOptions.of("fdr")
                .withChains(Chains.even(60_000, 2, Loading.PARALLEL).onChannels(2)));
    assertThat(2 * stream.firstSymbol(1) - stream.symbols().size()).isGreaterThan(8 << 16);
    cycles(stream, Chips.aligned(2, 16));
  }

  @Test
  void likeFaultsInLikeChannelsDoNotCancel() {
    String half = "0010110X0";
    TestStream stream =
        TestStream.encode(
            CubeSet.of(half + half),
            EncodeOptions.of("fdr").withChains(Chains.even(18, 2, Loading.PARALLEL).onChannels(2)));
    assertThat(
            new Cosimulation(stream, ChipOptions.DEFAULTS)
                .plant(new Fault.StuckCell(0, true))
                .plant(new Fault.StuckCell(9, true))
                .run()
                .test()
                .passed())
        .isFalse();
  }

  @Test
  void aFullBufferIsFoundOnAFurtherChannel() {
    CubeSet cubes =
        CubeSet.of(
            ("0".repeat(200) + "1" + "1".repeat(200) + "0"),
            "0".repeat(402),
            "0".repeat(201) + "1".repeat(201));
    TestStream stream =
        TestStream.encode(
            cubes,
            EncodeOptions.of("fdr")
                .withChains(Chains.even(402, 2, Loading.PARALLEL).onChannels(2)));
    ChipOptions flawed =
        Chips.with(Chips.aligned(1, 32), 0, DetectorForm.BEHAVIOURAL, Flaw.LATE_EN);
    assertThat(new Cosimulation(stream, flawed).run().findings().toString())
        .contains("on channel 1, entered a full buffer");
  }

  @ParameterizedTest
  @CsvSource({
    "golomb:m=2, 2",
    "golomb:m=2, 7",
    "golomb:m=4, 3",
    "golomb:m=8, 13",
    "golomb, 5",
    "golomb:m=64, 64"
  })
  @Tag("slow")
  void interleavesAnyNumberOfCores(String code, int count) {
    for (int turn = 0; turn < CHIPS.size(); turn++) {
      cycles(Chips.interleaved(code, count, turn % 2 == 1), CHIPS.get(turn));
    }
  }

  @Test
  void eachCoreHasItsOwnVerdict() {
    TestStream stream = Chips.interleaved("golomb:m=2", 5, false);
    int cell = stream.parts().get(0).width() + stream.parts().get(1).width() + 2;
    CosimResult result =
        new Cosimulation(stream, ChipOptions.DEFAULTS).plant(new Fault.StuckCell(cell, true)).run();
    assertThat(
            IntStream.range(0, 5)
                .filter(
                    core ->
                        result.test().coreSignatures().get(core).orElseThrow()
                            != stream.parts().get(core).signature()))
        .containsExactly(2);
    assertThat(result.firstWrongLoad().orElseThrow().detail()).startsWith("in core 2");
  }

  @Test
  @Tag("slow")
  void aFanOutLoadsTwoTo64UnequalChains() {
    for (int count = 2; count <= 64; count++) {
      Chains chains = EdgeCases.chains(count, Loading.PARALLEL);
      cycles(
          TestStream.encode(
              Samples.random(count, 5, chains.width(), 0.3),
              EncodeOptions.of("broadcast").withChains(chains)),
          ChipOptions.DEFAULTS);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 0",
    "5, 2, 0.05",
    "64, 64, 1",
    "98, 10, 0.1",
    "200, 33, 0.2",
    "1024, 12, 0.01"
  })
  @Tag("slow")
  void aFanOutLosesNoCareBit(int count, int channels, double density) {
    CubeSet cubes = Samples.random(count, 20, 3 * count + 1, density);
    for (Fill fill : Fill.values()) {
      EncodeOptions options =
          EncodeOptions.of("broadcast:channels=" + channels)
              .withFill(fill)
              .withOrder(fill == Fill.PAPER ? Order.SEARCH : Order.KEEP)
              .withChains(Chains.even(cubes.width(), count, Loading.PARALLEL));
      cycles(TestStream.encode(cubes, options), CHIPS.get(count % CHIPS.size()));
    }
  }
}
