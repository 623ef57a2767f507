package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.TestSummary;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.export.StilExport;
import dev.scanwire.cosim.export.SvfExport;
import dev.scanwire.cosim.export.VectorMemory;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.text.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write a stream for another tester.",
    footer = {
      "%nExamples:",
      "  scanwire export b15.scw --format stil --ratio 8 -o b15.stil",
      "  scanwire export b15.scw --format svf -o b15.svf"
    })
final class ExportCommand extends Job {
  private static final int SYMBOLS_PER_LINE = 64;

  enum Format {
    BITS,
    STIL,
    SVF;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  @Mixin private Source source;

  @Option(
      names = "--format",
      required = true,
      paramLabel = "FORMAT",
      description =
          "bits, the symbols as 0, 1 and Z; stil, vectors with the waits built in; or svf, for a chip with a TAP.")
  private Format format;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write.")
  private Path output;

  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;

  @Override
  public int run(Report report) {
    refuse("cannot be used with export; give it to scanwire serve or scanwire hdl", "--inject");
    ChipOptions options = format == Format.SVF ? chip.options().withJtag(true) : chip.options();
    EncodedTest test = chip.encode(encoding, source, options, report);
    TestStream stream = test.stream();
    if (format == Format.BITS) {
      IdleFlags.withNoChip(this, test, "on --format bits, which has only the symbols");
    }
    if (TestSummary.decoderFails(report, test, options.clocks().ateHz())) {
      return Summaries.verdict(report, false);
    }
    List<VectorMemory> memory = new ArrayList<>();
    OutputFiles.write(
        output,
        OutputFiles.text(
            out -> {
              switch (format) {
                case BITS -> stream.symbols().writeText(out, SYMBOLS_PER_LINE);
                case STIL -> memory.add(StilExport.write(stream, options, source.name(), out));
                case SVF -> memory.add(SvfExport.write(stream, options, source.name(), out));
              }
            }));
    report.put("format", format);
    Summaries.stream(report, stream);
    Summaries.expectation(report, stream);
    memory.forEach(needed -> describe(report, needed, options.clocks().ateHz()));
    Summaries.written(report, output);
    return Exit.PASS;
  }

  private void describe(Report report, VectorMemory memory, long ateHz) {
    double seconds = (double) memory.cycles() / (double) ateHz;
    report.put("totalCycles", memory.cycles()).put("totalSeconds", seconds);
    report
        .put("vectors", memory.vectors())
        .put("loops", memory.loops())
        .put("vectorBits", memory.bits());
    report.line(
        "duration",
        "%s (%,d cycles at %s), from reset to the signature",
        Units.seconds(seconds),
        memory.cycles(),
        Units.hertz((double) ateHz));
    report.line(
        "memory",
        "%,d %s in %,d bits, and %,d %s",
        memory.vectors(),
        format == Format.SVF ? "shifts" : "vectors",
        memory.bits(),
        memory.loops(),
        format == Format.SVF ? "waits" : "loops");
  }
}
