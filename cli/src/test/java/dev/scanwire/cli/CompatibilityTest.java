package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds every version to the streams in fixtures/compatibility, which earlier ones wrote. A chip
 * that was built for one of them has its identity and its decoder in silicon.
 */
class CompatibilityTest {
  private static final Path FOLDER = Project.fixture("compatibility");

  static List<Arguments> streams() throws IOException {
    return Files.readAllLines(FOLDER.resolve("streams.tsv")).stream()
        .skip(1)
        .map(row -> Arguments.of((Object[]) row.split("\t")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("streams")
  void aStreamStillPlaysOnItsChip(String file, String identity, String signature) {
    TestStream stream = StreamFile.read(FOLDER.resolve(file));
    assertThat(Summaries.hex(Chip.identity(stream, ChipOptions.DEFAULTS))).isEqualTo(identity);
    JsonNode run = Invocation.json(0, "run", FOLDER.resolve(file));
    assertThat(run.get("signature").asText()).isEqualTo(signature);
    List<String> cubes = Samples.lines(PatternFiles.read(FOLDER.resolve("patterns.cubes")));
    for (TestStream part : stream.parts()) {
      assertThat(Samples.lines(part.cubes().orElseThrow())).isEqualTo(cubes);
      assertThat(Samples.lines(part.decode()))
          .zipSatisfy(cubes, (load, cube) -> assertThat(load).matches(cube.replace("X", "[01]")));
    }
  }

  @Test
  void aStreamStillHasItsNames() {
    assertThat(StreamFile.read(FOLDER.resolve("named.scw")).layout().chains())
        .extracting(Chain::scanIn)
        .containsExactly("si_a", "si_b");
  }

  @Test
  void aStreamStillCoversTheResponsesOfItsNetlist() {
    JsonNode run =
        Invocation.json(
            0,
            "run",
            FOLDER.resolve("signed.scw"),
            "--netlist",
            Project.fixture("netlists/scan.v"));
    assertThat(run.get("signatureCovers").asText()).isEqualTo("responses");
  }

  @ParameterizedTest
  @CsvSource({
    "signed.scw, 9bd58518, d567408e, aliasing",
    "signed-trc.scw, 83788700, 1cb5f6f3, aliasing",
    "v2-dense.scw, a676f318, e6b110aa, ''",
    "v2-dense-trc.scw, 5465f700, a8d745b7, ''"
  })
  void aSignedStreamStillHasItsFoldAndItsChip(
      String file, String identity, String signature, String warnings) {
    assertThat(
            Summaries.hex(
                Chip.identity(StreamFile.read(FOLDER.resolve(file)), ChipOptions.DEFAULTS)))
        .isEqualTo(identity);
    JsonNode run =
        Invocation.json(
            0, "run", FOLDER.resolve(file), "--netlist", Project.fixture("netlists/scan.v"));
    assertThat(run.get("signature").asText()).isEqualTo(signature);
    assertThat(String.join(" ", run.get("warnings").findValuesAsText("kind"))).isEqualTo(warnings);
  }

  @ParameterizedTest
  @CsvSource({"v2-warned.scw, f38f8f4c", "v2-warned-core.scw, b85a5ea9"})
  void aStreamStillHasItsWarnings(String file, String signature) {
    JsonNode run = Invocation.json(0, "run", FOLDER.resolve(file));
    assertThat(run.get("signature").asText()).isEqualTo(signature);
    assertThat(run.get("warnings").findValuesAsText("kind")).containsExactly("inputs-left-out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fdr.scw",
        "named.scw",
        "signed.scw",
        "signed-trc.scw",
        "interleaved.scw",
        "v2-dense.scw"
      })
  void aStreamIsWrittenBackInItsOwnVersion(String file, @TempDir Path folder) throws IOException {
    StreamFile.write(StreamFile.read(FOLDER.resolve(file)), folder.resolve(file));
    assertThat(Files.readAllBytes(folder.resolve(file)))
        .startsWith(Arrays.copyOf(Files.readAllBytes(FOLDER.resolve(file)), 12));
  }

  @Test
  void everyCodeHasAStream() throws IOException {
    assertThat(
            streams().stream()
                .map(row -> StreamFile.read(FOLDER.resolve((String) row.get()[0])).code().name()))
        .containsAll(Codes.all().stream().map(Code::name).toList());
  }
}
