package dev.scanwire.runtime.pattern;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.atpg.AtalantaReader;
import dev.scanwire.runtime.pattern.atpg.FanReader;
import dev.scanwire.runtime.pattern.atpg.FaultReader;
import dev.scanwire.runtime.pattern.plain.ColumnHeader;
import dev.scanwire.runtime.pattern.plain.PlainReader;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.stil.StilReader;
import dev.scanwire.runtime.pattern.tessent.AsciiReader;
import dev.scanwire.runtime.pattern.wgl.WglReader;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes pattern files. A file's format is told by its content.
 *
 * <pre>{@code
 * PatternSet patterns = PatternFiles.load(Path.of("b15.stil.gz"));
 * CubeSet cubes = patterns.cubes(true);
 * }</pre>
 */
public final class PatternFiles {
  private PatternFiles() {}

  /**
   * Reads a file's cubes, with their inputs, in a heap of constant size.
   *
   * @param path a pattern file, which may be gzipped
   * @return the cubes, without what the file says of its chains
   * @throws InputException with the line and the cause, if the file is not a set of patterns
   */
  public static CubeSet read(Path path) {
    return load(path).cubes(true);
  }

  /**
   * As {@link #read(Path)}, from a file that is open.
   *
   * @param file at its start; the caller closes it
   * @return the cubes
   */
  public static CubeSet read(InputFile file) {
    return load(file).cubes(true);
  }

  /**
   * Reads all that a file says: its chains, pins, responses and warnings as well as its cubes.
   *
   * @param path a pattern file, which may be gzipped
   * @return its content
   * @throws InputException with the line and the cause, if the file is not a set of patterns
   */
  public static PatternSet load(Path path) {
    try (InputFile file = InputFile.open(path)) {
      return load(file);
    }
  }

  /**
   * As {@link #load(Path)}, from a file that is open.
   *
   * @param file at its start; the caller closes it
   * @return its content
   */
  public static PatternSet load(InputFile file) {
    TextSource text = new TextSource(file);
    return switch (Recogniser.formatOf(text)) {
      case PLAIN -> PlainReader.read(text);
      case STIL -> StilReader.read(text);
      case WGL -> WglReader.read(text);
      case FAN -> FanReader.read(text);
      case ATALANTA -> AtalantaReader.read(text);
      case TESSENT_ASCII -> AsciiReader.read(text);
      case FAULT -> FaultReader.read(text);
    };
  }

  /**
   * Writes plain cubes, one per line, whole or not at all.
   *
   * @param cubes the patterns
   * @param path where; a file there is replaced
   * @throws InputException if it cannot be written
   */
  public static void write(CubeSet cubes, Path path) {
    OutputFiles.write(path, plain(cubes));
  }

  /**
   * The content of a plain cube file.
   *
   * @param cubes the patterns
   * @return what to write
   */
  public static OutputFiles.Content plain(CubeSet cubes) {
    return plain(cubes, Layout.NONE);
  }

  /**
   * The content of a plain cube file, under comment lines that say what its columns are.
   *
   * @param cubes the patterns
   * @param layout their columns; reading the file gives it back
   * @return what to write
   * @throws IllegalArgumentException if the layout has another width than the cubes
   */
  public static OutputFiles.Content plain(CubeSet cubes, Layout layout) {
    return plain(cubes, layout, false, List.of());
  }

  /**
   * As {@link #plain(CubeSet, Layout)}, with what else the cubes' source said of the test.
   *
   * @param cubes the patterns
   * @param layout their columns
   * @param sequential whether their order must be kept; see {@link PatternSet#isSequential}
   * @param warnings those that concern the test are kept, and reading the file repeats them
   * @return what to write
   * @throws IllegalArgumentException if the layout has another width than the cubes
   */
  public static OutputFiles.Content plain(
      CubeSet cubes, Layout layout, boolean sequential, List<Warning> warnings) {
    if (!layout.isEmpty() && ColumnHeader.width(layout) != cubes.width()) {
      throw new IllegalArgumentException(
          "the layout has "
              + ColumnHeader.width(layout)
              + " columns, but the cubes have "
              + cubes.width());
    }
    List<Warning> kept = warnings.stream().filter(each -> each.kind().concernsTest()).toList();
    return OutputFiles.text(
        out -> {
          ColumnHeader.write(out, layout, sequential, kept);
          Cube cube = new Cube(cubes.width());
          for (int pattern = 0; pattern < cubes.size(); pattern++) {
            cubes.read(pattern, cube);
            out.append(cube.toString()).append('\n');
          }
        });
  }
}
