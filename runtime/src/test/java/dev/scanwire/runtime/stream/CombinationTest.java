package dev.scanwire.runtime.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.testkit.Samples;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombinationTest {
  private static final Chains PARALLEL = Chains.even(12, 4, Loading.PARALLEL);
  private static final Map<String, Chains> CHAINS =
      Map.of(
          "one",
          Chains.single(12),
          "parallel",
          PARALLEL,
          "selector",
          Chains.even(12, 4, Loading.SELECTOR),
          "channels",
          PARALLEL.onChannels(2),
          "boundary",
          Chains.boundary(12));

  @ParameterizedTest
  @CsvSource({
    "geometric, one, ''",
    "geometric, parallel, ''",
    "geometric, selector, ''",
    "geometric, boundary, REORDERING SCAN_CHAINS",
    "geometric, channels, TAP USER_DECODER_HDL FOREIGN_SYMBOLS C_DECODER FLOATING_SYMBOL HANDSHAKE_TESTBENCH",
    "tsc, one, TAP C_DECODER",
    "tsc, channels, TAP FPGA_DETECTOR USER_DECODER_HDL FOREIGN_SYMBOLS C_DECODER FLOATING_SYMBOL TWO_STATE_SIMULATOR HANDSHAKE_TESTBENCH",
    "trc, parallel, DIFFERENCES C_DECODER",
    "broadcast, parallel, DIFFERENCES USER_DECODER USER_DECODER_HDL C_DECODER"
  })
  void refusesJustTheseFeatures(String code, String chains, String refused) {
    Combination plain = Combination.of(CodeSpec.parse(code), CHAINS.get(chains));
    assertThat(
            Stream.of(Feature.values())
                .filter(feature -> !plain.with(feature).isValid())
                .map(Feature::name))
        .containsExactlyInAnyOrder(refused.isEmpty() ? new String[0] : refused.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "trc, channels, false",
    "trc, boundary, false",
    "broadcast, one, true",
    "broadcast, selector, true",
    "broadcast, channels, true"
  })
  void refusesACodeOnTheseChains(String code, String chains, boolean blamesChains) {
    Combination wanted = Combination.of(CodeSpec.parse(code), CHAINS.get(chains));
    assertThat(wanted.isValid()).isFalse();
    assertThat(wanted.suitsCode()).isEqualTo(blamesChains);
  }

  @Test
  void onlyBroadcastFeedsAFanOut() {
    CubeSet cubes = Samples.random(1, 5, 12, 0.8);
    TestStream first = TestStream.encode(cubes, EncodeOptions.of("broadcast").withChains(PARALLEL));
    assertThat(
            TestStream.encode(cubes, EncodeOptions.of("broadcast").withChains(first.chains()))
                .signature())
        .isEqualTo(first.signature());
    assertThatThrownBy(
            () -> TestStream.encode(cubes, EncodeOptions.of("fdr").withChains(first.chains())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only broadcast can feed");
  }
}
