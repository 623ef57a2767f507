package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.netlist.Netlist;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The NETLIST that a command starts with. */
public final class Design {
  @Parameters(
      index = "0+",
      paramLabel = "NETLIST",
      description = "The gates, as .bench or structural Verilog.")
  @ReadOnly
  private Path file;

  @Mixin private NetlistFlags flags;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public Netlist read() {
    Netlist netlist = Netlist.read(file, flags.options());
    netlist.files().forEach(Job.of(command)::read);
    netlist.typedWarnings().forEach(Job.of(command)::warn);
    return netlist;
  }
}
