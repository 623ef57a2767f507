package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.flow.Flow;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The netlist behind the chip's scan cells. */
final class LogicFlags {
  @Option(
      names = "--netlist",
      paramLabel = "FILE",
      description =
          "The design's gates, as .bench or Verilog. Captures are then real, and the signature covers the responses.")
  @ReadOnly
  private @Nullable Path file;

  @Mixin private NetlistFlags netlists;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  Flow applyTo(Flow flow) {
    if (file != null) {
      return flow.netlist(file, netlists.options());
    }
    Job job = Job.of(command);
    job.refuse("needs --netlist", NetlistFlags.NAMES.toArray(String[]::new));
    if (!job.wasGiven("--decoder")) {
      job.refuse("needs --netlist", MacroFlag.NAME);
    }
    return flow;
  }
}
