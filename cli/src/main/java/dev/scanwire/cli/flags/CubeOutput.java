package dev.scanwire.cli.flags;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Layout;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code -o} of the commands that write cubes. */
public final class CubeOutput {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The plain cube file to write.")
  private Path file;

  public Path file() {
    return file;
  }

  /** Writes cubes under a header with their columns, and with the warnings about their test. */
  public void write(CubeSet cubes, Layout layout, boolean sequential, List<Warning> warnings) {
    // Aliasing belongs to one chip's signature, not to the cubes.
    List<Warning> kept =
        warnings.stream().filter(warning -> warning.kind() != Warning.Kind.ALIASING).toList();
    OutputFiles.write(file, PatternFiles.plain(cubes, layout, sequential, kept));
  }
}
