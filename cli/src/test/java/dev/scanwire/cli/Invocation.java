package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.scanwire.cli.command.Commands;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One command line, run in this process. */
record Invocation(int exit, String out, String err) {
  static final Path SAMPLE = Project.fixture("sample.cubes");

  /** A string is split at its spaces; anything else, such as a path, is one argument. */
  static String[] arguments(Object... parts) {
    return Stream.of(parts)
        .flatMap(
            part ->
                part instanceof String text
                    ? Stream.of(text.split(" "))
                    : Stream.of(part.toString()))
        .toArray(String[]::new);
  }

  static Invocation of(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Commands.run(arguments(parts), new PrintWriter(out), new PrintWriter(err));
    return new Invocation(exit, out.toString(), err.toString());
  }

  /** Runs a command with {@code --json}, which must exit with that code. */
  static JsonNode json(int exit, Object... parts) {
    Invocation run = of(Stream.concat(Stream.of(parts), Stream.of("--json")).toArray());
    assertThat(run.exit).as("%s%s", run.out, run.err).isEqualTo(exit);
    assertThat(run.out.lines()).hasSize(1);
    try {
      return new ObjectMapper().readTree(run.out);
    } catch (IOException e) {
      throw new AssertionError(run.out, e);
    }
  }

  /** Asserts one message with these words, that exit code, and no result. */
  void assertRefused(int code, String... words) {
    assertThat(err)
        .startsWith("scanwire: ")
        .contains(words)
        .doesNotContain("Exception", "internal error");
    assertThat(err.lines().filter(line -> line.startsWith("scanwire: "))).hasSize(1);
    assertThat(out).isEmpty();
    assertThat(exit).isEqualTo(code);
  }
}
