package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.Design;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.FaultSummaries;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.ReplaySummary;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.stream.TestStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Grade patterns against a netlist's stuck-at faults, or check their expected responses.",
    footer = {
      "%nExamples:",
      "  scanwire faultsim b15.v b15.stil --faults faults.tsv",
      "  scanwire faultsim b15.v b15.stil --good-only"
    })
final class FaultsimCommand extends Job {
  private static final int SHOWN = 10;

  @Mixin private Design design;
  @Mixin private Source source;

  @Option(
      names = "--good-only",
      description = "Simulate no faults; compare with the responses that the file expects.")
  private boolean goodOnly;

  @Option(
      names = "--count-to",
      paramLabel = "N",
      description = "Count each fault's detections up to N, at least 2. Default: 10.")
  private int countTo = SHOWN;

  @Option(
      names = "--faults",
      paramLabel = "FILE",
      description = "Write each fault with its count and its first pattern.")
  private @Nullable Path faultFile;

  @Option(
      names = "--detections",
      paramLabel = "FILE",
      description = "Write each pattern with every fault that it detects.")
  private @Nullable Path detectionFile;

  @Override
  public int run(Report report) {
    if (goodOnly) {
      refuse(
          "cannot be combined with --good-only",
          "--count-to",
          "--faults",
          "--detections",
          "--no-inputs");
      return ReplaySummary.add(report, design.read(), source.read(), this::warn);
    }
    if (countTo < 2) {
      throw new InputException("--count-to must be 2 or more, not " + countTo);
    }
    if (detectionFile != null) {
      idle("with --detections, which counts them all", "--count-to");
    }
    Netlist netlist = design.read();
    TestFile contents = source.read();
    ScanDesign bound = source.flow().bind(netlist, contents);
    TestStream stream = contents.stream().orElse(null);
    Faults faults = new Faults(stream == null ? bound.circuit() : bound.onChip(Map.of()));
    CubeSet cubes = stream == null ? bound.held(contents.cubes()) : stream.decode();
    FaultSummaries.circuit(report, bound, faults);
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    try (OutputFiles files = new OutputFiles()) {
      Grading grading = grade(files, faults, cubes);
      if (faultFile != null) {
        FaultSummaries.list(
            files,
            faultFile,
            faults,
            fault ->
                grading.count(fault)
                    + "\t"
                    + (grading.count(fault) == 0
                        ? "-"
                        : String.valueOf(grading.firstPattern(fault))));
      }
      files.commit();
      summarise(report, faults, grading, cubes.size());
    }
    return Exit.PASS;
  }

  private Grading grade(OutputFiles files, Faults faults, CubeSet cubes) {
    try (Progress progress = new Progress("simulating", cubes.size())) {
      if (detectionFile == null) {
        return Grading.of(faults, cubes, countTo, (first, count, lanes) -> progress.accept(first));
      }
      countTo = Integer.MAX_VALUE;
      List<Grading> result = new ArrayList<>();
      files.add(
          detectionFile,
          OutputFiles.text(
              out ->
                  result.add(
                      Grading.of(
                          faults,
                          cubes,
                          countTo,
                          (first, count, lanes) -> {
                            progress.accept(first);
                            write(out, faults, first, count, lanes);
                          }))));
      return result.get(0);
    }
  }

  private static void write(Writer out, Faults faults, int first, int count, long[] lanes) {
    try {
      for (int lane = 0; lane < count; lane++) {
        out.write(String.valueOf(first + lane));
        for (int fault = 0; fault < lanes.length; fault++) {
          if ((lanes[fault] >>> lane & 1) != 0) {
            out.append('\t').append(faults.name(fault));
          }
        }
        out.write('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void summarise(Report report, Faults faults, Grading grading, int patterns) {
    FaultSummaries.coverage(report, faults.size(), grading.detected(1).cardinality());
    Map<Integer, List<Integer>> essential = grading.essential();
    int alone = essential.values().stream().mapToInt(List::size).sum();
    report.put("essentialFaults", alone).put("essentialPatterns", essential.size());
    report.line(
        "essential",
        "%,d faults have only one pattern; %,d of the %,d patterns have such a fault",
        alone,
        essential.size(),
        patterns);
    List<Integer> atLeast =
        IntStream.rangeClosed(1, Math.min(SHOWN, countTo))
            .mapToObj(times -> grading.detected(times).cardinality())
            .toList();
    report.put("detectedAtLeast", atLeast).text("");
    report.table(
        Stream.concat(
                Stream.of("detected at least"),
                IntStream.rangeClosed(1, atLeast.size()).mapToObj(times -> times + "x"))
            .toList(),
        List.of(Stream.concat(Stream.of("faults"), atLeast.stream().map(Units::count)).toList()));
  }
}
