package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.BenchFlags;
import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.HtmlFlag;
import dev.scanwire.cli.flags.SimulatorFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.flags.SweepFlags;
import dev.scanwire.cli.html.Page;
import dev.scanwire.cli.html.RatioChart;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.CoreSummary;
import dev.scanwire.cli.report.PageSections;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.TestSummary;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Simulator;
import dev.scanwire.cosim.Sweep;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.monitor.Finding;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Simulate tester and chip cycle by cycle, under the protocol monitors.",
    footer = {
      "%nExamples:",
      "  scanwire cosim b15.scw --scan-clock 83MHz --jitter 5 --vcd b15.vcd",
      "  scanwire cosim b15.scw --dut my_decoder.v --top my_decoder",
      "  scanwire cosim b15.scw --sweep"
    })
final class CosimCommand extends Job {
  private static final String HEADING = "co-simulation";

  @Mixin private Source source;
  @Mixin private SimulatorFlags simulators;

  @Option(names = "--vcd", paramLabel = "FILE", description = "Write a waveform.")
  private @Nullable Path vcd;

  @Option(
      names = "--vcd-around",
      paramLabel = "CYCLES",
      description = "Keep only so many cycles before and after the first finding.")
  private @Nullable Integer around;

  @Mixin private HtmlFlag html;
  @Mixin private SweepFlags sweep;
  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;
  @Mixin private BenchFlags bench;

  @Override
  public int run(Report report) {
    ChipOptions options = chip.options();
    checkFlags();
    simulators.guard(files);
    EncodedTest test = chip.encode(encoding, source, options, report);
    TestStream stream = test.stream();
    Summaries.stream(report, stream);
    CoreSummary.times(report, stream, options);
    if (sweep.isWanted()) {
      List<Sweep.Point> points = sweep.run(report, stream, options);
      boolean passed = points.stream().allMatch(point -> point.result().passed());
      html.write(
          report,
          source,
          HEADING,
          passed,
          page -> {
            PageSections.handshake(page, chip.cosimulation(test), options, stream.code(), -1);
            chart(page, stream, points);
          });
      return Summaries.verdict(report, passed);
    }
    try (Simulator simulator = simulators.open(this::tell);
        Progress progress = new Progress("simulating", stream.symbols().size())) {
      Cosimulation cosimulation = chip.cosimulation(test).on(simulator).onProgress(progress);
      bench.applyTo(cosimulation);
      checkPlanted(options);
      Clocks clocks = options.clocks();
      report.put("simulator", simulator).put("fifo", options.fifo());
      report.put("ateHz", clocks.ateHz()).put("scanHz", clocks.scanHz());
      report.line(
          "chip",
          "scan clock %s, %s; buffer of %d; %s simulator",
          Units.hertz((double) clocks.scanHz()),
          clocks.isAligned() ? "aligned" : "unrelated",
          options.fifo(),
          simulator);
      CosimResult result = vcd == null ? cosimulation.run() : runTraced(report, cosimulation, vcd);
      if (bench.missedTheReset()) {
        idle("after the end of the test", "--reset-at");
      }
      TestSummary.test(report, stream, result.test(), clocks.ateHz());
      TestSummary.checks(report, stream, result);
      html.write(
          report,
          source,
          HEADING,
          result.passed(),
          page -> {
            PageSections.handshake(
                page, cosimulation, options, stream.code(), firstFinding(result).orElse(-1));
            chart(page, stream, PageSections.sweep(stream, options));
          });
      return Summaries.verdict(report, result.passed());
    }
  }

  private void checkFlags() {
    if (wasGiven("--dut")) {
      refuse("and --dut cannot both be given", "--decoder");
    }
    if (sweep.isWanted()) {
      String reason = "cannot be combined with --sweep, which takes --ratios and --fifos";
      refuse(reason, "--sim", "--dut", "--vcd", "--ratio", "--scan-clock", "--fifo", "--inject");
      refuse(reason, BenchFlags.NAMES.toArray(String[]::new));
      idle("without --dut", "--top");
    } else {
      refuse("needs --sweep", "--ratios", "--fifos");
    }
    if (!bench.isRandom()) {
      idle("without --jitter, --late-resolution or --underruns", "--seed");
    }
    if (around != null && (vcd == null || around < 1)) {
      throw new InputException("--vcd-around needs --vcd, and 1 cycle or more");
    }
  }

  /** Flaws and stuck nets are built into generated RTL, which the user's own replaces. */
  private void checkPlanted(ChipOptions options) {
    if (simulators.isWholeChip()) {
      idle("on a whole chip from --dut, which has its own", "--detector");
      if (!options.flaws().isEmpty() || !chip.stuck().isEmpty()) {
        idle(
            "with a flaw or a net on a whole chip from --dut; plant it with scanwire hdl --inject",
            "--inject");
      }
    } else if (wasGiven("--dut") && options.flaws().contains(Flaw.SHORT_COUNTER)) {
      idle("with short-counter on a decoder from --dut, which has its own counter", "--inject");
    }
  }

  private CosimResult runTraced(Report report, Cosimulation cosimulation, Path file) {
    long from = 0;
    long to = Long.MAX_VALUE;
    if (around != null) {
      CosimResult result = cosimulation.run();
      OptionalLong cycle = firstFinding(result);
      if (cycle.isEmpty()) {
        omit("nothing was found in any cycle, so " + file + " was not written");
        return result;
      }
      from = Math.max(0, cycle.getAsLong() - around);
      to = cycle.getAsLong() + around;
    }
    report.put("vcd", file).line("waveform", "%s", file);
    return cosimulation.runInto(file, from, to);
  }

  private static OptionalLong firstFinding(CosimResult result) {
    return result.findings().stream().mapToLong(Finding::cycle).filter(c -> c >= 0).min();
  }

  private static void chart(Page page, TestStream stream, List<Sweep.Point> points) {
    PageSections.startRatios(page);
    page.add(
        new RatioChart(stream.code() + ", in the built-in model with nothing planted", points));
    for (int core = 0; core < stream.parts().size(); core++) {
      TestStream part = stream.parts().get(core);
      PageSections.patterns(
          page,
          part.cubes().orElseGet(part::decode),
          stream.architecture().coreName(core).map(name -> name + ": ").orElse("")
              + (part.isStripped()
                  ? "The stream is stripped of its cubes, so these are the filled patterns."
                  : "The cubes as they were read, before any fill."));
    }
  }
}
