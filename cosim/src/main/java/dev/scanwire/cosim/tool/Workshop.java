package dev.scanwire.cosim.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.ToolException;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.file.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A {@link Scratch} folder in which outside programs run. */
public final class Workshop implements AutoCloseable {
  private static final int LIMIT_MINUTES = 30;
  private static final int QUOTED_LINES = 12;

  private final Path folder;
  private final Scratch scratch;

  public Workshop() {
    try {
      scratch = Scratch.folder();
    } catch (IOException e) {
      throw InputException.cannot("create a folder in", System.getProperty("java.io.tmpdir"), e);
    }
    folder = scratch.path();
  }

  /** Writes files, and gives their names. */
  public List<String> write(Map<String, String> files) {
    OutputFiles.writeFolder(folder, files);
    return List.copyOf(files.keySet());
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  /** Reads what a program has written. */
  public JsonNode json(String name) {
    try {
      return new ObjectMapper().readTree(path(name).toFile());
    } catch (IOException e) {
      throw new ToolException("cannot read the tool's " + name + ": " + e.getMessage(), e);
    }
  }

  /**
   * Runs a program to its end, and gives its standard output.
   *
   * @throws ToolException with its first complaints, if it fails
   */
  public String run(List<String> command) {
    Path out = path("stdout.log");
    Path err = path("stderr.log");
    Process process =
        start(new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile()));
    try {
      process.getOutputStream().close();
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
        throw new ToolException(command.get(0) + " did not end in " + LIMIT_MINUTES + " minutes");
      }
      String output = new String(Files.readAllBytes(out), UTF_8);
      if (process.exitValue() != 0) {
        String said = new String(Files.readAllBytes(err), UTF_8) + output;
        throw new ToolException(
            command.get(0)
                + " failed:\n"
                + said.lines().limit(QUOTED_LINES).collect(Collectors.joining("\n")));
      }
      return output;
    } catch (IOException e) {
      throw new ToolException(command.get(0) + " failed: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ToolException(command.get(0) + " was interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Starts a program in the folder. */
  public Process start(ProcessBuilder builder) {
    try {
      return builder.directory(folder.toFile()).start();
    } catch (IOException e) {
      throw new ToolException(
          "cannot start " + builder.command().get(0) + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
