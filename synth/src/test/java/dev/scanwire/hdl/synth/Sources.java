package dev.scanwire.hdl.synth;

import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.testkit.Project;

/** Sources for tests. */
public final class Sources {
  private Sources() {}

  public static SourceFile fixture(String name) {
    return SourceFile.read(Project.fixture("synthesis/" + name));
  }

  /** That of the first process. */
  public static Flow flow(SourceFile file) {
    return Synthesis.read(file, SourceOptions.NONE).flows().get(0);
  }

  public static SourceFile c(String text) {
    return new SourceFile("f.c", text);
  }

  /**
   * An entity with some ports, whose architecture's declarations are in line 3, and its statements
   * in line 4.
   */
  public static SourceFile vhdl(String declarations, String statements) {
    return new SourceFile(
        "f.vhd",
        """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        entity e is generic (g : integer); port (clk, go : in std_logic; b, c : in integer; u : in unsigned(3 downto 0); x, y : out integer; q : out std_logic); end;
        architecture a of e is %s
        begin %s
        end;
        """
            .formatted(declarations, statements));
  }
}
