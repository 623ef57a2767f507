package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.CubeOutput;
import dev.scanwire.cli.flags.Design;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.FaultSummaries;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.fault.Relaxation;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.plain.ColumnHeader;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Turn filled patterns into cubes that detect the same stuck-at faults.",
    footer = {
      "%nExamples:",
      "  scanwire relax s38584.v s38584.stil -o s38584.cubes",
      "  scanwire relax s38584.v s38584.stil --split 7 -o parts.cubes"
    })
final class RelaxCommand extends Job {
  @Mixin private Design design;
  @Mixin private Source source;

  @Mixin private CubeOutput output;

  @Option(
      names = "--split",
      paramLabel = "PATTERN",
      description =
          "Write the parts of this pattern instead: a cube for each fault that it detects.")
  private @Nullable Integer split;

  @Override
  public int run(Report report) {
    Path target = output.file();
    Netlist netlist = design.read();
    TestFile contents = source.read();
    ScanDesign bound = source.flow().bind(netlist, contents);
    Faults faults = new Faults(bound.circuit());
    TestStream stream = contents.stream().orElse(null);
    CubeSet patterns = stream == null ? bound.held(contents.cubes()) : stream.decode();
    FaultSummaries.circuit(report, bound, faults);
    if (split != null) {
      if (split < 0 || split >= patterns.size()) {
        throw new InputException(
            "%s: there is no pattern %d; it has 0 to %d"
                .formatted(contents.name(), split, patterns.size() - 1));
      }
      split(report, bound, faults, patterns.get(split), target);
    } else {
      CubeSet cubes = new Relaxation(faults).relax(patterns);
      OutputFiles.write(target, PatternFiles.plain(bound.inOwnOrder(cubes), bound.ownLayout()));
      Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
      report.put("careBitsBefore", patterns.careBits());
      FaultSummaries.coverage(
          report, faults.size(), Grading.detectedBy(faults, cubes).cardinality());
    }
    Summaries.written(report, target);
    return Exit.PASS;
  }

  private static void split(
      Report report, ScanDesign bound, Faults faults, Cube pattern, Path target) {
    CubeSpool parts = new CubeSpool(pattern.width());
    List<String> names = new ArrayList<>();
    new Relaxation(faults)
        .split(
            pattern,
            (part, fault) -> {
              parts.add(part);
              names.add(faults.name(fault));
            });
    CubeSet ordered = bound.inOwnOrder(parts);
    OutputFiles.write(
        target,
        OutputFiles.text(
            out -> {
              ColumnHeader.write(out, bound.ownLayout(), false, List.of());
              for (int part = 0; part < parts.size(); part++) {
                out.append("# ")
                    .append(names.get(part))
                    .append('\n')
                    .append(ordered.get(part).toString())
                    .append('\n');
              }
            }));
    report.put("detected", parts.size()).put("careBits", parts.careBits());
    report.line("parts", "%,d, with %,d care bits in all", parts.size(), parts.careBits());
  }
}
