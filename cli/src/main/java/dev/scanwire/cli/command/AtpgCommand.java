package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.CubeOutput;
import dev.scanwire.cli.flags.Design;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.FaultSummaries;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.TestGenerator;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Layout;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Generate compact test cubes for a netlist's stuck-at faults.",
    footer = {"%nExample:", "  scanwire atpg s38584.bench -o s38584.cubes"})
final class AtpgCommand extends Job {
  private static final int MOST_ROUNDS = 1000;

  @Mixin private Design design;

  @Mixin private CubeOutput output;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often to try for fewer cubes; 0 is the fastest. Default: 4.")
  private int rounds = 4;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the order of the faults. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--faults",
      paramLabel = "FILE",
      description =
          "Write each fault as detected, redundant, aborted, or untestable with its reason.")
  private @Nullable Path faultFile;

  @Override
  public int run(Report report) {
    if (rounds < 0 || rounds > MOST_ROUNDS) {
      throw new InputException("--rounds must be 0 to " + MOST_ROUNDS + ", not " + rounds);
    }
    Path target = output.file();
    ScanDesign bound = ScanDesign.of(design.read(), Layout.NONE);
    bound.typedWarnings().forEach(this::warn);
    Faults faults = new Faults(bound.circuit());
    TestGenerator.Outcome outcome;
    try (Progress progress = new Progress("generating", rounds + 1L)) {
      outcome = TestGenerator.run(faults, seed, rounds, progress);
    }
    TestGenerator.Result result = outcome.result();
    CubeSet cubes = bound.held(result.cubes());
    try (OutputFiles files = new OutputFiles()) {
      files.add(target, PatternFiles.plain(cubes, bound.ownLayout()));
      if (faultFile != null) {
        FaultSummaries.list(files, faultFile, faults, fault -> state(outcome, fault));
      }
      files.commit();
    }
    FaultSummaries.circuit(report, bound, faults);
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    FaultSummaries.coverage(report, faults.size(), result.detected().cardinality());
    FaultSummaries.undetected(report, outcome);
    Summaries.written(report, target);
    return Exit.PASS;
  }

  private static String state(TestGenerator.Outcome outcome, int fault) {
    TestGenerator.Result result = outcome.result();
    if (outcome.untestable().containsKey(fault)) {
      return "untestable\t" + outcome.untestable().get(fault);
    }
    return result.detected().get(fault)
        ? "detected"
        : result.redundant().get(fault) ? "redundant" : "aborted";
  }
}
