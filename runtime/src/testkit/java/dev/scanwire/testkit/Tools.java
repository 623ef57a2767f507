package dev.scanwire.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** Runs outside tools from tests. */
public final class Tools {
  /** A finished process: its exit code, and its standard output and error as one text. */
  public record Run(int exit, String output) {}

  private Tools() {}

  /** Skips the test if a tool is missing, or fails it where {@code CI} is set. */
  public static void require(String tool) {
    require(
        tool,
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))));
  }

  static void require(String tool, boolean found) {
    skipIfQuick();
    if (!found && System.getenv("CI") != null) {
      throw new AssertionError(tool + " is not installed");
    }
    Assumptions.assumeTrue(found, tool + " is not installed");
  }

  /** Under {@code scripts/test --quick}, skips a test that needs more than the checkout. */
  static void skipIfQuick() {
    Assumptions.assumeFalse(Boolean.getBoolean("scanwire.quick"), "only the quick tests are run");
  }

  /** Runs a command to its end, or fails the test after three minutes. */
  public static Run run(Path folder, List<String> command) {
    if (!command.get(0).contains("/")) {
      require(command.get(0));
    }
    try {
      Path log = Files.createTempFile("scanwire-tool", ".log");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
        return new Run(process.exitValue(), Files.readString(log));
      } finally {
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs a command that must exit with 0, and gives its output. */
  public static String succeed(Path folder, String... command) {
    Run run = run(folder, List.of(command));
    assertThat(run.exit()).as("%s:%n%s", List.of(command), run.output()).isZero();
    return run.output();
  }
}
