package dev.scanwire.runtime.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Mutations;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files give a result or an error that names the place, and nothing else. */
class MutationTest {
  private static void readAll(byte[] bytes) {
    PatternSet set = Texts.load(bytes);
    assertThat(set.cubes(true).careBits())
        .isBetween(set.cubes(false).careBits(), set.cubes(true).bits());
    IntStream.range(0, set.size()).forEach(set::cycles);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "small.cubes",
        "small.pat",
        "small.test",
        "small.tv.json",
        "two-chains.stil",
        "two-chains.wgl",
        "two-chains.ascii",
        "pads.stil",
        "unrolled.stil",
        "columns.cubes"
      })
  @Tag("slow")
  void patternFiles(String sample) {
    assertThat(Mutations.survive(Texts.sample(sample).getBytes(UTF_8), MutationTest::readAll))
        .isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }

  @Test
  void gzippedFiles() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(Texts.sample("two-chains.stil").getBytes(UTF_8));
    }
    assertThat(Mutations.survive(packed.toByteArray(), MutationTest::readAll))
        .isGreaterThan(Mutations.RUNS / 2);
  }

  @Test
  void aDamagedStreamIsRefusedOrUnchanged(@TempDir Path folder) throws IOException {
    TestStream stream = Samples.encode(Samples.random(1, 12, 90, 0.2), "fdr", Fill.PAPER);
    StreamFile.write(stream, folder.resolve("s.scw"));
    Consumer<byte[]> reader =
        bytes -> {
          TestStream read = StreamFile.read(InputFile.of("f", new ByteArrayInputStream(bytes)));
          assertThat(Samples.lines(read.decode())).isEqualTo(Samples.lines(stream.decode()));
          assertThat(Samples.lines(read.cubes().orElseThrow()))
              .isEqualTo(Samples.lines(stream.cubes().orElseThrow()));
          assertThat(read.signature()).isEqualTo(stream.signature());
        };
    assertThat(Mutations.survive(Files.readAllBytes(folder.resolve("s.scw")), reader))
        .isGreaterThan(Mutations.RUNS / 2);
  }
}
