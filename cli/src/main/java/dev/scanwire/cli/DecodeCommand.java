package dev.scanwire.cli;

import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Write a stream's filled patterns, in the original order.",
    footer = {"%nExample:", "  scanwire decode b15.scw -o filled.cubes"})
final class DecodeCommand extends Job {
  @Mixin private Source source;

  @Mixin private CubeOutput output;

  @Mixin private EncodeFlags encoding;
  @Mixin private TargetFlags timing;

  @Override
  int run(Report report) {
    Path target = output.file();
    TestStream stream = encoding.stream(source, timing.options(), report);
    PatternFiles.write(stream.decode(), target);
    Summaries.stream(report, stream);
    Summaries.written(report, target);
    return PASS;
  }
}
