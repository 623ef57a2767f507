package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cli.command.Commands;
import dev.scanwire.cli.job.FileGuard;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** No output replaces an input or another output. */
@Timeout(60)
class FileGuardTest {
  private static final Set<String> OUTPUTS =
      Set.of("--output", "--faults", "--detections", "--stdf", "--jsonl", "--vcd", "--html");

  @TempDir Path folder;

  private static String name(ArgSpec flag) {
    return flag instanceof OptionSpec option ? option.longestName() : flag.paramLabel();
  }

  private static List<ArgSpec> paths(CommandLine command) {
    return command.getCommandSpec().args().stream()
        .filter(flag -> !flag.hidden() && List.of(flag.auxiliaryTypes()).contains(Path.class))
        .toList();
  }

  /** A command line on which two flags name one file, and the rest have what they must. */
  private Object[] line(CommandLine command, ArgSpec one, ArgSpec other, Path file) {
    List<Object> words = new ArrayList<>(List.of(command.getCommandName()));
    CommandSpec spec = command.getCommandSpec();
    for (ArgSpec flag :
        Stream.concat(spec.positionalParameters().stream(), spec.options().stream()).toList()) {
      boolean chosen = List.of(name(one), name(other)).contains(name(flag));
      if (!flag.hidden() && (chosen || flag.required())) {
        if (flag.isOption()) {
          words.add(name(flag));
        }
        words.add(
            chosen
                ? file
                : Map.<String, Object>of("--format", "bits", "--clock", "9ns")
                    .getOrDefault(name(flag), folder.resolve("spare" + words.size())));
      }
    }
    return words.toArray();
  }

  @Test
  void everyOutputOfEveryCommandIsKeptFromEachOtherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "precious");
    int pairs = 0;
    for (CommandLine command : Commands.commandLine().getSubcommands().values()) {
      for (ArgSpec output : paths(command)) {
        assertThat(FileGuard.isReadOnly(output))
            .as("%s of %s", name(output), command.getCommandName())
            .isNotEqualTo(OUTPUTS.contains(name(output)));
        for (ArgSpec other : paths(command)) {
          if (!FileGuard.isReadOnly(output) && !name(other).equals(name(output))) {
            Invocation.of(line(command, output, other, file))
                .assertRefused(
                    2, FileGuard.isReadOnly(other) ? "this is the input" : "another output");
            pairs++;
          }
        }
      }
    }
    assertThat(pairs).isGreaterThan(60);
    assertThat(file).hasContent("precious");
    assertThat(folder.toFile().list()).containsOnly("file");
  }

  @Test
  void anInputIsKnownUnderItsOtherNames() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "01X0\n");
    for (Path alias :
        List.of(
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input),
            Files.createSymbolicLink(folder.resolve("here"), folder).resolve("in"))) {
      Invocation.of("run", input, "--jsonl", alias)
          .assertRefused(2, "this is the input, as " + input);
    }
    assertThat(input).hasContent("01X0");
  }

  @Test
  void twoOutputsAreKnownAsOneBeforeEitherExists() throws IOException {
    Path log = folder.resolve("log");
    Path deep = Files.createDirectories(folder.resolve("a/b"));
    for (Path alias :
        List.of(
            folder.resolve("./log"),
            Files.createSymbolicLink(folder.resolve("dangling"), Path.of("log")),
            Files.createSymbolicLink(folder.resolve("deep"), deep).resolve("../../log"))) {
      Invocation.of("run", Invocation.SAMPLE, "--stdf", log, "--jsonl", alias)
          .assertRefused(2, "another output");
    }
    assertThat(log).doesNotExist();
  }

  @Test
  void aDeviceTakesAnyNumberOfOutputs() {
    Invocation.json(
        0, "atpg", Project.fixture("netlists/small.bench"), "-o /dev/null --faults /dev/null");
  }

  @Test
  void aFileInAnOutputFolderIsNoInput() throws IOException {
    Path cubes = Files.writeString(folder.resolve("scanwire_decoder.c"), "01X0\n");
    Invocation.of("hdl", cubes, "--lang c -o", folder).assertRefused(2, "this is the input");
    Path library =
        Files.copy(Project.fixture("synthesis/toy.library"), folder.resolve("products.v"));
    Invocation.of(
            "pipeline",
            Project.fixture("synthesis/products.c"),
            "--clock 30ns --library",
            library,
            "-o",
            folder)
        .assertRefused(2, "this is the input");
    assertThat(folder.toFile().list()).containsOnly("scanwire_decoder.c", "products.v");
  }

  @Test
  void anIncludedFileIsAnInput() throws IOException {

    Path body = Files.writeString(folder.resolve("body.stil"), Toy.STIL);
    Path top = Files.writeString(folder.resolve("top.stil"), "STIL 1.0;\nInclude \"body.stil\";\n");
    Invocation.of("encode", top, "-o", body).assertRefused(2, "this is the input");

    Path inner = Files.writeString(folder.resolve("inner.vh"), "`include \"outer.vh\"\n");
    Files.writeString(folder.resolve("outer.vh"), "`include \"inner.vh\"\n");
    Path dut = Files.writeString(folder.resolve("dut.v"), "`include \"outer.vh\"\n");
    Invocation.of("cosim", top, "--vcd", inner, "--dut", dut).assertRefused(2, "this is the input");
  }
}
