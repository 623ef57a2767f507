package dev.scanwire.cosim.fault;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Netlists;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultSimulationTest {
  private static List<BitSet> detections(Faults faults, CubeSet cubes) {
    List<BitSet> byFault = Stream.generate(BitSet::new).limit(faults.size()).toList();
    Grading.of(
        faults,
        cubes,
        Integer.MAX_VALUE,
        (first, count, lanes) -> {
          for (int fault = 0; fault < lanes.length; fault++) {
            BitSet patterns = byFault.get(fault);
            BitSet.valueOf(new long[] {lanes[fault]}).stream()
                .forEach(lane -> patterns.set(first + lane));
          }
        });
    return byFault;
  }

  private static BitSet detections(NaiveSimulator naive, List<String> cubes, String fault) {
    BitSet patterns = new BitSet();
    IntStream.range(0, cubes.size())
        .forEach(pattern -> patterns.set(pattern, naive.detects(cubes.get(pattern), fault)));
    return patterns;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  @Tag("slow")
  void agreesWithANaiveSimulatorAndLosesNoFaultByCollapsing(long seed) {
    String bench = Netlists.random(seed, 5, 4, 28);
    Faults faults = new Faults(Netlists.circuit(bench));
    NaiveSimulator naive = new NaiveSimulator(bench);
    CubeSet cubes = Samples.random(seed, 70, 9, seed % 2 == 0 ? 1 : 0.75);
    List<String> lines = Samples.lines(cubes);
    List<BitSet> fast = detections(faults, cubes);
    Grading capped = Grading.of(faults, cubes, 3, Grading.Listener.NONE);
    for (int fault = 0; fault < faults.size(); fault++) {
      BitSet expected = detections(naive, lines, faults.name(fault));
      assertThat(fast.get(fault)).as(faults.name(fault)).isEqualTo(expected);
      assertThat(capped.count(fault)).isEqualTo(Math.min(3, expected.cardinality()));
      assertThat(capped.firstPattern(fault)).isEqualTo(expected.nextSetBit(0));
    }
    assertThat(naive.faults())
        .hasSizeGreaterThan(faults.size())
        .allSatisfy(fault -> assertThat(fast).contains(detections(naive, lines, fault)));
  }

  /** The counts that the literature gives for these circuits. */
  @ParameterizedTest
  @CsvSource({
    "c17, 22",
    "c432, 524",
    "c880, 942",
    "s27, 32",
    "s5378, 4603",
    "s9234, 6927",
    "s38584, 36303"
  })
  void collapsesToThePublishedCounts(String name, int count) {
    Netlist netlist = Netlist.read(Project.data("bench/" + name + ".bench"));
    assertThat(new Faults(ScanDesign.of(netlist, Layout.NONE).circuit()).size()).isEqualTo(count);
  }

  /** Icarus reads the same Verilog, and each fault is forced onto its net. */
  @Test
  void agreesWithIcarusOnPlantedFaults(@TempDir Path folder) throws IOException {
    Path verilog = Project.fixture("sample.v").toAbsolutePath();
    ScanDesign design = ScanDesign.of(Netlist.read(verilog), Layout.NONE);
    Faults faults = new Faults(design.circuit());
    CubeSet cubes = Samples.random(9, 12, design.width(), 1);
    List<BitSet> fast = detections(faults, cubes);
    int[] planted =
        new SplittableRandom(9)
            .ints(0, faults.size())
            .filter(fault -> faults.name(fault).matches("_\\d+_/[01]"))
            .distinct()
            .limit(60)
            .toArray();
    Files.writeString(folder.resolve("bench.v"), testbench(design, faults, cubes, planted));
    Tools.succeed(folder, "iverilog", "-o", "bench", "bench.v", verilog.toString());
    List<String> responses = Tools.succeed(folder, "vvp", "-n", "bench").lines().toList();
    assertThat(responses)
        .hasSize((planted.length + 1) * cubes.size())
        .noneMatch(line -> line.contains("x"));
    for (int i = 0; i < planted.length; i++) {
      BitSet differing = new BitSet();
      for (int pattern = 0; pattern < cubes.size(); pattern++) {
        differing.set(
            pattern,
            !responses.get(pattern).equals(responses.get((i + 1) * cubes.size() + pattern)));
      }
      assertThat(fast.get(planted[i])).as(faults.name(planted[i])).isEqualTo(differing);
    }
    assertThat(Arrays.stream(planted).mapToObj(fault -> fast.get(fault).isEmpty()))
        .contains(true, false);
  }

  private static String testbench(ScanDesign design, Faults faults, CubeSet cubes, int[] planted) {
    List<String> columns =
        IntStream.range(0, design.width())
            .mapToObj(design::columnName)
            .map(
                name ->
                    name.matches("(reset|instruction|read_data)\\b.*")
                        ? name
                        : name.startsWith("pc[") ? "dut." + name : "dut.\\" + name + " ")
            .toList();
    StringBuilder text =
        new StringBuilder(
            """
        module bench;
        reg clk = 0, reset; reg [15:0] instruction, read_data;
        sample dut(.clk(clk), .reset(reset), .instruction(instruction), .read_data(read_data));
        task play; begin
        """);
    cubes.forEach(
        cube ->
            text.append(
                "{%s} = %d'b%s;%n#1 $write(\"%%b\", {dut.pc, dut.address, dut.write_data, dut.write, dut.tx, dut.interrupt});%nclk = 1; #1 $display(\"%%b\", {%1$s}); clk = 0;%n"
                    .formatted(String.join(", ", columns), cube.width(), cube)));
    text.append("end endtask\ninitial begin play;\n");
    for (int fault : planted) {
      String[] netAndValue = faults.name(fault).split("/");
      text.append(
          "force dut.%s = %s; play; release dut.%1$s;%n".formatted(netAndValue[0], netAndValue[1]));
    }
    return text + "end endmodule\n";
  }
}
