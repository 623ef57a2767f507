package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cli.command.Commands;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The help, its examples, and the shell's completion. */
class HelpTest {
  @TempDir Path folder;

  static Set<String> commands() {
    return Commands.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  @Tag("slow")
  void eachCommandHasExamplesThatParseAndARowInTheManual(String command) throws IOException {
    Invocation help = Invocation.of(command, "--help");
    assertThat(help.exit()).isZero();
    List<String> examples =
        Pattern.compile("^  (?:source <\\()?scanwire ([^)\n]*)", Pattern.MULTILINE)
            .matcher(help.out())
            .results()
            .map(example -> example.group(1))
            .toList();
    assertThat(examples).isNotEmpty().allMatch(example -> example.startsWith(command));
    for (String example : examples) {
      assertThat(Commands.commandLine().parseArgs(example.split(" ")).hasSubcommand()).isTrue();
    }
    assertThat(Files.readString(Project.ROOT.resolve("docs/commands.md")))
        .containsPattern("`" + command + "[ `]");
  }

  @ParameterizedTest
  @CsvSource({
    "enc, encode",
    "run --netlist-, --netlist-top",
    "run --code fd, fdr fdr:mapped",
    "run --fill l, low-power",
    "export --format s, stil svf",
    "cosim --sim i, icarus",
    "run pat, patterns.stil"
  })
  void bashCompletes(String typed, String offered) throws IOException {
    Files.writeString(folder.resolve("completion"), Invocation.of("completion").out());
    Files.createFile(folder.resolve("patterns.stil"));
    String script =
        """
        source ./completion
        COMP_LINE="scanwire $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_scanwire 2>/dev/null
        echo "${COMPREPLY[@]}"
        """;
    assertThat(Tools.succeed(folder, "bash", "-c", script, "bash", typed).strip())
        .isEqualTo(offered);
  }
}
