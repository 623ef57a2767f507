package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnDecoderTest {
  private static final Path FDR = SynthCommandTest.fixture("fdr.c");
  private static final Path GOLOMB = SynthCommandTest.fixture("golomb.vhd");

  @TempDir Path folder;

  private static void assertKeepsUp(Path cubes, String code, Path decoder) {
    JsonNode builtIn = Invocation.json(0, "run", cubes, "--code", code);
    JsonNode own = Invocation.json(0, "run", cubes, "--code", code, "--decoder", decoder);
    assertThat(own.get("signature")).isEqualTo(builtIn.get("signature"));
    assertThat(own.get("ateCycles").asDouble())
        .isLessThanOrEqualTo(1.25 * builtIn.get("ateCycles").asDouble());
  }

  @Test
  void theExamplesKeepUpWithTheBuiltInDecoders() {
    assertKeepsUp(Invocation.SAMPLE, "fdr", FDR);
    assertKeepsUp(Invocation.SAMPLE, "golomb", GOLOMB);
  }

  @Test
  void andSoOnB15() {
    assertKeepsUp(Project.data("cubes/b15.cubes"), "fdr", FDR);
    assertKeepsUp(Project.data("cubes/b15.cubes"), "golomb", GOLOMB);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--chains 4",
        "--chains 5 --channels 2",
        "--diff",
        "--jtag",
        "--fifo 1 --ratio 1",
        "--scan-clock 83MHz"
      })
  @Tag("slow")
  void workInEveryChip(String flags) {
    Invocation.json(0, "cosim", Invocation.SAMPLE, "--code fdr --decoder", FDR, flags);
    Invocation.json(0, "cosim", Invocation.SAMPLE, "--code golomb --decoder", GOLOMB, flags);
  }

  private Path few() throws IOException {
    return Files.write(
        folder.resolve("few.cubes"), List.of("0XX1000X01", "XXXXXXX110", "1X0000XXXX"));
  }

  @ParameterizedTest
  @CsvSource({"icarus, iverilog", "ghdl, ghdl"})
  void takeTheSameTimeInOutsideSimulators(String simulator, String tool) throws IOException {
    Tools.require(tool);
    for (Path decoder : List.of(FDR, GOLOMB)) {
      String code = decoder.equals(FDR) ? "fdr" : "golomb";
      assertThat(
              Invocation.json(
                      0, "cosim", few(), "--code", code, "--decoder", decoder, "--sim", simulator)
                  .get("ateCycles"))
          .isEqualTo(
              Invocation.json(0, "cosim", few(), "--code", code, "--decoder", decoder)
                  .get("ateCycles"));
    }
  }

  @Test
  void theCDecoderRunsUnderGcc() {
    Tools.succeed(
        folder,
        "gcc",
        "-Wall",
        "-Werror",
        "-DSCANWIRE_TOP=fdr",
        FDR.toAbsolutePath().toString(),
        "-o",
        "fdr");
    assertThat(
            Tools.succeed(folder, "sh", "-c", "echo 1 0 1 1 0 0 | ./fdr")
                .replaceAll("scan |\n", ""))
        .isEqualTo("0000011");
  }

  @Test
  void aWrongDecoderFailsAndIsNotWritten() throws IOException {
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.c"),
            Files.readString(FDR).replace("(scan, last)", "(scan, last || count == 40)"));
    assertThat(
            Invocation.json(1, "cosim", Invocation.SAMPLE, "--code fdr --decoder", wrong)
                .get("mismatches")
                .asInt())
        .isPositive();
    Invocation.json(
        1, "hdl", Invocation.SAMPLE, "--code fdr --decoder", wrong, "-o", folder.resolve("rtl"));
    Invocation.json(
        1,
        "export",
        Invocation.SAMPLE,
        "--code fdr --format stil --decoder",
        wrong,
        "-o",
        folder.resolve("rtl"));
    assertThat(folder.resolve("rtl")).doesNotExist();
    assertThat(
            Invocation.json(
                    0,
                    "hdl",
                    Invocation.SAMPLE,
                    "--code fdr --decoder",
                    FDR,
                    "-o",
                    folder.resolve("rtl"))
                .get("files")
                .toString())
        .contains("fdr.v");
  }

  /** Each symbol is a bit, and Hi-Z is four zeros. */
  private Path ownCode() throws IOException {
    return Files.writeString(
        folder.resolve("own.c"),
        """
        extern unsigned char in;
        extern _Bool out;
        void own(void) {
          int symbol = port_read(in);
          for (int left = symbol == 2 ? 4 : 1; left; left--) port_write(out, symbol == 1);
        }""");
  }

  private JsonNode withSymbols(int exit, String text, String flags) throws IOException {
    return Invocation.json(
        exit,
        "run",
        few(),
        "--decoder",
        ownCode(),
        "--symbols",
        Files.writeString(folder.resolve("symbols"), text),
        flags);
  }

  @Test
  void symbolsInAForeignCodeAreCheckedAgainstTheCareBits() throws IOException {
    assertThat(withSymbols(0, "0001Z01\r\nZ000110\n 1Zz0", "--repeat 1").get("symbols").asInt())
        .isEqualTo(18);
    assertThat(withSymbols(1, "0001Z01 Z000100 1ZZ0", "--repeat 1").get("firstMismatch").toString())
        .isEqualTo("{\"pattern\":1,\"cell\":8}");
    assertThat(withSymbols(1, "0001Z01 Z000110 1Z", "--repeat 1").get("outcome").asText())
        .isEqualTo("starved");
    assertThat(withSymbols(2, "0001Z01\n2", "--repeat 1").get("error").asText())
        .contains("symbols:2: '2' is not a symbol");
  }

  @Test
  void theSignatureAloneCatchesAWrongCareBit() throws IOException {
    withSymbols(0, "0001Z01 Z000110 1ZZ0", "--repeat 2");
    withSymbols(1, "0001Z01 Z000100 1ZZ0", "--repeat 2");
  }

  @Test
  void exportedSymbolsGiveTheSameTest() {
    Path bits = folder.resolve("bits");
    Invocation.json(0, "export", Invocation.SAMPLE, "--code fdr --chains 3 --format bits -o", bits);
    Path netlist = Project.fixture("sample.v");
    assertThat(
            Invocation.json(
                    0,
                    "cosim",
                    Invocation.SAMPLE,
                    "--chains 3 --decoder",
                    FDR,
                    "--symbols",
                    bits,
                    "--netlist",
                    netlist)
                .get("signature"))
        .isEqualTo(
            Invocation.json(
                    0, "cosim", Invocation.SAMPLE, "--chains 3 --code fdr --netlist", netlist)
                .get("signature"));
  }

  @Test
  void aSynchronousResetIsGivenItsEdge() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("plain.vhd"),
            """
        entity plain is port (clk, reset, i, i_valid, o_ready : in bit; o, o_valid, i_ready : out bit); end;
        architecture a of plain is signal invert : bit := '1'; begin
          process (clk) begin if clk'event and clk = '1' then if reset = '1' then invert <= '0'; end if; end if; end process;
          o <= i xor invert; o_valid <= i_valid; i_ready <= o_ready;
        end;""");
    Invocation.json(
        0,
        "cosim",
        few(),
        "--decoder",
        source,
        "--symbols",
        Files.writeString(folder.resolve("bits"), Files.readString(few()).replace('X', '1')));
  }

  @Test
  void refusesWhatIsNoDecoder() {
    Invocation.of("run", Invocation.SAMPLE, "--decoder", FDR).assertRefused(2, "needs --code");
    Invocation.of("run", Invocation.SAMPLE, "--symbols", FDR).assertRefused(2, "need --decoder");
    Invocation.of(
            "run", Invocation.SAMPLE, "--code fdr --decoder", SynthCommandTest.fixture("gcd.c"))
        .assertRefused(2, "gcd.c", "port_read");
    Invocation.of("run", Invocation.SAMPLE, "--code tsc --decoder", FDR)
        .assertRefused(2, "needs two bits");
    Invocation.of("run", Invocation.SAMPLE, "--code broadcast --chains 16 --decoder", FDR)
        .assertRefused(2, "no decoder");
    Invocation.of("compare", Invocation.SAMPLE, "--decoder", FDR)
        .assertRefused(2, "--decoder is for");
  }
}
