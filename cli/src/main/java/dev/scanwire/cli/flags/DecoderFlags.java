package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.synth.SynthesisedDecoder;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.runtime.error.InputException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The user's own decoder, and symbols for it. */
final class DecoderFlags {
  @Option(
      names = "--decoder",
      paramLabel = "SOURCE",
      description =
          "Synthesise the decoder from this .c or .vhd file, in place of the built-in one.")
  @ReadOnly
  private @Nullable Path file;

  @Option(
      names = "--decoder-top",
      paramLabel = "NAME",
      description = "Its function or entity, if it has several.")
  private @Nullable String top;

  @Option(
      names = "--symbols",
      paramLabel = "FILE",
      description = "The stream as 0, 1 and Z, in a code that only --decoder knows.")
  @ReadOnly
  private @Nullable Path symbols;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private @Nullable DecoderSource source;

  DecoderSource source() {
    if (file == null && (top != null || symbols != null)) {
      throw new InputException("--symbols and --decoder-top need --decoder");
    }
    if (file == null && !Job.of(command).wasGiven("--netlist")) {
      Job.of(command).refuse("needs --decoder or --netlist", MacroFlag.NAME);
    }
    if (source == null) {
      source =
          file == null
              ? DecoderSource.BUILT_IN
              : new SynthesisedDecoder(
                  SourceFile.read(file),
                  new SourceOptions(
                      top, MacroFlag.of(command), Map.of(), SourceOptions.DEFAULT_WORD_BITS));
    }
    return source;
  }

  Flow applyTo(Flow flow) {
    return symbols == null ? flow : flow.symbols(symbols);
  }

  void describe(Report report) {
    if (file != null) {
      report.put("decoder", file).line("source", "%s is the decoder", file);
    }
  }
}
