package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from the text of two-chains.ascii. */
class TessentAsciiTest {
  private static final String SAMPLE = "two-chains.ascii";
  private static final List<String> CUBES =
      List.of("0011011XX", "10X110110", "1110X110X", "010000111");
  private static final List<String> UNLOADS = List.of("110001", "0X111X", "100001", "000100");

  @Test
  void readsLoadsInputsAndResponses() {
    String text = Texts.sample(SAMPLE);
    PatternSet set = Texts.load(text);
    assertThat(set.format()).isEqualTo(PatternFormat.TESSENT_ASCII);
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
    assertThat(Texts.unloads(text)).isEqualTo(UNLOADS);
    assertThat(set.cubeInputs()).containsExactly("mode", "d[1]", "d[0]");
    assertThat(set.outputs()).containsExactly("q", "out_a", "out_b");
    assertThat(set.warnings()).isEmpty();
  }

  @Test
  void measuresBeforeItPulses() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(set.cycles(1)).containsExactly(new Cycle("0110XX10", "1XX", List.of(List.of(0))));
    assertThat(set.cycles(3)).containsExactly(new Cycle("0110XX11", "XXX", List.of(List.of(1))));
  }

  @Test
  void aPinThatTheSetUpHoldsIsADataInputWithItsLevel() {
    assertThat(Texts.load(Texts.sample(SAMPLE)).inputs())
        .contains(
            new InputPin("mode", InputPin.Role.DATA, '1'),
            new InputPin("shift_en", InputPin.Role.SCAN_ENABLE, '1'),
            new InputPin("rst_n", InputPin.Role.CLOCK, '1'));
  }

  @Test
  void namesMastersFromTheScanOutEnd() {
    List<Chain> chains = Texts.load(Texts.sample(SAMPLE)).chains();
    Chain a = chains.get(0);
    assertThat(a.cells()).containsExactly("core/a3", "core/a2", "core/a1", "core/a0");
    assertThat(IntStream.range(0, 4).mapToObj(a::loadInverted))
        .containsExactly(true, true, false, false);
    assertThat(a.inverts()).isTrue();
    assertThat(chains.get(1).cells()).containsExactly("pair/high", "pair/low");
  }

  @Test
  void leavesOutCellsWhoseInversionsContradictEachOther() {
    PatternSet set = Texts.load(Texts.edited(SAMPLE, "3 MASTER FTFF", "3 MASTER FFFF"));
    assertThat(set.chains().get(0).cells()).isEmpty();
    assertThat(set.warnings()).singleElement().asString().contains("do not add up");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "ASCII_PATTERN_FILE_VERSION = 2; | ~ ~",
        "force \"/ck\" 1 20; force \"/ck\" 0 30; | pulse \"/ck\" 20;",
        "apply \"step_in\" 4 40; | APPLY \"step_in\" 3 40; Apply \"step_in\" 1 160;",
        "pattern = 1; | PATTERN = 1 clock_sequential ;",
        "pattern = 1; | pattern = 1; force \"PI\" \"0110XX0X\" 0;",
        "pulse \"/rst_n\" 3; | pulse \"/rst_n\" 3; MEASURE IDDQ ALL 3;",
        "\"0X11\" | \"0x11\"",
        "MASTER TFFF | MASTER T F F F"
      })
  void otherSpellingsGiveTheSamePatterns(String from, String to) {
    String text = Texts.edited(SAMPLE, from, to);
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
    assertThat(Texts.unloads(text)).isEqualTo(UNLOADS);
  }

  @Test
  void readsPastAnOpeningCommentOfAnyLength() {
    assertThat(Texts.cubes("//  a line about a clock\n".repeat(9000) + Texts.sample(SAMPLE)))
        .isEqualTo(CUBES);
  }

  @Test
  void keepsEachCycleOfASequentialPattern() {
    String launch = "pulse \"/ck\" 1; force \"PI\" \"%s\" 2; measure \"PO\" \"1XX\" 2;";
    String same = Texts.edited(SAMPLE, "measure \"PO\" \"1XX\" 2;", launch.formatted("0110XX10"));
    assertThat(Texts.load(same).cycles(1))
        .containsExactly(
            new Cycle("0110XX10", "XXX", List.of(List.of(0))),
            new Cycle("0110XX10", "1XX", List.of(List.of(0))));
    assertThat(Texts.warningKinds(same)).containsExactly(Warning.Kind.CLOCKING);
    Texts.assertRefused(
        Texts.edited(SAMPLE, "measure \"PO\" \"1XX\" 2;", launch.formatted("0110XX11")),
        "input \"d[0]\" changes between launch and capture");
  }

  @Test
  void aClockThatIsHeldForAMeasureIsNoPulse() {
    String text = Texts.edited(SAMPLE, "\"0110XX11\"", "\"1110XX11\"", "pulse \"/rst_n\" 3;", "");
    assertThat(Texts.load(text).cycles(3)).allMatch(cycle -> cycle.pulses().isEmpty());
    assertThat(Texts.load(text).warnings()).anyMatch(line -> line.contains("held at its active"));
  }

  @Test
  void readsPatternsWithoutScan() {
    String text =
        """
        SETUP = declare input bus "PI" = "/a", "/b"; declare output bus "PO" = "/y"; end;
        SCAN_TEST =
          pattern = 0; force "PI" "01" 0; measure "PO" "1" 1;
          pattern = 1; force "PI" "01" 0;
          pattern = 2; force "PI" "X0" 0; measure "PO" "0" 1;
        end;
        """;
    assertThat(Texts.cubes(text)).containsExactly("01", "01", "X0");
    assertThat(Texts.load(text).cycles(2)).containsExactly(new Cycle("X0", "0", List.of()));
    assertThat(Texts.load(text).isSequential()).isFalse();
  }

  @Test
  void takesTheForcesOfAClockInACycleAsAPulse() {
    String cycle =
        "CYCLE = 0; FORCE \"i\" \"0%s\" 0; FORCE \"i\" \"1%<s\" 1; MEASURE \"o\" \"%s\" 2;\n";
    String text =
        "SETUP = TEST_CYCLE_WIDTH = 2; DECLARE INPUT BUS \"i\" = \"/CLK\", \"/a\";\n"
            + "DECLARE OUTPUT BUS \"o\" = \"/y\"; END; CYCLE_TEST =\n"
            + cycle.formatted(1, 0)
            + cycle.formatted(1, 1)
            + cycle.formatted(0, 1)
            + "END;";
    assertThat(Texts.cubes(text)).containsExactly("1", "1", "0");
    assertThat(Texts.load(text).isSequential()).isTrue();
    assertThat(Texts.load(text).cycles(1))
        .containsExactly(
            new Cycle("01", "X", List.of(List.of(0))), new Cycle("01", "1", List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "\"1110\" | \"111\" | f:54: chain \"a\" has 4 cells, but this load has 3",
        "\"1110\" | \"11Z0\" | has a Z, which no cell can hold",
        "\"1110\" | \"11Q0\" | f:54: expected 0, 1, X, Z or the closing quote",
        "\"0110XX0X\" | \"0110XX0\" | f:55: the bus has 8 pins, but this event has 7 values",
        "chain \"b\" = \"X1\" | chain \"a\" = \"1111\" | chain \"a\" is given twice",
        "chain \"b\" = \"X1\" | chain \"c\" = \"X1\" | there is no scan chain \"c\"",
        "pulse \"/rst_n\" | pulse \"/mode\" | \"mode\" is pulsed, but is not declared as a clock",
        "\"step_in\" 4 | \"step_in\" 5 | shifts 5 times, but its longest chain has 4 cells",
        "apply \"start\" 1 | apply \"step_in\" 1 | shifts outside a load or an unload",
        "force \"/mode\" 1 0; | apply \"start\" 1 0; | more than 32 levels of nesting",
        "apply \"start\" 1 | apply \"start\" 999999999 | more than 268,435,456 pin and cell values",
        "length = 4 | length = 99999999 | more than 16,777,216 scan cells",
        "scan_cell = 3 | scan_cell = 4 | it has no cell 4",
        "3 MASTER | 3 SLAVE | but 3 masters are listed",
        "scan_in = \"/in_a\" | scan_in = \"/codec/to_chain[0]\" | decompressor",
        "chain \"b\" = \"X1\" | chain \"edt_channel1\" = \"X1\" | decompressor",
        "scan_group \"g\" | edt_block \"g\" | decompressor"
      })
  void refusesByName(String from, String to, String message) {
    Texts.assertRefused(Texts.edited(SAMPLE, from, to), message);
  }

  @Test
  void refusesAFileThatIsCutShort() {
    String text = Texts.sample(SAMPLE);
    Texts.assertRefused(text.substring(0, text.indexOf("pattern = 2")), "the end of the file");
  }
}
