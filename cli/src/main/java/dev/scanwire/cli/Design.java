package dev.scanwire.cli;

import dev.scanwire.cosim.netlist.Netlist;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The NETLIST that a command starts with. */
final class Design {
  @Parameters(
      index = "0+",
      paramLabel = "NETLIST",
      description = "The gates, as .bench or structural Verilog.")
  @ReadOnly
  private Path file;

  @Mixin private NetlistFlags flags;

  Netlist read() {
    return flags.read(file);
  }

  NetlistFlags flags() {
    return flags;
  }
}
