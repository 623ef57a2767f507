package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.cosim.monitor.Finding;
import dev.scanwire.cosim.outside.OutsideSimulator;
import dev.scanwire.cosim.outside.UserDesign;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.ToolException;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Tools;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UserDesignTest {
  @TempDir Path folder;

  private final TestStream stream = Chips.demanding();

  private List<Path> write(Map<String, String> files) {
    OutputFiles.writeFolder(folder, files);
    return files.keySet().stream().map(folder::resolve).toList();
  }

  private CosimResult run(Map<String, String> files, String top) {
    List.of("iverilog", "ghdl", "yosys").forEach(Tools::require);
    UserDesign design = new UserDesign(write(files), top);
    try (Simulator simulator = new OutsideSimulator(design.engine(), design, line -> {})) {
      return new Cosimulation(stream, ChipOptions.DEFAULTS).on(simulator).run();
    }
  }

  private Map<String, String> editedChip(String from, String to) {
    Map<String, String> files = Language.VERILOG.files(Chip.build(stream, ChipOptions.DEFAULTS));
    assertThat(String.join("", files.values())).containsPattern(from);
    files.replaceAll((name, text) -> text.replaceAll(from, to));
    return files;
  }

  @ParameterizedTest
  @EnumSource
  void aSoundChipPassesAndEachFlawIsNamed(Language language) {
    CosimResult sound = run(language.files(Chip.build(stream, ChipOptions.DEFAULTS)), Chip.TOP);
    assertThat(sound.findings()).isEmpty();
    assertThat(sound.passed() && sound.sawCrossings() && sound.sawCaptures()).isTrue();
    for (Flaw flaw : Flaw.values()) {
      Chips.assertNames(
          flaw, run(language.files(Chip.build(stream, Chips.flawed(flaw))), Chip.TOP));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBareDecoderOfAnyNameIsPutIntoOurChip(Language language) {
    for (ChipOptions options : List.of(ChipOptions.DEFAULTS, Chips.flawed(Flaw.SHORT_COUNTER))) {
      Map<String, String> files = new LinkedHashMap<>();
      language
          .files(Chip.decoder(stream, options))
          .forEach(
              (name, text) ->
                  files.put(
                      name.replace("scanwire_decoder", "mine"),
                      text.replace("scanwire_decoder", "mine")));
      assertThat(run(files, "mine").passed()).isEqualTo(options.flaws().isEmpty());
    }
  }

  @Test
  void aChipWithNoProbeIsJudgedByItsSignature() {
    CosimResult result = run(editedChip("\\bprobe\\b", "spare"), Chip.TOP);
    assertThat(result.passed()).isTrue();
    assertThat(result.sawCaptures()).isFalse();
  }

  @Test
  void namesASynchroniserWithOneStage() {
    CosimResult result = run(editedChip("!= written_gray_sync", "!= written_gray_meta"), Chip.TOP);
    assertThat(result.findings().toString())
        .contains("written_gray crosses", "through one register");
  }

  @Test
  void namesAResetThatIsNotSynchronised() {
    CosimResult result =
        run(editedChip("\\.rst_n\\(scan_rst_n_sync\\)", ".rst_n(rst_n)"), Chip.TOP);
    assertThat(result.findings().toString())
        .contains("rst_n is a reset that is not released in step with scan_clk");
  }

  @Test
  void namesASymbolThatTheChipDrops() {
    CosimResult result =
        run(
            editedChip(
                "assign en = symbols_room;", "assign en = symbols_room | (u_symbols.used == 16);"),
            Chip.TOP);
    assertThat(result.findings().get(0).kind()).isEqualTo(Finding.Kind.LOST_SYMBOL);
  }

  @Test
  void namesASymbolThatTheChipTakesTwice() {
    CosimResult result =
        run(
            editedChip(
                "assign en = symbols_room;",
                "assign en = symbols_room & (u_symbols.written != 9);"),
            Chip.TOP);
    assertThat(result.findings().get(0).kind()).isEqualTo(Finding.Kind.DOUBLED_SYMBOL);
  }

  @Test
  void namesACaptureThatComesAShiftEarly() {
    CosimResult result = run(editedChip("shifted == 6'd44", "shifted == 6'd43"), Chip.TOP);
    assertThat(result.findings().get(0).toString())
        .contains("capture-count", "pattern 0", "after 44 shifts, not 45");
  }

  @Test
  void namesAnOutputThatFloats() {
    CosimResult result = run(editedChip("assign done = port_done;", ""), Chip.TOP);
    assertThat(result.findings().get(0).kind()).isEqualTo(Finding.Kind.UNKNOWN_LEVEL);
  }

  @Test
  void quotesTheCompilersComplaint() {
    Tools.require("iverilog");
    assertThatThrownBy(() -> run(editedChip("assign done =", "assign done =="), Chip.TOP))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("scanwire_chip.v:");
  }

  @Test
  void refusesAMissingTopOrPort() {
    List<Path> files =
        write(Map.of("d.v", "// module other;\nmodule d(input clk, output out); endmodule"));
    assertThatThrownBy(() -> new UserDesign(files, "other")).hasMessageEndingWith("they have d");
    assertThatThrownBy(() -> new UserDesign(files, "d"))
        .hasMessageContaining("d has no port rst_n, symbol");
  }
}
