package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands conclude from a netlist and a pattern file together. */
class NetlistVerdictTest {
  private static final String STIL = Pair.stil(1, level -> level);

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Map<String, String> warnings(JsonNode result) {
    Map<String, String> byKind = new HashMap<>();
    result
        .get("warnings")
        .forEach(each -> byKind.put(each.get("kind").asText(), each.get("message").asText()));
    return byKind;
  }

  private static Map<String, String> listed(Path faults) throws IOException {
    return Files.readAllLines(faults).stream()
        .map(line -> line.split("\t", 2))
        .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "cosim", "encode -o", "hdl -o", "export --format stil -o"})
  void aNetlistThatContradictsTheFileStopsEveryCommandThatSigns(String command) throws IOException {
    Path target = folder.resolve("out");
    Object output = command.endsWith("-o") ? target : "--threads=1";
    Path stil = file("p.stil", STIL);
    Invocation.of(
            command,
            output,
            stil,
            "--code fdr --netlist",
            file("n.v", Pair.NETLIST.replace("NAND2", "NOR2")))
        .assertRefused(
            2,
            "contradicts 4 of the 32 responses",
            "pattern 1, \"r1\": the file expects 1, the netlist gives 0");
    assertThat(target).doesNotExist();
    assertThat(
            warnings(
                Invocation.json(
                    0, command, output, stil, "--code fdr --netlist", file("n.v", Pair.NETLIST))))
        .isEmpty();
  }

  @Test
  void onlyOneLevelOnScanOutInEveryCaptureIsForgiven() throws IOException {
    Path netlist = file("n.v", Pair.NETLIST);
    assertThat(
            warnings(
                Invocation.json(
                    0, "run", file("p.stil", Pair.stil(1, level -> "L")), "--netlist", netlist)))
        .containsOnlyKeys("scan-out-level");
    Invocation.of(
            "run",
            file("p.stil", Pair.stil(1, level -> level.equals("L") ? "H" : "L")),
            "--netlist",
            netlist)
        .assertRefused(2, "pattern 0, \"so\"");
  }

  @Test
  void everyFaultThatIsCreditedFailsTheRunUnderItsPrintedName() throws IOException {
    Path netlist = file("n.v", Pair.NETLIST);
    Path stil = file("p.stil", STIL);
    Path faults = folder.resolve("faults");
    Invocation.json(0, "faultsim", netlist, stil, "--faults", faults);
    assertThat(listed(faults).keySet()).contains("q0->y/1");
    listed(faults)
        .forEach(
            (name, count) ->
                Invocation.json(
                    count.startsWith("0") ? 0 : 1,
                    "cosim",
                    stil,
                    "--code fdr --netlist",
                    netlist,
                    "--inject",
                    name));
    Invocation.of("cosim", stil, "--netlist", netlist, "--inject q0->so/1")
        .assertRefused(2, "no branch", "\"y\"");
  }

  @Test
  void statesTheCoverageThatLeavingTheInputsOutLoses() throws IOException {
    Path netlist = file("n.v", Pair.NETLIST);
    Path stream = folder.resolve("s.scw");
    Invocation.json(
        0, "encode", file("p.stil", STIL), "--no-inputs --netlist", netlist, "-o", stream);
    JsonNode whole = Invocation.json(0, "faultsim", netlist, file("p.stil", STIL));
    // From scan-out on: both cells, then a and tm.
    int kept =
        Invocation.json(0, "faultsim", netlist, file("low.cubes", "0000\n0100\n1000\n1100\n"))
            .get("detected")
            .asInt();
    assertThat(
            warnings(Invocation.json(0, "run", stream, "--netlist", netlist)).get("coverage-lost"))
        .contains(
            "detects %d of %s".formatted(kept, whole.get("faults")),
            "misses %d that".formatted(whole.get("detected").asInt() - kept))
        .doesNotContain("misses 0");
  }

  @Test
  void statesTheCoverageThatOnePulseInPlaceOfTwoLoses() throws IOException {
    // Only with both cells at 0 and a at 1; so it takes the second pulse to see a cell at 1.
    String one = Pair.stil(2, level -> level, 4);
    Map<String, String> heard =
        warnings(
            Invocation.json(0, "run", file("p.stil", one), "--netlist", file("n.v", Pair.NETLIST)));
    assertThat(heard).containsOnlyKeys("clocking", "coverage-lost");
    assertThat(heard.get("coverage-lost"))
        .containsPattern("misses [1-9]")
        .contains("no delay fault");
  }

  @Test
  void aFaultBehindAMultiplexedClockIsUntestableUntilItsPinIsHeld() throws IOException {
    Path netlist = file("n.v", Pair.MULTIPLEXED);
    Path cubes = folder.resolve("t.cubes");
    Path faults = folder.resolve("faults");
    JsonNode free = Invocation.json(0, "atpg", netlist, "-o", cubes);
    assertThat(free.get("redundant").asInt()).isZero();
    assertThat(free.at("/untestableReasons/0/reason").asText()).contains("\"tm\"");
    Invocation.json(0, "atpg", netlist, "--constrain tm=1 -o", cubes, "--faults", faults);
    assertThat(listed(faults))
        .containsEntry("d0/0", "detected")
        .containsEntry("d1/0", "detected")
        .doesNotContainValue("redundant");
    // The cubes say that the pin is held.
    assertThat(Invocation.json(0, "run", cubes, "--code fdr --netlist", netlist).get("signature"))
        .isEqualTo(
            Invocation.json(0, "run", cubes, "--code fdr --constrain tm=1 --netlist", netlist)
                .get("signature"));
    Invocation.json(1, "run", cubes, "--netlist", netlist, "--inject d1/0");
  }

  @Test
  void aTestModeThatSelectsTheResetIsAskedForAndThenKept() throws IOException {
    Path netlist =
        file(
            "n.v",
            Pair.NETLIST
                .replace("tm,", "tm, rst_n,")
                .replace("SDFF_X1 r1 (", "SDFFR_X1 r1 (.RN(tm ? rst_n : q0), "));
    Path cubes = folder.resolve("t.cubes");
    Invocation.of("atpg", netlist, "-o", cubes).assertRefused(2, "\"tm\"", "--constrain");
    int detected =
        Invocation.json(0, "atpg", netlist, "--constrain tm=1 -o", cubes).get("detected").asInt();
    assertThat(Invocation.json(0, "faultsim", netlist, cubes).get("detected").asInt())
        .isEqualTo(detected);
    assertThat(Invocation.json(0, "run", cubes, "--code fdr --netlist", netlist).get("signature"))
        .isEqualTo(
            Invocation.json(0, "run", cubes, "--code fdr --constrain tm=1 --netlist", netlist)
                .get("signature"));
  }

  @Test
  void aFilesOwnConstantHoldsAPinAlsoInItsStream() throws IOException {
    Path stil = file("p.stil", STIL);
    Path netlist = file("n.v", Pair.MULTIPLEXED);
    Path stream = folder.resolve("s.scw");
    Invocation.json(0, "encode", stil, "--code fdr --strip --netlist", netlist, "-o", stream);
    assertThat(Invocation.json(0, "run", stream, "--netlist", netlist).get("signature"))
        .isEqualTo(
            Invocation.json(0, "run", stil, "--code fdr --netlist", file("plain.v", Pair.NETLIST))
                .get("signature"));
    Invocation.of("run", stil, "--constrain a=0 --netlist", folder.resolve("plain.v"))
        .assertRefused(2, "\"a\" is held at 0, but pattern 4 drives it to 1");
  }

  @Test
  void aHeldPinMakesFaultsUntestableAndNotRedundant() throws IOException {
    Path netlist =
        file(
            "n.bench",
            "INPUT(a)\nINPUT(b)\nINPUT(m)\nOUTPUT(y)\nOUTPUT(z)\nn = AND(a, b)\ny = OR(a, n)\nz = AND(b, m)\n");
    Path faults = folder.resolve("faults");
    Invocation.json(
        0, "atpg", netlist, "--constrain m=0 -o", folder.resolve("t.cubes"), "--faults", faults);
    assertThat(listed(faults))
        .containsEntry("n/0", "redundant")
        .containsEntry("z/0", "untestable\t\"m\" is held at 0")
        .containsEntry("m/1", "detected");
  }

  @Test
  void aBlackBoxIsRefusedOnlyWhereAPatternLetsItsXThrough() throws IOException {
    Path netlist =
        file(
            "n.v",
            "module t (input a, b, output y); rom r (.A(~b), .Q(q)); assign y = a ? q : b; endmodule");
    Invocation.json(0, "run", file("p.cubes", "00\n01\n"), "--black-box rom --netlist", netlist);
    Invocation.of("run", file("p.cubes", "00\n11\n"), "--black-box rom --netlist", netlist)
        .assertRefused(2, "X can reach \"y\" in pattern 1", "\"r\"");
  }

  @Test
  void clockedVectorsCarryTheirStateOn() throws IOException {
    String toggle =
        "module t (input clk, a, rst_n, output y); DFFR_X1 r (.D(y ^ a), .RN(rst_n), .CK(clk), .Q(y)); endmodule";
    Path stil =
        file(
            "p.stil",
            """
            STIL 1.0;
            Signals { clk In; rst_n In; a In; y Out; }
            SignalGroups { all = 'rst_n + a + y'; in = 'rst_n + a'; }
            Timing { WaveformTable w { Period '10ns'; Waveforms { clk { P { '0ns' D; '6ns' U; '8ns' D; } }
              in { 01 { '0ns' D/U; } } y { LH { '0ns' X; '3ns' L/H; } } } } }
            PatternBurst b { PatList { p; } }
            PatternExec { PatternBurst b; }
            Pattern p { W w; V { clk = P; all = 01L; } V { all = 11L; } V { all = 10H; } V { all = 11H; } V { all = 10L; } }
            """);
    assertThat(
            Invocation.json(0, "faultsim", file("n.v", toggle), stil, "--good-only")
                .get("compared")
                .asInt())
        .isEqualTo(5);
    Invocation.json(0, "run", stil, "--netlist", file("n.v", toggle));
    Invocation.json(1, "run", stil, "--netlist", file("n.v", toggle), "--inject a/0");
    Invocation.of("run", stil, "--netlist", file("n.v", toggle.replace('^', '|')))
        .assertRefused(2, "pattern 4, \"y\"");
  }

  @Test
  void macrosReachTheNetlistAndNoOutputReplacesWhatItIncludes() throws IOException {
    Path included =
        file("body.vh", "`ifdef BOTH\nassign y = a & b;\n`else\nassign y = a;\n`endif\n");
    Path netlist =
        file("n.v", "module t (input a, b, output y);\n`include \"body.vh\"\nendmodule\n");
    Path cubes = folder.resolve("t.cubes");
    assertThat(Invocation.json(0, "atpg", netlist, "-D BOTH -o", cubes).get("patterns").asInt())
        .isEqualTo(3);
    assertThat(
            warnings(Invocation.json(0, "run", cubes, "-D OTHER --netlist", netlist))
                .get("no-effect"))
        .contains("OTHER");
    Invocation.of("atpg", netlist, "-o", included).assertRefused(2, "this is the input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--constrain tm | takes PIN=0 or PIN=1",
        "--constrain tm=0 --constrain tm=1 | at both 0 and 1",
        "--constrain mode=1 | there is no input pin \"mode\""
      })
  void refusesAConstraintThatCannotHold(String flags, String message) throws IOException {
    Invocation.of("atpg", file("n.v", Pair.NETLIST), flags, "-o", folder.resolve("t.cubes"))
        .assertRefused(2, message);
  }

  @Test
  void aDesignThatYosysMapsToTheOsuCellsRunsWithTheirVerilogAlone() {
    Path cells = Project.osuCells("v");
    Path liberty = Project.osuCells("lib");
    Tools.succeed(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_verilog %s; synth -flatten -top sample; dfflibmap -liberty %s; abc -fast -liberty %2$s; setundef -zero; opt_clean -purge; write_verilog -noattr mapped.v"
            .formatted(Project.fixture("sample-rtl.v").toAbsolutePath(), liberty));
    Path mapped = folder.resolve("mapped.v");
    Path cubes = folder.resolve("t.cubes");
    assertThat(
            Invocation.json(0, "atpg", mapped, "--lib", cells, "--rounds 0 -o", cubes)
                .get("coveragePercent")
                .asDouble())
        .isGreaterThan(99);
    assertThat(
            Invocation.json(0, "run", cubes, "--code fdr --netlist", mapped, "--lib", cells)
                .get("signature"))
        .isEqualTo(
            Invocation.json(
                    0,
                    "encode",
                    cubes,
                    "--code fdr --netlist",
                    mapped,
                    "--lib",
                    liberty,
                    "-o",
                    folder.resolve("s.scw"))
                .get("signature"));
    Invocation.json(
        1, "run", cubes, "--code fdr --netlist", mapped, "--lib", cells, "--inject address[3]/0");
  }
}
