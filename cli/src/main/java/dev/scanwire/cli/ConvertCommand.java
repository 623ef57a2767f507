package dev.scanwire.cli;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.PatternFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Write patterns as plain cubes, one per line, with their don't-cares.",
    footer = {"%nExample:", "  scanwire convert b15.stil.gz -o b15.cubes"})
final class ConvertCommand extends Job {
  @Mixin private Source source;

  @Mixin private CubeOutput output;

  @Override
  int run(Report report) {
    Path target = output.file();
    CubeSet cubes = source.read().cubes();
    PatternFiles.write(cubes, target);
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    Summaries.written(report, target);
    return PASS;
  }
}
