package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** STIL beyond the plainest. The expected values are worked out from the text of pads.stil. */
class StilExtensionsTest {
  private static final String SAMPLE = "pads.stil";
  private static final List<String> CUBES = List.of("110110", "0X110X");
  private static final List<List<Integer>> PULSE = List.of(List.of(0));

  @Test
  void aBidirectionalPinKeepsBothItsDriveAndItsCompare() {
    String text = Texts.sample(SAMPLE);
    PatternSet set = Texts.load(text);
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
    assertThat(Texts.unloads(text)).containsExactly("011", "1X0");
    assertThat(set.outputs()).containsExactly("pad", "y", "so");
    assertThat(set.cycles(0)).containsExactly(new Cycle("001X10", "X1X", PULSE));
    assertThat(set.cycles(1)).containsExactly(new Cycle("001X0X", "10X", PULSE));
  }

  @Test
  void aJoinInALaterVectorKeepsTheDrive() {
    String text = Texts.edited(SAMPLE, "##; ck = P; }", "##; } V { ck = P; po = \\j XX; }");
    assertThat(Texts.load(text).cycles(0)).last().isEqualTo(new Cycle("001X10", "XXX", PULSE));
  }

  @Test
  void aConstantModePinStaysADataInput() {
    assertThat(Texts.load(Texts.sample(SAMPLE)).inputs())
        .contains(new InputPin("mode", InputPin.Role.DATA, '1'));
    assertThat(Texts.cubes(Texts.edited(SAMPLE, "ins = 01NN", "ins = 00NN")))
        .containsExactly("110010", "0X100X");
  }

  @Test
  void readsCellsFromABlock() {
    Chain chain = Texts.load(Texts.sample(SAMPLE)).chains().get(0);
    assertThat(chain.cells()).containsExactly("top.r2", "top.r1", "top.r0");
    assertThat(IntStream.range(0, 3).mapToObj(chain::loadInverted))
        .containsExactly(true, true, false);
  }

  @Test
  void takesTheNetlistsNamesFromANameMap() {
    String map =
        "Environment { NameMaps { ScanCells { \"top.r1\" \"u/bit1\"; } } } PatternBurst b {";
    assertThat(Texts.load(Texts.edited(SAMPLE, "PatternBurst b {", map)).chains().get(0).cells())
        .containsExactly("top.r2", "u/bit1", "top.r0");
  }

  @Test
  void theChosenCategoryPutsTheStrobeAfterTheClock() {
    assertThat(Texts.load(Texts.edited(SAMPLE, "Category fast;", "Category slow;")).cycles(0))
        .containsExactly(new Cycle("001X10", "XXX", PULSE), new Cycle("001X10", "X1X", List.of()));
  }

  @Test
  void aConstantCountsTheLoop() {
    assertThat(Texts.load(Texts.edited(SAMPLE, "{ V { } }", "{ V { ck = P; } }")).setUp())
        .hasSize(2);
  }

  @Test
  void nothingRunsAfterStop() {
    String text = Texts.edited(SAMPLE, "Stop;", "Stop; Call scan { si = 111; } Call capture;");
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
    assertThat(Texts.load(text).warnings()).anyMatch(line -> line.contains("never runs"));
  }

  @Test
  void aSignalHasItsDefaultStateUntilItIsSet() {
    assertThat(
            Texts.cubes(
                Texts.edited(
                    SAMPLE, "mode In;", "mode In { DefaultState U; }", "ins = 01NN;", "se = 0;")))
        .isEqualTo(CUBES);
  }

  @Test
  void theFirstScanIsALoadEvenIfItCompares() {
    String text =
        Texts.edited(SAMPLE, "Call scan { si = 110; }", "Call scan { si = 110; so = LLL; } Stop;");
    assertThat(Samples.lines(Texts.load(text).cubes(false))).containsExactly("110");
    assertThat(Texts.warningKinds(text)).contains(Warning.Kind.RESPONSES_LEFT_OUT);
  }

  @Test
  void mapsCharactersAfterTheFlag() {
    assertThat(
            Texts.cubes(
                Texts.edited(
                    SAMPLE,
                    "si In { ScanIn; }",
                    "si In { ScanIn; WFCMap { 0->1; 1->0; } }",
                    "si = 110",
                    "si = 1 \\m 01")))
        .isEqualTo(CUBES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"si InOut { ScanIn; }", "si InOut;", "si In;"})
  void findsAChainBetweenBidirectionalPins(String scanIn) {
    String text =
        Texts.edited(SAMPLE, "si In { ScanIn; }", scanIn, "so Out", "so InOut")
            .replaceFirst("(?s)ScanStructures.*?PatternBurst", "PatternBurst");
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
    assertThat(Texts.unloads(text)).containsExactly("011", "1X0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "{ WFCMap { 0X->0; 1X->1; ZX->Z; NX->N; } } | ;",
        "'idle' | idle",
        "'idle' | '2 * (idle + 1)'",
        "\"top.r0\"; ! | \"top.r0\" !;",
        "ScanCellType { | ScanCellType spare { CellOut ! \"QN\"; } ScanCellType {",
        "0P { '0ns' D; rise: | 0P { '0ns' P; rise:",
        "PatList | Termination { po TerminateOff; } PatList"
      })
  void otherSpellingsGiveTheSameCubes(String from, String to) {
    assertThat(Texts.cubes(Texts.edited(SAMPLE, from, to))).isEqualTo(CUBES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "CellOut \"Q\" | CellOut ! \"QN\" | an inversion inside a scan cell's type",
        "\"top.r2\"; | \"top.r2\" { CellIn ! \"SD\"; } | an inversion inside a scan cell's type",
        "po = HX | po = H1 | \"pad\" joins 0 with 1, which contradict each other",
        "'idle' | 'busy' | f:34: expected a whole number",
        "'idle' | 'idle / 4' | f:34: expected a whole number",
        "InheritWaveform level | InheritWaveform edge | no waveform with the label \"edge\"",
        "0X->0 | 0XX->0 | expected one or two waveform characters"
      })
  void refusesByName(String from, String to, String message) {
    Texts.assertRefused(Texts.edited(SAMPLE, from, to), message);
  }
}
