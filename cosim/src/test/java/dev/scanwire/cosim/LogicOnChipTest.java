package dev.scanwire.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.netlist.Netlists;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.cosim.outside.Engine;
import dev.scanwire.cosim.outside.OutsideSimulator;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A chip with a netlist behind its cells. */
class LogicOnChipTest {
  private static final ScanDesign DESIGN =
      ScanDesign.of(Netlists.read(Netlists.random(3, 12, 33, 300)), Layout.NONE);
  private static final Logic GOOD = DESIGN.onChip(Map.of()).logic();

  private static TestStream stream(EncodeOptions options) {
    return TestStream.encode(Chips.cubes(1), options).withLogic(GOOD);
  }

  static Stream<EncodeOptions> shapes() {
    return Stream.concat(
        Stream.of(
            EncodeOptions.of("tsc:l=8"),
            EncodeOptions.of("trc"),
            EncodeOptions.of("fdr").withDiff(true)),
        Stream.of(Loading.values())
            .map(
                loading ->
                    EncodeOptions.of("efdr")
                        .withChains(Chains.of(List.of(20, 1, 14), 10, loading))));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void passesInTheModelAndInOutsideSimulators(EncodeOptions options) {
    TestStream stream = stream(options);
    CosimResult model = new Cosimulation(stream, ChipOptions.DEFAULTS).run();
    assertThat(model.findings()).isEmpty();
    assertThat(model.passed()).isTrue();
    assertThat(stream.signature()).isNotEqualTo(stream.withoutLogic().signature());
    for (Engine engine : List.of(Engine.ICARUS, Engine.GHDL)) {
      Tools.require(engine == Engine.ICARUS ? "iverilog" : "ghdl");
      try (Simulator simulator = new OutsideSimulator(engine, null, line -> {})) {
        assertThat(
                new Cosimulation(stream, ChipOptions.DEFAULTS)
                    .on(simulator)
                    .run()
                    .test()
                    .measurement())
            .isEqualTo(model.test().measurement());
      }
    }
  }

  @Test
  void itsVerilogHasNoLintWarnings(@TempDir Path folder) {
    Map<String, String> files =
        Language.VERILOG.files(Chip.build(stream(EncodeOptions.of("fdr")), ChipOptions.DEFAULTS));
    OutputFiles.writeFolder(folder, files);
    assertThat(
            Tools.succeed(
                folder,
                Stream.concat(
                        Stream.of("verilator", "--lint-only", "-Wall"), files.keySet().stream())
                    .toArray(String[]::new)))
        .isEmpty();
  }

  /** So no fault is lost in the folding of the pins or in the MISR. */
  @Test
  @Tag("slow")
  void failsOnExactlyTheFaultsThatTheFaultSimulatorDetects() {
    TestStream stream =
        TestStream.encode(Chips.cubes(1).select(3, pattern -> pattern), EncodeOptions.of("fdr"))
            .withLogic(GOOD);
    Faults faults = new Faults(DESIGN.circuit());
    Grading grading = Grading.of(faults, stream.decode(), 2, Grading.Listener.NONE);
    Set<Boolean> verdicts = new HashSet<>();
    for (int fault = 0; fault < faults.size(); fault++) {
      String[] netAndValue = faults.name(fault).split("/");
      if (!netAndValue[0].contains("->")) {
        Logic faulty = DESIGN.onChip(Map.of(netAndValue[0], netAndValue[1].equals("1"))).logic();
        boolean passes =
            fault % 20 == 0
                ? new Cosimulation(stream, ChipOptions.DEFAULTS)
                    .plant(new Fault.WrongLogic(faulty))
                    .run()
                    .passed()
                : stream.withLogic(faulty).signature() == stream.signature();
        assertThat(passes).as(faults.name(fault)).isEqualTo(grading.count(fault) == 0);
        verdicts.add(passes);
      }
    }
    assertThat(verdicts).hasSize(2);
  }

  @Test
  void scanOutPowerWeighsEachChangeByTheCellsThatItPasses() {
    String inverters =
        "INPUT(a)\nb = DFF(nb)\nc = DFF(nc)\nd = DFF(nd)\nnb = NOT(b)\nnc = NOT(c)\nnd = NOT(d)\n";
    Logic logic = Netlists.circuit(inverters).logic();
    // The responses are 1101, with changes at cells 2 and 3, and 0111, with one at cell 1.
    TestStream stream =
        Samples.encode(CubeSet.of("1010", "0000"), "fdr", Fill.PAPER).withLogic(logic);
    assertThat(ScanPower.ofResponses(stream)).isEqualTo(new ScanPower(5, 3));
  }
}
