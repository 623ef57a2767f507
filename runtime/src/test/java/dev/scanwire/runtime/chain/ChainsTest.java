package dev.scanwire.runtime.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.ChipIdentity;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChainsTest {
  private static String serial(Chains chains, String cube) {
    return new SerialForm(chains).of(CubeSet.of(cube)).get(0).toString();
  }

  @Test
  void parallelLoadingInterleavesAndPadsShortChainsFirst() {
    Chains chains = Chains.of(List.of(3, 1, 2), 0, Loading.PARALLEL);
    assertThat(serial(chains, "011" + "0" + "10")).isEqualTo("0XX" + "1X1" + "100");
  }

  @Test
  void theShortestChainsTakeTheInputs() {
    Chains chains = Chains.of(List.of(4, 1, 2), 3, Loading.SELECTOR);
    assertThat(serial(chains, "0000" + "X" + "XX" + "101")).isEqualTo("0000" + "X10" + "XX1");
  }

  @Test
  void powerIsThatOfEachChainByItself() {
    CubeSet cubes = CubeSet.of("1XX0" + "XX0X");
    for (Loading loading : Loading.values()) {
      EncodeOptions options =
          EncodeOptions.of("fdr").withFill(Fill.LOW_POWER).withChains(Chains.even(8, 2, loading));
      TestStream stream = TestStream.encode(cubes, options);
      assertThat(stream.decode().get(0)).hasToString("1110" + "0000");
      assertThat(ScanPower.of(stream).peak()).isEqualTo(1);
    }
  }

  @Test
  void aChipForOtherChainsIsRefused() {
    CubeSet cubes = CubeSet.of("010011");
    List<TestStream> streams =
        Stream.of(
                Chains.single(6),
                Chains.even(6, 2, Loading.PARALLEL),
                Chains.even(6, 2, Loading.SELECTOR),
                Chains.of(List.of(2, 4), 0, Loading.SELECTOR))
            .map(chains -> TestStream.encode(cubes, EncodeOptions.of("bm:b=4").withChains(chains)))
            .toList();
    assertThat(streams.stream().map(stream -> ChipIdentity.of(stream, 0))).doesNotHaveDuplicates();
    assertThatThrownBy(() -> ChipIdentity.check(ChipIdentity.of(streams.get(0), 0), streams.get(1)))
        .hasMessageContaining("2 chains of 3 cells, loaded in parallel");
  }

  @Test
  void refusesShapesThatCannotBeBuilt() {
    assertThatThrownBy(() -> Chains.even(5, 6, Loading.PARALLEL))
        .hasMessageContaining("1 to 5 chains");
    assertThatThrownBy(() -> Chains.of(List.of(3, 0), 0, Loading.PARALLEL))
        .hasMessageContaining("needs a cell");
    assertThatThrownBy(() -> Chains.of(List.of(9_000_000, 1), 0, Loading.PARALLEL))
        .hasMessageEndingWith("use `loading` selector");
    assertThatThrownBy(
            () ->
                TestStream.encode(
                    CubeSet.of("01"), EncodeOptions.of("fdr").withChains(Chains.single(3))))
        .hasMessageContaining("3 cells");
  }
}
