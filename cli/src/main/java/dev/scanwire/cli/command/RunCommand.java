package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.Datalogs;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.LinkFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.CoreSummary;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.TestSummary;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.Testers;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Tester;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Play a test on a tester, and report the verdict and the test time.",
    footer = {
      "%nExamples:",
      "  scanwire run b15.cubes --code fdr",
      "  scanwire run b15.scw --tester serial:/dev/ttyUSB0 --repeat 100 --stdf lot1.stdf"
    })
final class RunCommand extends Job {
  private static final String EMBEDDED = "sim";
  private static final int MOST_REPEATS = 1_000_000;

  /** How far a tester's frequency may be from the one that is asked for. */
  private static final double CLOCK_TOLERANCE = 0.05;

  @Mixin private Source source;

  @Option(
      names = "--tester",
      paramLabel = "ADDRESS",
      description =
          "sim (default), tcp://HOST:PORT or serial:PATH. Repeat it to test several sites at once.")
  private List<String> testers = new ArrayList<>();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Play N times, and give percentiles of the time.")
  private int repeat = 1;

  @Option(names = "--diagnose", description = "Narrow a failing chip to its first failing pattern.")
  private boolean diagnose;

  @Option(
      names = "--no-prediction",
      description = "Do not simulate the test to set its time beside the measured one.")
  private boolean noPrediction;

  @Mixin private Datalogs datalogs;
  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;
  @Mixin private LinkFlags link;

  @Override
  public int run(Report report) {
    List<String> addresses = testers.isEmpty() ? List.of(EMBEDDED) : testers;
    ChipOptions options = chip.options();
    check(addresses, options);
    LinkOptions linkOptions = link.options();
    EncodedTest test = chip.encode(encoding, source, options, report);
    TestStream stream = test.stream();
    Summaries.stream(report, stream);
    CoreSummary.times(report, stream, options);
    Cosimulation cosimulation = chip.cosimulation(test);
    if (!addresses.contains(EMBEDDED)
        && noPrediction
        && !diagnose
        && stream.architecture().hasOnePatternSet()
        && !IdleFlags.isTimed(this)) {
      idle(
          "on a link with --no-prediction, since no chip is simulated",
          "--phase",
          "--fifo",
          "--pin-delay",
          "--detector");
      if (test.choice().isEmpty()) {
        idle(
            "on a link with --no-prediction, since no chip is simulated",
            "--counter-bits",
            "--jtag");
      }
    }
    if (addresses.equals(List.of(EMBEDDED)) && repeat == 1 && !diagnose && !datalogs.areWanted()) {
      idle("on one play of the simulated tester, which has no prediction", "--no-prediction");
      try (Progress progress = new Progress("playing", stream.symbols().size())) {
        CosimResult result = cosimulation.onProgress(progress).run();
        report.put("tester", EMBEDDED);
        TestSummary.test(report, stream, result.test(), options.clocks().ateHz());
        TestSummary.checks(report, stream, result);
        return Summaries.verdict(report, result.passed());
      }
    }
    BenchRun bench = new BenchRun(stream, cosimulation, addresses, this);
    bench.play(
        address ->
            address.equals(EMBEDDED)
                ? cosimulation.tester()
                : connect(address, linkOptions, options.clocks().ateHz()),
        repeat,
        diagnose,
        () -> datalogs.open(source, addresses.size(), warnings()));
    return bench.report(report, !noPrediction);
  }

  private void check(List<String> addresses, ChipOptions options) {
    if (repeat < 1 || repeat > MOST_REPEATS) {
      throw new InputException("--repeat must be 1 to " + MOST_REPEATS + ", not " + repeat);
    }
    Set<String> links = new HashSet<>();
    for (String address : addresses) {
      if (!address.equals(EMBEDDED) && !links.add(Testers.address(address))) {
        throw new InputException(
            "--tester " + address + " is given twice; a tester serves one site");
      }
    }
    LinkFlags.check(this, List.copyOf(links));
    if (!datalogs.areWanted()) {
      idle("without --stdf or --jsonl", "--lot");
    }
    if (!links.isEmpty()
        && (!options.flaws().isEmpty()
            || !chip.stuck().isEmpty()
            || !chip.faults().stream().allMatch(Fault.FlippedSymbol.class::isInstance))) {
      throw new InputException(
          "only --inject symbol:N works through a link; give other faults to scanwire serve");
    }
  }

  private Tester connect(String address, LinkOptions options, long wantedHz) {
    Tester tester = Testers.connect(address, options);
    double hertz = (double) tester.abilities().clockHz();
    if (wasGiven("--ate-clock") && Math.abs(hertz / (double) wantedHz - 1) > CLOCK_TOLERANCE) {
      tester.close();
      throw new InputException(
          "%s clocks its chip at %s, and cannot give %s; leave --ate-clock out to take its speed"
              .formatted(address, Units.hertz(hertz), Units.hertz((double) wantedHz)));
    }
    return tester;
  }
}
