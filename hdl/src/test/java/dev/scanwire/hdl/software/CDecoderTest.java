package dev.scanwire.hdl.software;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CDecoderTest {
  @TempDir Path folder;

  private Tools.Run compileAndRun(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Tools.succeed(
        folder,
        ("gcc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -fsanitize=undefined"
                + " -fno-sanitize-recover -o selftest scanwire_decoder.c scanwire_selftest.c")
            .split(" "));
    return Tools.run(folder, List.of(folder.resolve("selftest").toString(), "print"));
  }

  @ParameterizedTest
  @CsvSource({"8, 43, 75, false", "16, 35, 67, true", "32, 64, 96, false", "8, 9, 8300, false"})
  void givesBackEveryPattern(int size, int patterns, int width, boolean diff) throws IOException {
    CubeSpool cubes = new CubeSpool(width);
    EdgeCases.shapes(size, patterns, width).forEach(cubes::add);
    Samples.random(1, size, width, 1).forEach(cubes::add);
    Samples.random(2, size, width, 0).map(cube -> cube.setRun(0, width, true)).forEach(cubes::add);
    TestStream stream =
        TestStream.encode(cubes, EncodeOptions.of("geometric:n=" + size).withDiff(diff));
    Tools.Run run = compileAndRun(CDecoder.files(stream));
    assertThat(run.output()).isEqualTo(String.join("\n", Samples.lines(cubes)) + "\nPASS\n");
    assertThat(run.exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "'#define SYMBOLS \\d+', '#define SYMBOLS 100', status 1",
    "'BLOCK 8', 'BLOCK 16', status 2",
    "'!background', background, status 0"
  })
  void selfTestFailsOnAPlantedFault(String good, String bad, String message) throws IOException {
    Map<String, String> files =
        CDecoder.files(Samples.encode(EdgeCases.shapes(1, 20, 40), "geometric:n=8", Fill.PAPER));
    files.replaceAll((name, text) -> text.replaceAll(good, bad));
    Tools.Run run = compileAndRun(files);
    assertThat(run.output()).contains("FAIL: " + message);
    assertThat(run.exit()).isEqualTo(1);
  }

  @Test
  void refusesOtherCodes() {
    assertThatThrownBy(() -> CDecoder.files(Samples.encode(CubeSet.of("01"), "fdr", Fill.PAPER)))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("use `code` geometric");
  }
}
