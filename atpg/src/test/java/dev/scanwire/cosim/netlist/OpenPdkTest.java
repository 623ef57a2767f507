package dev.scanwire.cosim.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.TestGenerator;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Layouts' netlists in the sky130 cells, against Icarus with the models that Yosys makes from the
 * Liberty file.
 */
class OpenPdkTest {
  private static final String SUPPLIES = "VGND, VNB, VPB, VPWR";

  @TempDir static Path folder;

  private static Path unzipped(String name) throws IOException {
    Path target = folder.resolve(name);
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Project.data("open-pdk/" + name + ".gz")))) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
    }
    return target;
  }

  /** Yosys gives no supply pins, and nothing for the cells that the library leaves out. */
  private static Path models(Path library, String netlist) throws IOException {
    Path made = folder.resolve("yosys.v");
    if (!Files.exists(made)) {
      Tools.succeed(
          folder,
          "yosys",
          "-q",
          "-p",
          "read_liberty -ignore_miss_func %s; write_verilog -noattr yosys.v"
              .formatted(library.getFileName()));
    }
    String models =
        Files.readString(made)
            .replaceAll("(module \\w+)\\(\\);", "$1(none); input none;")
            .replaceAll(
                "(module \\w+\\(.*?)\\);", "$1, " + SUPPLIES + "); input " + SUPPLIES + ";");
    String absent =
        Pattern.compile("sky130_\\w+")
            .matcher(netlist)
            .results()
            .map(MatchResult::group)
            .distinct()
            .filter(cell -> !models.contains("module " + cell + "("))
            .map(cell -> "module %s(input DIODE, %s); endmodule\n".formatted(cell, SUPPLIES))
            .collect(Collectors.joining());
    assertThat(absent.lines()).allMatch(line -> line.matches(".*(fill|tap|decap|diode).*"));
    return Files.writeString(folder.resolve("models.v"), models + absent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"frog", "fraserbc_simon", "davidsiaw_stackcalc", "AidanMedcalf_pid_controller"})
  void everyFaultIsSettledAndTheResponsesAreThoseOfIcarus(String top) throws IOException {
    Path library = unzipped("sky130hd_tt.lib");
    Path file = unzipped(top + ".v");
    ScanDesign design = ScanDesign.of(Netlist.read(file, List.of(library), ""), Layout.NONE);
    assertThat(design.controls().clocks.stream().mapToObj(design.netlist()::sourceName))
        .containsExactly("io_in[0]");
    Faults faults = new Faults(design.circuit());
    TestGenerator.Outcome outcome = TestGenerator.run(faults, 1, 0, done -> {});
    assertThat(outcome.result().aborted().isEmpty()).isTrue();
    assertThat(outcome.untestable()).isEmpty();

    TestStream stream = TestStream.encode(outcome.result().cubes(), EncodeOptions.of("fdr"));
    List<String> patterns = new ArrayList<>(Samples.lines(stream.decode()));
    patterns.addAll(Samples.lines(Samples.random(1, 100, design.width(), 1)));
    Circuit exact = CaptureView.forSignature(design, design.netlist(), '0');
    List<String> ours =
        patterns.stream().map(pattern -> Netlists.response(exact, pattern)).toList();
    Path models = models(library, Files.readString(file));
    assertThat(IcarusCapture.responses(folder, design, top, "IQ", patterns, "", file, models))
        .isEqualTo(ours);

    String fault =
        outcome.result().detected().stream()
            .mapToObj(faults::name)
            .filter(name -> name.matches("_\\d+_/."))
            .findFirst()
            .orElseThrow();
    Circuit faulty = design.onChip(Map.of(fault.split("/")[0], fault.endsWith("1")));
    assertThat(IcarusCapture.responses(folder, design, top, "IQ", patterns, fault, file, models))
        .isNotEqualTo(ours)
        .isEqualTo(patterns.stream().map(pattern -> Netlists.response(faulty, pattern)).toList());
  }
}
