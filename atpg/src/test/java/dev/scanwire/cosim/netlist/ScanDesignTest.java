package dev.scanwire.cosim.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanDesignTest {
  private static final String SCAN = Netlists.fixture("scan.v");

  private static Layout layout(String... cellsFromIn) {
    List<InputPin> pins = new ArrayList<>();
    Stream.of("d[2]", "d[1]", "d[0]")
        .forEach(pin -> pins.add(new InputPin(pin, InputPin.Role.DATA, 'X')));
    return new Layout(
        List.of(
            new Chain("b", "si[1]", "so[1]", 1, List.of(), new BitSet()),
            new Chain(
                "a", "si[0]", "so[0]", cellsFromIn.length, List.of(cellsFromIn), new BitSet())),
        pins,
        true);
  }

  private static Stream<String> names(ScanDesign design) {
    return IntStream.range(0, design.width()).mapToObj(design::columnName);
  }

  @Test
  void tracesChainsThroughInvertersAndLatches() {
    ScanDesign design = ScanDesign.of(Netlists.read(SCAN), Layout.NONE);
    assertThat(names(design))
        .containsExactly("r_reg[3]", "r_reg[2]", "r_reg[1]", "r_reg[0]", "d[0]", "d[1]", "d[2]");
    assertThat(design.chainLengths()).containsExactly(1, 3);
    assertThat(design.warnings()).isEmpty();
  }

  /** The reference really shifts, pulses and shifts again, with no knowledge of the chains. */
  @Test
  void aCaptureIsWhatShiftingInPulsingAndShiftingOutGives() {
    Netlist netlist = Netlists.read(SCAN);
    Circuit circuit = ScanDesign.of(netlist, Layout.NONE).circuit();
    for (String cube : Netlists.every(7)) {
      Stepper chip = new Stepper(netlist);
      ObjIntConsumer<String> force =
          (pin, level) -> {
            chip.set(netlist.net(pin).orElseThrow(), 0, (char) level);
            chip.settle(true, 0);
          };
      Runnable pulse = () -> "10".chars().forEach(level -> force.accept("clk", level));
      Function<String, Character> sense = pin -> chip.level(netlist.net(pin).orElseThrow(), 0);
      force.accept("clk", '0');
      force.accept("rst_n", '1');
      force.accept("se", '1');
      force.accept("si[1]", cube.charAt(0));
      for (int bit = 0; bit < 3; bit++) {
        force.accept("d[" + bit + "]", cube.charAt(4 + bit));
        force.accept("si[0]", cube.charAt(1 + bit));
        pulse.run();
      }
      force.accept("se", '0');
      String pins = "" + sense.apply("so[1]") + sense.apply("so[0]") + sense.apply("q");
      pulse.run();
      force.accept("se", '1');
      StringBuilder cells = new StringBuilder().append(sense.apply("so[1]"));
      for (int bit = 0; bit < 3; bit++) {
        cells.append(sense.apply("so[0]"));
        pulse.run();
      }
      assertThat(Netlists.response(circuit, cube)).as(cube).isEqualTo(cells + pins);
    }
  }

  @Test
  void matchesCellsHoweverAToolSpellsThem() {
    ScanDesign design =
        ScanDesign.of(
            Netlists.read(SCAN), layout("top.r_reg_0_.SI", "/r_reg[1]", "top/\\r_reg[2] "));
    assertThat(names(design)).endsWith("r_reg[0]", "d[2]", "d[1]", "d[0]");
    assertThat(Samples.lines(design.inOwnOrder(CubeSet.of("10X10X1")))).containsExactly("10X11X0");
  }

  @Test
  void printsHowPatternsAndNetlistDiffer() {
    assertThatThrownBy(() -> ScanDesign.of(Netlists.read(SCAN), layout("r_reg[2]", "r_reg[1]")))
        .hasMessageContainingAll(
            "chain \"a\" has 2 cells in the patterns, and 3 in the netlist",
            "cell 0 from scan-out: \"r_reg[1]\" in the patterns, \"r_reg[2]\" in the netlist");
  }

  @Test
  void namesWhereAChainIsBroken() {
    assertThatThrownBy(
            () ->
                ScanDesign.of(Netlists.read(SCAN.replace(".SI(r0_n)", ".SI(parity)")), layout("x")))
        .hasMessageContaining("cannot be traced back from \"r_reg[1]\", after 2 cells");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assign so | DFF_X1 spare(.D(n), .CK(ck), .Q(s)); assign so | .D(s)",
        ".CK(gated) | .CK(ck ^ n) | .D(n)"
      })
  void givesNoSignatureWhereAResponseIsUnknown(String old, String changed, String data) {
    ScanDesign design =
        ScanDesign.of(
            Netlists.read(SCAN.replace(old, changed).replace(".D(n), .SI", data + ", .SI")),
            Layout.NONE);
    assertThatThrownBy(() -> design.onChip(Map.of()).logic())
        .hasMessageContaining("X can reach \"r_reg[2]\"");
  }

  @ParameterizedTest
  @CsvSource({
    "netlists/b15_2ig.v.gz, stil/b15_2ig.sa_nf.stil.gz, false",
    "netlists/b15_4ig.v.gz, stil/b15_4ig.sa_rf.stil.gz, false",
    "netlists/s27.v, stil/FAN_s27.stil, true",
    "netlists/s5378.v, stil/FAN_s5378.stil, true",
    "netlists/s38584.v, stil/FAN_s38584.stil, true",
    "netlists/s5378.v, other-formats/FAN_s5378.pat, false",
    "bench/s5378.bench, stil/FAN_s5378.stil, false",
    "bench/s713.bench, other-formats/s713.test, false"
  })
  void givesTheResponsesThatOtherToolsExpect(
      String netlistFile, String patternFile, boolean scanOutDiffers) {
    Netlist netlist = Netlist.read(Project.data(netlistFile));
    PatternSet patterns = PatternFiles.load(Project.data(patternFile));
    Replay.Result result = Replay.of(netlist, patterns);
    assertThat(result.examples()).isEmpty();
    assertThat(result.compared()).isGreaterThan(patterns.size());
    assertThat(result.scanOutDisagreements() > 0).isEqualTo(scanOutDiffers);
    Circuit circuit = ScanDesign.of(netlist, patterns.layout(true)).circuit();
    int last = patterns.size() - 1;
    Cube response =
        Cube.parse(Netlists.response(circuit, patterns.cubes(true).get(last).toString()));
    patterns
        .unloads()
        .ifPresent(unloads -> assertThat(unloads.get(last).conflicts(response)).isZero());
  }

  @Test
  void aWrongGateGivesMismatches() throws IOException {
    Netlist wrong =
        Netlists.read(
            Files.readString(Project.data("netlists/s27.v")).replace("NAND2_X1", "NOR2_X1"));
    Replay.Result result = Replay.of(wrong, PatternFiles.load(Project.data("stil/FAN_s27.stil")));
    assertThat(result.mismatches()).isPositive();
    assertThat(result.examples().get(0))
        .matches("pattern \\d, \".+\": the file expects [01], the netlist gives [01]");
  }
}
