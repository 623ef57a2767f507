package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.runtime.analysis.Bounds;
import dev.scanwire.runtime.analysis.Prediction;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.analysis.TimeBounds;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Set a stream's size, time and power beside what its code's paper predicts.",
    footer = {"%nExample:", "  scanwire analyse b15.cubes --code golomb:m=4 --fifo 1"})
final class AnalyseCommand extends Job {
  @Mixin private Source source;
  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;

  @Override
  public int run(Report report) {
    refuse("is for cosim, run, hdl, serve and export", "--decoder");
    refuse("cannot be used with analyse; give it to scanwire cosim", "--inject");
    ChipOptions options = chip.options();
    EncodedTest test =
        encoding.encode(source, encoding.flow(source, options).allowStimuliOnly(), report);
    TestStream stream = test.stream();
    IdleFlags.ofChip(this, List.of(stream), test.choice().isPresent());
    Summaries.stream(report, stream);
    Prediction prediction = Prediction.of(stream);
    size(report, prediction);
    ScanPower power = ScanPower.of(stream);
    report.put("peakWtm", power.peak()).put("averageWtm", Units.rounded(power.average()));
    report.line(
        "scan power", "WTM %,d at the peak, %,.0f on average", power.peak(), power.average());
    CosimResult result;
    try (Progress progress = new Progress("simulating", stream.symbols().size())) {
      result = chip.cosimulation(test).onProgress(progress).run();
    }
    time(report, stream, options.clocks(), result.test().measurement().ateCycles());
    if (prediction.analyticM().isPresent()) {
      int m = stream.code().number("m");
      double slower =
          TimeBounds.slowerGolombTester(
              stream.originalBits(), stream.symbols().size(), prediction.runs().orElseThrow(), m);
      report.put("slowerTesterAtRatioM", Units.rounded(slower));
      report.line("", "%.2f times by the Golomb paper, at a ratio of %d", slower, m);
    }
    return Summaries.verdict(report, result.passed());
  }

  private static void size(Report report, Prediction prediction) {
    if (prediction.symbols().isPresent()) {
      Bounds bounds = prediction.symbols().get();
      long runs = prediction.runs().orElseThrow();
      report.put("runs", runs);
      report.put("leastSymbols", (long) bounds.least()).put("mostSymbols", (long) bounds.most());
      report.line(
          "size bounds",
          "%,.0f to %,.0f symbols for %,d runs",
          bounds.least(),
          bounds.most(),
          runs);
    }
    prediction
        .analyticM()
        .ifPresent(m -> report.put("analyticM", Units.rounded(m)).line("analytic m", "%.1f", m));
    prediction
        .estimate()
        .ifPresent(
            symbols ->
                report
                    .put("estimatedSymbols", Math.round(symbols))
                    .line("estimate", "%,.0f symbols", symbols));
  }

  private static void time(Report report, TestStream stream, Clocks clocks, long cycles) {
    TimeBounds bounds = TimeBounds.of(stream, clocks.speedUp());
    Bounds papers = bounds.cycles();
    double seconds = (double) cycles / (double) clocks.ateHz();
    report.put("ateCycles", cycles).put("seconds", seconds);
    report
        .put("lowerBound", papers.least())
        .put("upperBound", papers.most())
        .put("limit", bounds.floor());
    report.line("test time", "%s (%,d cycles)", Units.seconds(seconds), cycles);
    report.line(
        "time bounds",
        "%,.0f to %,.0f cycles for the papers' decoder; none beats %,.0f",
        papers.least(),
        papers.most(),
        bounds.floor());
    double slower = (double) TimeBounds.uncompressedCycles(stream) / (double) cycles;
    Bounds predicted = bounds.slowerTester(stream.originalBits() / stream.chains().channels());
    report.put("slowerTester", Units.rounded(slower));
    report.put("leastSlowerTester", Units.rounded(predicted.least()));
    report.put("mostSlowerTester", Units.rounded(predicted.most()));
    report.line(
        "tester",
        "may be %.2f times slower than with no decoder; %.2f to %.2f by the bounds",
        slower,
        predicted.least(),
        predicted.most());
  }
}
