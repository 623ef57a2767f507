package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.Interleaving;
import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Small streams and chips for tests. */
public final class Chips {
  private Chips() {}

  /** Dense patterns and then sparse ones, so that the buffer both runs dry and fills. */
  public static CubeSet cubes(long seed) {
    List<String> lines = new ArrayList<>(Samples.lines(Samples.random(seed, 3, 45, 0.6)));
    lines.addAll(Samples.lines(Samples.random(seed + 1, 4, 45, 0.03)));
    lines.addAll(Samples.lines(Samples.random(seed + 2, 3, 45, 0.4)));
    return CubeSet.of(lines.toArray(String[]::new));
  }

  public static TestStream stream(String code) {
    return Samples.encode(cubes(1), code, Fill.OPTIMAL);
  }

  public static ChipOptions aligned(int ratio, int fifo) {
    return ChipOptions.DEFAULTS.withTiming(Clocks.aligned(Clocks.DEFAULT_ATE_HZ, ratio), fifo);
  }

  public static ChipOptions unrelated(long scanHz) {
    return ChipOptions.DEFAULTS.withTiming(Clocks.unrelated(Clocks.DEFAULT_ATE_HZ, scanHz, 77), 16);
  }

  public static ChipOptions with(
      ChipOptions base, int pinDelay, DetectorForm detector, Flaw... flaws) {
    return base.toBuilder()
        .pinDelay(pinDelay)
        .detector(detector)
        .flaws(Set.of(flaws))
        .jtag(false)
        .decoder(DecoderSource.BUILT_IN)
        .build();
  }

  public static ChipOptions flawed(Flaw flaw) {
    return with(ChipOptions.DEFAULTS, 0, DetectorForm.BEHAVIOURAL, flaw);
  }

  /** A stream that fills the buffer, and has one run far longer than the others. */
  public static TestStream demanding() {
    List<String> lines = new ArrayList<>(Samples.lines(cubes(5)));
    lines.addAll(4, Collections.nCopies(9, "0".repeat(45)));
    return Samples.encode(CubeSet.of(lines.toArray(String[]::new)), "fdr", Fill.PAPER);
  }

  /** What a check must say of each flaw, in any simulator. */
  public static void assertNames(Flaw flaw, CosimResult result) {
    assertThat(result.passed()).isFalse();
    assertThat(result.findings().get(0).toString())
        .contains(
            switch (flaw) {
              case NO_SYNCHRONISER ->
                  "symbols.written_gray crosses from ate_clk to scan_clk with no synchroniser";
              case LATE_EN -> "en fell too late";
              case SHORT_COUNTER -> "check that the run counter has";
            });
  }

  /** A small stream of an architecture. A case here puts it under every contract suite. */
  public static TestStream sample(ScanArchitecture.Kind kind) {
    Chains unequal = Chains.of(List.of(9, 3, 12, 1, 10), 10, Loading.PARALLEL);
    return switch (kind) {
      case ONE_CHAIN -> encode("fdr", false, Chains.single(45));
      case PARALLEL -> encode("efdr", true, unequal);
      case SELECTOR -> encode("linear", false, Chains.even(45, 7, Loading.SELECTOR));
      case CHANNELS -> encode("geometric:n=8", true, unequal.onChannels(3));
      case INTERLEAVED -> interleaved("golomb:m=2", 3, true);
      case BROADCAST ->
          TestStream.encode(
              Samples.random(1, 12, 200, 0.04),
              EncodeOptions.of("broadcast:channels=3")
                  .withChains(Chains.even(200, 70, Loading.PARALLEL)));
      case NON_SCAN -> encode("golomb", true, Chains.boundary(45));
    };
  }

  private static TestStream encode(String code, boolean diff, Chains chains) {
    return TestStream.encode(cubes(1), EncodeOptions.of(code).withDiff(diff).withChains(chains));
  }

  /** Each architecture's {@link #sample}, and selectors on several channels. */
  public static Stream<Named<TestStream>> architectures() {
    return Stream.concat(
        Stream.of(ScanArchitecture.Kind.values())
            .map(kind -> Named.of(kind.toString(), sample(kind))),
        Stream.of(
            Named.of(
                "selectors",
                encode("fdr", false, Chains.even(45, 7, Loading.SELECTOR).onChannels(2)))));
  }

  /** Cores of unlike sizes and shapes, with names that are HDL. */
  public static TestStream interleaved(String code, int count, boolean diff) {
    List<Interleaving.Core> cores = new ArrayList<>();
    for (int core = 0; core < count; core++) {
      int width = 5 + 11 * core % 40;
      cores.add(
          new Interleaving.Core(
              "c" + core + "\nendmodule\r// synopsys translate_off \u2603",
              Samples.random(core, 2 + core % 7, width, core % 4 * 0.2),
              EncodeOptions.of(code)
                  .withDiff(diff)
                  .withChains(Chains.even(width, 1 + core % 3, Loading.PARALLEL))));
    }
    return Interleaving.encode(cores, OptionalInt.empty());
  }
}
