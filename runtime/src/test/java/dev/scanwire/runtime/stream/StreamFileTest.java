package dev.scanwire.runtime.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamFileTest {
  private static final CubeSet CUBES = Samples.random(1, 5, 70, 0.3);

  @TempDir Path folder;

  private Path written(TestStream stream) {
    Path file = folder.resolve("s.scw");
    StreamFile.write(stream, file);
    return file;
  }

  private byte[] sample() throws IOException {
    return Files.readAllBytes(written(Samples.encode(CUBES, "fdr", Fill.PAPER)));
  }

  private static TestStream read(byte[] bytes) {
    return StreamFile.read(InputFile.of("s.scw", new ByteArrayInputStream(bytes)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fdr", "tsc:l=7"})
  void keepsEverything(String code) {
    TestStream stream = Samples.encode(CUBES, code, Fill.PAPER);
    TestStream back = StreamFile.read(written(stream));
    assertThat(back.header()).isEqualTo(stream.header());
    assertThat(back.chains()).isEqualTo(stream.chains());
    assertThat(Samples.text(back.symbols())).isEqualTo(Samples.text(stream.symbols()));
    assertThat(Samples.lines(back.cubes().orElseThrow())).isEqualTo(Samples.lines(CUBES));
  }

  @ParameterizedTest
  @CsvSource({"golomb, true", "fdr:mapped, false", "trc, false"})
  void keepsTheOrderTheDifferencesAndTheSteps(String code, boolean diff) {
    EncodeOptions options =
        EncodeOptions.of(code).withDiff(diff).withOrdering(cubes -> new int[] {3, 1, 4, 0, 2});
    TestStream stream = TestStream.encode(CUBES, options);
    TestStream back = StreamFile.read(written(stream.stripped()));
    assertThat(back.header()).isEqualTo(stream.header());
    assertThat(back.chains()).isEqualTo(stream.chains());
    List<Integer> applied = new ArrayList<>();
    for (Loads loads = back.loads(); loads.next(); ) {
      if (loads.pattern() >= 0) {
        applied.add(loads.pattern());
        assertThat(CUBES.get(loads.pattern()).conflicts(loads.load())).isZero();
      }
    }
    assertThat(applied).containsExactly(3, 1, 4, 0, 2);
  }

  @Test
  void refusesAnOrderThatRepeatsAPattern() {
    TestStream good = Samples.encode(CUBES, "fdr", Fill.PAPER);
    Schedule twice = new Schedule(new int[] {0, 1, 2, 3, 3}, Schedule.PLAIN);
    Path file =
        written(new TestStream(good.header(), good.architecture(), good.symbols(), twice, null));
    assertThatThrownBy(() -> StreamFile.read(file)).hasMessageContaining("each pattern once");
    assertThatThrownBy(
            () ->
                TestStream.encode(CUBES, EncodeOptions.of("fdr").withOrdering(cubes -> new int[5])))
        .hasMessageContaining("each pattern once");
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheChains(Loading loading) {
    Chains chains = Chains.of(List.of(30, 5, 20), 15, loading);
    TestStream stream = TestStream.encode(CUBES, EncodeOptions.of("alt").withChains(chains));
    TestStream back = StreamFile.read(written(stream));
    assertThat(back.chains()).isEqualTo(chains);
    assertThat(Samples.lines(back.decode())).isEqualTo(Samples.lines(stream.decode()));
  }

  @Test
  void strippedStreamDecodesWithoutTheCubes() {
    TestStream stream = Samples.encode(CUBES, "fdr", Fill.PAPER);
    TestStream back = StreamFile.read(written(stream.stripped()));
    assertThat(back.cubes()).isEmpty();
    assertThat(Samples.lines(back.decode()))
        .isEqualTo(Samples.lines(CUBES).stream().map(line -> line.replace('X', '0')).toList());
  }

  @Test
  void refusesEveryFlippedBit() throws IOException {
    byte[] good = sample();
    for (int bit = 0; bit < good.length * 8; bit++) {
      byte[] bad = good.clone();
      bad[bit / 8] ^= (byte) (1 << bit % 8);
      assertThatThrownBy(() -> read(bad))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("s.scw: ")
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void refusesEveryCutAndAnyTail() throws IOException {
    byte[] good = sample();
    for (int length = 1; length < good.length; length++) {
      byte[] cut = Arrays.copyOf(good, length);
      assertThatThrownBy(() -> read(cut)).hasMessageContaining("cut off");
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(good, good.length + 1)))
        .hasMessageContaining("goes on after");
  }

  @Test
  void refusesStreamWithNewerFormatVersion() throws IOException {
    byte[] bytes = sample();
    ByteBuffer.wrap(bytes).putInt(8, 99).putInt(12, StreamLayout.fileChecksum(99, bytes.length));
    assertThatThrownBy(() -> read(bytes))
        .hasMessageContaining("format version 99")
        .hasMessageEndingWith("upgrade Scanwire");
  }

  @Test
  @Tag("slow")
  void mapsALargeStreamAndLeavesItUnchanged() throws IOException {
    Cube ones = new Cube(1 << 20);
    ones.setRun(0, ones.width() - 3, true);
    CubeSpool one = new CubeSpool(ones.width());
    one.add(ones);
    TestStream stream = Samples.encode(one.select(33, pattern -> 0), "fdr", Fill.PAPER);
    Path file = written(stream);
    long length = Files.size(file);
    assertThat(MappedWords.suits(length)).isTrue();
    TestStream back = StreamFile.read(file);
    assertThat(back.decode().get(32).conflicts(ones)).isZero();
    assertThat(back.cubes().orElseThrow().careBits()).isEqualTo(33L * ones.careBits());
    assertThat(Files.size(file)).isEqualTo(length);
  }
}
