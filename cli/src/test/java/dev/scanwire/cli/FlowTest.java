package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.scanwire.cli.command.Commands;
import dev.scanwire.cli.report.Wording;
import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.cosim.flow.FlowListener;
import dev.scanwire.cosim.netlist.NetlistOptions;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The library's front door, beside the command line. */
class FlowTest {
  @TempDir Path folder;

  private void assertSameBytes(Flow flow, Object... arguments) {
    Path ours = folder.resolve("library.scw");
    Path commanded = folder.resolve("command.scw");
    flow.encode().write(ours);
    Invocation.json(
        0, Stream.concat(Stream.of("encode -o", commanded), Stream.of(arguments)).toArray());
    assertThat(ours).hasSameBinaryContentAs(commanded);
  }

  @Test
  void takesAFilesChainsAndANetlistsAsTheCommandDoes() throws IOException {
    Path netlist = Project.fixture("netlists/scan.v");
    Path cubes = Files.writeString(folder.resolve("p.cubes"), "01X10X1\n1100XX0\n");
    Flow flow = Flow.of(cubes).netlist(netlist, NetlistOptions.NONE);
    assertSameBytes(flow, cubes, "--netlist", netlist);
    assertThat(flow.encode().stream().chains().scanCells()).containsExactly(1, 3);
    assertSameBytes(
        Flow.of(cubes).code("golomb").diff(true).chains(List.of(3)),
        cubes,
        "--code golomb --diff --chains 3");
  }

  @ParameterizedTest
  @CsvSource({
    "stil/FAN_s5378.stil, netlists/s5378.v",
    "stil/b15_2ig.sa_nf.stil.gz, netlists/b15_2ig.v.gz",
    "other-formats/s713.test, bench/s713.bench"
  })
  void writesTheCommandsBytesForPublicFiles(String patterns, String netlist) {
    Path file = Project.data(patterns);
    assertSameBytes(Flow.of(file), file);
    assertSameBytes(
        Flow.of(file).code("fdr").netlist(Project.data(netlist), NetlistOptions.NONE),
        file,
        "--code fdr --netlist",
        Project.data(netlist));
  }

  @Test
  void givesTypedWarningsAndAVerdict() throws IOException {
    Path netlist = Files.writeString(folder.resolve("n.v"), Pair.NETLIST);
    List<Warning> heard = new ArrayList<>();
    EncodedTest test =
        Flow.of(Files.writeString(folder.resolve("p.stil"), Pair.stil(1, level -> level)))
            .withoutInputs()
            .netlist(netlist, NetlistOptions.NONE)
            .listener(
                new FlowListener() {
                  @Override
                  public void warn(Warning warning) {
                    heard.add(warning);
                  }
                })
            .encode();
    assertThat(test.warnings())
        .isEqualTo(heard)
        .isEqualTo(test.stream().warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.INPUTS_LEFT_OUT, Warning.Kind.COVERAGE_LOST);
    assertThat(test.run().passed()).isTrue();
    assertThat(test.cosimulation(Map.of("d0", true)).run().passed()).isFalse();
  }

  @Test
  void anErrorNamesItsSettingsWhichTheCommandWordsAsFlags() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> Flow.of(Invocation.SAMPLE).code("fdr").objective(Objective.AREA).encode())
        .withMessage("`objective` area chooses a code; leave out `code`")
        .satisfies(
            error ->
                assertThat(error.phrase().settings())
                    .containsExactly(Setting.OBJECTIVE, Setting.CODE));
    Invocation.of("run", Invocation.SAMPLE, "--code fdr --objective area")
        .assertRefused(2, "--objective area chooses a code; leave out --code");
  }

  @ParameterizedTest
  @EnumSource
  void everySettingHasAFlag(Setting setting) {
    assertThat(Commands.commandLine().getSubcommands().values())
        .anyMatch(command -> command.getCommandSpec().findOption(Wording.flag(setting)) != null);
  }
}
