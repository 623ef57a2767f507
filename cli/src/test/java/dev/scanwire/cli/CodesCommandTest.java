package dev.scanwire.cli;

import static dev.scanwire.cli.Invocation.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choosing and comparing codes, and the flags that shape a stream. */
class CodesCommandTest {
  private static final String TWO_CHAINS =
      """
      STIL 1.0;
      Signals { ck In; se In; a In; si1 In { ScanIn; } si2 In { ScanIn; }
                so1 Out { ScanOut; } so2 Out { ScanOut; } }
      Timing { WaveformTable w { Period '100ns'; Waveforms {
        'se+a+si1+si2' { 01N { '0ns' D/U/N; } }
        ck { 0 { '0ns' D; } } ck { P { '0ns' D; '40ns' U; '60ns' D; } }
        'so1+so2' { LHX { '0ns' X; '30ns' L/H/X; } } } } }
      ScanStructures { ScanChain c1 { ScanLength 5; ScanIn si1; ScanOut so1; }
                       ScanChain c2 { ScanLength 2; ScanIn si2; ScanOut so2; } }
      PatternBurst b { PatList { p; } }
      PatternExec { PatternBurst b; }
      Procedures { load { W w; C { se=1; ck=0; } Shift { V { si1=#; si2=#; so1=#; so2=#; ck=P; } } } }
      Pattern p {
        W w; C { ck=0; se=0; a=0; si1=0; si2=0; so1=X; so2=X; }
        Call load { si1=10N01; si2=11; } V { se=0; a=1; ck=P; }
        Call load { si1=0110N; si2=N0; } V { se=0; a=0; ck=P; }
      }
      """;

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void compareHasARowForEachCodeThatAgreesWithRun() {
    JsonNode all = Invocation.json(0, "compare", SAMPLE, "--ratio 8");
    assertThat(all.get("codes")).hasSameSizeAs(Codes.variants());
    assertThat(all.at("/uncompressed/ateCycles").asLong()).isEqualTo(118 * 338);
    for (JsonNode row : all.get("codes")) {
      JsonNode run =
          Invocation.json(0, "run", SAMPLE, "--ratio 8 --code", row.get("code").asText());
      for (String key : List.of("symbols", "testerBits", "compressionPercent", "ateCycles")) {
        assertThat(row.get(key)).as("%s of %s", key, row.get("code")).isEqualTo(run.get(key));
      }
    }
  }

  @Test
  void eachObjectiveBeatsTheOthersAtItsOwnFigure() {
    Map<String, JsonNode> by = new HashMap<>();
    for (String objective : List.of("bits", "time", "power", "area")) {
      by.put(objective, Invocation.json(0, "analyse", SAMPLE, "--objective", objective));
      assertThat(by.get(objective).at("/choice/ranking/0/code"))
          .isEqualTo(by.get(objective).get("code"));
    }
    Map.of("bits", "testerBits", "time", "ateCycles", "power", "averageWtm")
        .forEach(
            (objective, key) ->
                assertThat(
                        by.values().stream().mapToDouble(other -> other.get(key).asDouble()).min())
                    .hasValue(by.get(objective).get(key).asDouble()));
    assertThat(by.get("area").get("code").asText()).matches("(golomb|runlength).*");
  }

  @Test
  void helpNamesEveryCode() {
    assertThat(Invocation.of("encode --help").out()).contains(Codes.variants());
  }

  @Test
  void aReorderedStreamOfDifferencesDecodesInTheOriginalOrder() {
    Path stream = folder.resolve("a.scw");
    Path filled = folder.resolve("a.cubes");
    Invocation.json(
        0, "encode", SAMPLE, "--code golomb --diff --order search --chains 7 -o", stream);
    JsonNode run = Invocation.json(0, "run", stream, "--loading selector");
    assertThat(run.get("diff").asBoolean() && run.get("reordered").asBoolean()).isTrue();
    assertThat(run.get("chains").asInt()).isEqualTo(7);
    Invocation.json(0, "decode", stream, "-o", filled);
    CubeSet cubes = PatternFiles.read(SAMPLE);
    CubeSet loads = PatternFiles.read(filled);
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      assertThat(cubes.get(pattern).conflicts(loads.get(pattern))).isZero();
    }
  }

  @Test
  void aFilesOwnChainsAreTheDefault() throws IOException {
    Path file = Files.writeString(folder.resolve("two.stil"), TWO_CHAINS);
    assertThat(Invocation.json(0, "run", file).get("chainLengths")).hasToString("[5,3]");
    assertThat(Invocation.json(0, "run", file, "--no-inputs").get("paddingBits").asInt())
        .isEqualTo(3);
    assertThat(Invocation.json(0, "run", file, "--chains 1").get("chains").asInt()).isEqualTo(1);
  }

  @Test
  void writesADecoderInCThatPassesItsSelfTest() {
    Invocation.json(0, "hdl", SAMPLE, "--lang c --chains 7 -o", folder);
    Tools.succeed(folder, "gcc", "-o", "selftest", "scanwire_decoder.c", "scanwire_selftest.c");
    assertThat(Tools.succeed(folder, "./selftest")).isEqualTo("PASS\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run | --code trc --diff | leave out --diff",
        "run | --code auto:n=1 | auto takes no parameters",
        "run | --code fdr --objective area | leave out --code",
        "run | --code fdr --objective time | give --order search",
        "run | --code fdr --counter-bits 3 | build it with --counter-bits",
        "run | --chains 0 | 1 to 337 chains",
        "run | --chains 100,100 | add up to 200",
        "run | --chains 337,0 | needs a cell",
        "compare | --code huffman | there is no code",
        "compare | --inject symbol:1 | give it to scanwire cosim",
        "hdl | --lang c --area | is for RTL"
      })
  void refusesFlagsThatCannotWork(String command, String flags, String message) {
    Invocation.of(command, SAMPLE, flags).assertRefused(2, message);
  }
}
