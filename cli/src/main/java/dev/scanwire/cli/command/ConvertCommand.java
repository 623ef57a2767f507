package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.CubeOutput;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.runtime.cube.CubeSet;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Write patterns as plain cubes, one per line, with their don't-cares, under comments that name the columns.",
    footer = {"%nExample:", "  scanwire convert b15.stil.gz -o b15.cubes"})
final class ConvertCommand extends Job {
  @Mixin private Source source;

  @Mixin private CubeOutput output;

  @Override
  public int run(Report report) {
    Path target = output.file();
    TestFile contents = source.read();
    CubeSet cubes = contents.cubes();
    output.write(cubes, contents.layout(), contents.isSequential(), warnings());
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    Summaries.written(report, target);
    return Exit.PASS;
  }
}
