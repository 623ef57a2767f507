package dev.scanwire.testkit;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Where tests find the checkout and the public data. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("scanwire.root", ".."));

  private Project() {}

  public static Path fixture(String name) {
    return ROOT.resolve("fixtures").resolve(name);
  }

  /** A file of the public data, which lies beside the checkout. The test is skipped without it. */
  public static Path data(String name) {
    Tools.skipIfQuick();
    Path folder = ROOT.resolveSibling("shared/data");
    Assumptions.assumeTrue(Files.isDirectory(folder), "the public data is not in " + folder);
    return folder.resolve(name);
  }

  /**
   * The cells of Debian's {@code qflow-tech-osu035}, as {@code v} or {@code lib}. They are needed
   * as a tool is.
   */
  public static Path osuCells(String extension) {
    Path file = Path.of("/usr/share/qflow/tech/osu035/osu035_stdcells." + extension);
    Tools.require("qflow-tech-osu035", Files.exists(file));
    return file;
  }

  /** The plain cubes {@code cubes/NAME.cubes} of the public data. */
  public static CubeSet cubes(String name) {
    return PatternFiles.read(data("cubes/" + name + ".cubes"));
  }
}
