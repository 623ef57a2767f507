package dev.scanwire.cli;

import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.synth.SynthesisedDecoder;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.List;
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

  /** Reads or makes the stream for the chip that has this decoder. */
  TestStream stream(EncodeFlags encoding, Source patterns, ChipOptions chip, Report report) {
    TestStream stream = make(encoding, patterns, chip, report);
    IdleFlags.ofChip(Job.of(command), List.of(stream), encoding.hasChosen());
    return stream;
  }

  private TestStream make(EncodeFlags encoding, Source patterns, ChipOptions chip, Report report) {
    if (file == null) {
      return encoding.stream(patterns, chip, report);
    }

    TestStream stream =
        symbols == null
            ? encoding.withNoChoice().stream(
                patterns, chip.withDecoder(DecoderSource.BUILT_IN), report)
            : encoding.foreign(patterns, symbols, chip);
    report.put("decoder", file).line("source", "%s is the decoder", file);
    return stream;
  }

  /**
   * Whether the chip may be handed over. A user's decoder must first pass, as all that is written
   * expects what it does.
   */
  boolean isProven(TestStream stream, ChipOptions chip, Report report) {
    if (file == null) {
      return true;
    }
    CosimResult result = new Cosimulation(stream, chip.ideal()).run();
    if (!result.passed()) {
      TestSummary.test(report, stream, result.test(), chip.clocks().ateHz());
      TestSummary.checks(report, stream, result);
      report.line("written", "nothing, as the decoder fails this test");
    }
    return result.passed();
  }
}
