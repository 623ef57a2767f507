package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.flags.TargetFlags;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.CoreSummary;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compress patterns into a stream file.",
    footer = {
      "%nExamples:",
      "  scanwire encode b15.cubes --code tsc:l=16 -o b15.scw",
      "  scanwire encode a.cubes b.cubes --code golomb:m=4 --interleave -o soc.scw"
    })
final class EncodeCommand extends Job {
  @Mixin private Source source;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The stream to write.")
  private Path output;

  @Mixin private EncodeFlags encoding;
  @Mixin private TargetFlags timing;

  @Option(names = "--strip", description = "Leave the original care bits out of the stream.")
  private boolean strip;

  @Override
  public int run(Report report) {
    EncodedTest test = encoding.encode(source, encoding.flow(source, timing.options()), report);
    TestStream stream = test.stream();
    if (stream.architecture().hasOnePatternSet()) {
      IdleFlags.withNoChip(this, test, "on a stream, unless a code or an order is chosen for it");
    }
    StreamFile.write(strip ? stream.stripped() : stream, output);
    Summaries.stream(report, stream);
    CoreSummary.times(report, stream, timing.options());
    Summaries.expectation(report, stream);
    Summaries.written(report, output);
    return Exit.PASS;
  }
}
