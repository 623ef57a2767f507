package dev.scanwire.runtime.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.ChipIdentity;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Samples;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered code must do, under every option. */
class CodeContractTest {
  static List<String> codes() {
    return EdgeCases.codes();
  }

  static List<String> variants() {
    return Codes.variants();
  }

  /** Compares characters, so that it shares nothing with the encoder's own check. */
  private static void assertKeepsCareBits(CubeSet cubes, TestStream stream, String what) {
    List<String> filled = Samples.lines(stream.decode());
    assertThat(filled).as(what).hasSize(cubes.size());
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      String cube = cubes.get(pattern).toString();
      String load = filled.get(pattern);
      for (int column = 0; column < cube.length(); column++) {
        char got = load.charAt(column);
        if (got == 'X' || (cube.charAt(column) != 'X' && cube.charAt(column) != got)) {
          throw new AssertionError(what + ": pattern " + pattern + ", column " + column);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  @Tag("slow")
  void losesNoCareBit(String code) {
    for (EncodeOptions options : EdgeCases.options(code)) {
      EdgeCases.sets()
          .forEach(
              (name, cubes) ->
                  assertKeepsCareBits(
                      cubes,
                      TestStream.encode(cubes, options),
                      EdgeCases.describe(options) + " on " + name));
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  @Tag("slow")
  void takesRunsOfOverAMillionBits(String code) {
    CubeSet cubes = EdgeCases.longRuns();
    assertKeepsCareBits(cubes, Samples.encode(cubes, code, Fill.OPTIMAL), code);
  }

  @Test
  void theCheckFindsALostCareBit() {
    TestStream other = Samples.encode(CubeSet.of("0X10"), "fdr", Fill.PAPER);
    assertThatThrownBy(() -> assertKeepsCareBits(CubeSet.of("0X11"), other, "fdr"))
        .hasMessage("fdr: pattern 0, column 3");
  }

  @ParameterizedTest
  @MethodSource("variants")
  @Tag("slow")
  void searchingNeverCostsSymbols(String code) {
    CubeSet cubes = EdgeCases.stretches(5, 20, 90);
    long paper = Samples.encode(cubes, code, Fill.PAPER).symbols().size();
    long optimal = Samples.encode(cubes, code, Fill.OPTIMAL).symbols().size();
    TestStream ordered = TestStream.encode(cubes, EncodeOptions.of(code).withOrder(Order.SEARCH));
    assertThat(optimal).isLessThanOrEqualTo(paper);
    assertThat(ordered.symbols().size()).isLessThanOrEqualTo(optimal);
  }

  @ParameterizedTest
  @CsvSource({"runlength, b, 2 3 4 5 6 9", "golomb, m, 2 4 8 16 64", "bm, b, 4 5 6 7 8 9 10"})
  void searchFindsTheBestParameter(String code, String key, String values) {
    CubeSet cubes = Samples.random(6, 20, 200, 0.08);
    long best =
        Arrays.stream(values.split(" "))
            .map(value -> Samples.encode(cubes, code + ":" + key + "=" + value, Fill.OPTIMAL))
            .mapToLong(stream -> stream.symbols().size())
            .min()
            .orElseThrow();
    assertThat(Samples.encode(cubes, code, Fill.OPTIMAL).symbols().size()).isEqualTo(best);
  }

  @Test
  void mappedPrefixesGoToTheFrequentGroups() {
    CubeSet cubes = CubeSet.of("00000001".repeat(3) + "001" + "001" + "1");
    TestStream stream = Samples.encode(cubes, "fdr:mapped", Fill.PAPER);
    assertThat(stream.code()).hasToString("fdr:mapped=3.2.1");
    assertThat(Samples.text(stream.symbols()))
        .isEqualTo("0001".repeat(3) + "1000" + "1000" + "1100");
  }

  @Test
  void differencesStartFromZerosAndHoldEachX() {
    EncodeOptions options = EncodeOptions.of("runlength:b=3").withFill(Fill.PAPER).withDiff(true);
    TestStream stream = TestStream.encode(CubeSet.of("0X10", "X1X1"), options);
    assertThat(Samples.text(stream.symbols())).isEqualTo("010" + "010" + "001");
    assertThat(Samples.lines(stream.decode())).containsExactly("0010", "0111");
  }

  @Test
  void refusesStreamThatWouldOverflowTheCounter() {
    TestStream stream = Samples.encode(CubeSet.of("0".repeat(254) + "1"), "fdr", Fill.PAPER);
    ChipIdentity.check(ChipIdentity.of(stream, 9), stream);
    assertThatThrownBy(() -> ChipIdentity.check(ChipIdentity.of(stream, 8), stream))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a counter of 9 bits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "huffman | there is no code",
        "golomb:m=3 | m must be a power of two",
        "bm:b=11 | b must be 4 to 10",
        "alt:m=4 | alt takes none",
        "fdr:mapped=1.1 | an order of the groups",
        "geometric:memories | memories must be 1 to 2"
      })
  void refusesBadSpec(String code, String message) {
    assertThatThrownBy(() -> EncodeOptions.of(code))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource("variants")
  @Tag("slow")
  void losesNoCareBitInOneTo64UnequalChains(String code) {
    List<EncodeOptions> all = EdgeCases.options(code);
    for (int count = 1; count <= 64; count++) {
      for (Loading loading : Loading.values()) {
        Chains chains = EdgeCases.chains(count, loading);
        EncodeOptions options = all.get(count % all.size()).withChains(chains);
        CubeSet cubes = EdgeCases.stretches(count, 3, chains.width());
        assertKeepsCareBits(
            cubes,
            TestStream.encode(cubes, options),
            EdgeCases.describe(options) + " on " + chains);
      }
    }
  }
}
