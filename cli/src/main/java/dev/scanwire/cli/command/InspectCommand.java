package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.PatternSummary;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.stream.TestStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Describe a pattern file or a stream.",
    footer = {"%nExample:", "  scanwire inspect b15.scw"})
final class InspectCommand extends Job {
  @Mixin private Source source;

  @Override
  public int run(Report report) {
    TestFile contents = source.read();
    TestStream stream = contents.stream().orElse(null);

    report.put("typedWarnings", Report.of(warnings()));
    if (stream == null) {
      PatternSummary.add(report, contents.patterns().orElseThrow(), contents.cubes());
      // For a pattern file, this key is a list of strings.
      report.put("warnings", warnings().stream().map(Warning::message).toList());
      return Exit.PASS;
    }
    report.put("format", "stream").put("stripped", stream.isStripped());
    report.line("format", "stream, %s its care bits", stream.isStripped() ? "stripped of" : "with");
    Summaries.stream(report, stream);
    report.put("counterBits", stream.counterBits());
    if (stream.counterBits() > 0) {
      report.line("counter", "its longest run needs %d bits", stream.counterBits());
    }
    Summaries.expectation(report, stream);
    if (stream.netlist().isPresent()) {
      report.put("fold", stream.fold()).line("fold", "%s", stream.fold());
    }
    return Exit.PASS;
  }
}
