package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.TesterServer;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Channels, cores, non-scan cores and broadcast, as a user meets them. */
class ArchitecturesCommandTest {
  @TempDir Path folder;

  private Path cubes(String name, CubeSet set) {
    PatternFiles.write(set, folder.resolve(name));
    return folder.resolve(name);
  }

  /** Plays on a served chip, and gives the report. */
  private static JsonNode overTcp(int exit, Path file, Fault... faults) {
    Cosimulation chip = new Cosimulation(StreamFile.read(file), ChipOptions.DEFAULTS);
    Stream.of(faults).forEach(chip::plant);
    try (TesterServer server =
        TesterServer.listen("127.0.0.1:0", chip.tester(), LinkOptions.defaults(), line -> {})) {
      return Invocation.json(exit, "run", file, "--tester tcp://" + server.address());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--channels 3 --code tsc",
        "--chains 40 --channels 5 --code linear",
        "--chains 60 --code broadcast",
        "--non-scan --diff --code golomb"
      })
  @Tag("slow")
  void aLinkGivesTheEmbeddedTestersCycles(String flags) {
    Path file = folder.resolve("s.scw");
    Invocation.json(
        0, "encode", cubes("long.cubes", Samples.random(1, 700, 900, 0.15)), flags, "-o", file);
    assertThat(overTcp(0, file).get("ateCycles"))
        .isEqualTo(Invocation.json(0, "run", file).get("ateCycles"));
    overTcp(1, file, new Fault.StuckCell(555, true));
  }

  @Test
  @Tag("slow")
  void fourCoresTakeLessThanSevenTenthsOfTheirTimeInTurn() {
    Object[] cores =
        IntStream.range(0, 4)
            .mapToObj(i -> cubes(i + ".cubes", Samples.random(i, 30 + i, 200 - 5 * i, 0.25)))
            .toArray();
    Path file = folder.resolve("soc.scw");
    Invocation.json(
        0,
        "encode",
        cores[0],
        cores[1],
        cores[2],
        cores[3],
        "--code golomb:m=4 --interleave -o",
        file);
    JsonNode run = Invocation.json(0, "run", file, "--ratio 1");
    long inTurn =
        Stream.of(cores)
            .mapToLong(
                core ->
                    Invocation.json(0, "run", core, "--code golomb:m=4 --ratio 1")
                        .get("ateCycles")
                        .asLong())
            .sum();
    assertThat(run.get("sequentialCycles").asLong()).isEqualTo(inTurn);
    assertThat(run.get("ateCycles").asLong())
        .isEqualTo(run.get("interleavedCycles").asLong())
        .isLessThan(inTurn * 7 / 10);
    assertThat(
            overTcp(1, file, new Fault.StuckCell(200, true))
                .get("cores")
                .findValuesAsText("verdict"))
        .containsExactly("pass", "fail", "pass", "pass");
    Invocation.of("decode", file, "-o", folder.resolve("out"))
        .assertRefused(2, "interleaves 4 cores");
    Invocation.of("encode", cores[0], cores[1], "--interleave -o", cores[1])
        .assertRefused(2, "this is the input");
  }

  @Test
  void aNonScanCoreCarriesItsStateFromPatternToPattern() throws IOException {
    Path netlist =
        Files.writeString(
            folder.resolve("delay.bench"),
            "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nd = AND(a, b)\np = DFF(d)\nq = DFF(p)\ny = NOT(q)\n");
    String flags = "--non-scan --diff --code golomb --netlist";
    Path early = cubes("early.cubes", CubeSet.of("11", "00", "01"));
    Path late = cubes("late.cubes", CubeSet.of("00", "11", "01"));
    Invocation.json(0, "run", early, flags, netlist);
    // The fault takes two more patterns to reach the output.
    Invocation.json(1, "run", early, flags, netlist, "--inject d/0");
    Invocation.json(0, "run", late, flags, netlist, "--inject d/0");
    Tools.require("iverilog");
    Invocation.json(0, "cosim", early, flags, netlist, "--sim icarus");
    Tools.require("ghdl");
    Invocation.json(0, "cosim", early, flags, netlist, "--sim ghdl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ia", "ib", "ii", "iii"})
  void broadcastSplitsPatternsAndKeepsEveryFault(String algorithm) {
    Path netlist = Project.data("bench/s5378.bench");
    Path cubes = folder.resolve("s.cubes");
    Path file = folder.resolve("s.scw");
    long detected =
        Invocation.json(0, "atpg", netlist, "--rounds 0 -o", cubes).get("detected").asLong();
    Invocation.of("encode", cubes, "--code broadcast:channels=5 --chains 54 -o", file)
        .assertRefused(2, "need channels=", "--netlist");
    Invocation.json(
        0,
        "encode",
        cubes,
        "--code broadcast:channels=5,algorithm=" + algorithm,
        "--chains 54 --netlist",
        netlist,
        "-o",
        file);
    assertThat(Invocation.json(0, "faultsim", netlist, file).get("detected").asLong())
        .isEqualTo(detected);
    assertThat(
            Invocation.json(0, "run", file, "--netlist", netlist).get("signatureCovers").asText())
        .isEqualTo("responses");
  }

  @Test
  void tenChannelsCarryS38584InUnder21000Bits() {
    Path netlist = Project.data("bench/s38584.bench");
    Path cubes = folder.resolve("s.cubes");
    Path file = folder.resolve("s.scw");
    JsonNode made = Invocation.json(0, "atpg", netlist, "-o", cubes);
    String flags = "--code broadcast:channels=10,algorithm=ii --chains 98 --netlist";
    assertThat(
            Invocation.json(0, "encode", cubes, flags, netlist, "-o", file)
                .get("testerBits")
                .asLong())
        .isLessThanOrEqualTo(21_000);
    assertThat(Invocation.json(0, "faultsim", netlist, file).get("detected"))
        .isEqualTo(made.get("detected"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--channels 3 --chains 2 | each needs a chain",
        "--channels 2 --code trc | leave out --channels",
        "--channels 2 --jtag --code fdr | only TDI",
        "--non-scan --order search | a sequence",
        "--non-scan --chains 2 | one boundary register",
        "--code broadcast | --chains N",
        "--code broadcast --chains 9 --diff | leave out --diff",
        "--code broadcast:algorithm=ia --chains 9 | give --netlist",
        "--interleave | 2 to 64 files",
        "other.cubes | needs --interleave"
      })
  void refusesWhatCannotBeBuilt(String flags, String message) {
    Invocation.of("run", Invocation.SAMPLE, flags).assertRefused(2, message);
  }
}
