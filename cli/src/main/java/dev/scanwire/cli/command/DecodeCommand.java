package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.CubeOutput;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.flags.TargetFlags;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write a stream's filled patterns, in the original order.",
    footer = {"%nExample:", "  scanwire decode b15.scw -o filled.cubes"})
final class DecodeCommand extends Job {
  @Mixin private Source source;

  @Mixin private CubeOutput output;

  @Option(
      names = "--header",
      description = "Start with comments that name the columns, as convert does.")
  private boolean header;

  @Mixin private EncodeFlags encoding;
  @Mixin private TargetFlags timing;

  @Override
  public int run(Report report) {
    Path target = output.file();
    EncodedTest test =
        encoding.encode(source, encoding.flow(source, timing.options()).allowStimuliOnly(), report);
    TestStream stream = test.stream();
    IdleFlags.withNoChip(this, test, "here, unless a code or an order is chosen for it");
    if (header) {
      output.write(
          stream.decode(), stream.layout(), stream.architecture().isSequential(), warnings());
    } else {
      PatternFiles.write(stream.decode(), target);
    }
    Summaries.stream(report, stream);
    Summaries.written(report, target);
    return Exit.PASS;
  }
}
