package dev.scanwire.runtime.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinPool;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreadCountTest {
  /** Large enough for several pieces of the holds, of the solver and of the care bits. */
  private static final CubeSet CUBES = Samples.random(5, 3000, 3000, 0.07);

  @TempDir Path folder;

  private Path encode(int threads) {
    Path file = folder.resolve(threads + ".scw");
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      pool.submit(
              () -> StreamFile.write(TestStream.encode(CUBES, EncodeOptions.of("linear")), file))
          .join();
    } finally {
      pool.shutdown();
    }
    return file;
  }

  @Test
  @Tag("slow")
  void aLargeStreamIsTheSameOnAnyNumberOfThreads() {
    Path file = encode(3);
    assertThat(file).hasSameBinaryContentAs(encode(1));
    assertThat(Samples.lines(StreamFile.read(file).cubes().orElseThrow()))
        .isEqualTo(Samples.lines(CUBES));
  }

  @Test
  void careBitsThatAreDeflatedInPiecesAreOneZlibStream() throws IOException {
    ByteArrayOutputStream section = new ByteArrayOutputStream();
    CareSection.write(CUBES, new DataOutputStream(section));
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(section.toByteArray()))) {
      assertThat(in.readAllBytes().length)
          .isEqualTo(16 * Cube.wordsFor(CUBES.width()) * CUBES.size());
    }
  }
}
