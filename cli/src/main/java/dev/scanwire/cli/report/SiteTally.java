package dev.scanwire.cli.report;

import static java.util.Objects.requireNonNull;

import dev.scanwire.link.site.Part;
import dev.scanwire.runtime.error.ScanwireException;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Bottleneck;
import dev.scanwire.runtime.tester.Diagnosis;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.TestResult;
import dev.scanwire.runtime.text.Labels;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** What has happened at one site, and how to report it. */
public final class SiteTally {
  private final Percentiles times = new Percentiles();
  private int results;
  private int failures;
  private long resentBytes;

  /** The first part that failed, or else the last that passed. */
  private @Nullable Part reportedPart;

  private @Nullable ScanwireException error;
  private @Nullable Diagnosis diagnosis;

  public void add(Part part) {
    if (part.result() == null) {
      error = part.error();
      return;
    }
    results++;
    resentBytes += part.resentBytes();
    times.add(part.result().measuredTime());
    reportedPart = failures == 0 ? part : reportedPart;
    failures += part.passed() ? 0 : 1;
  }

  public boolean hasFailed() {
    return failures > 0;
  }

  public @Nullable ScanwireException error() {
    return error;
  }

  public void diagnosed(Diagnosis found) {
    diagnosis = found;
  }

  /** A chip that failed before its link did has still failed. */
  public String verdict() {
    return hasFailed() ? "fail" : error == null ? "pass" : "error";
  }

  /** Adds one part's tester, measurement or error. */
  public static void describe(Report report, Part part, TestStream stream) {
    report.put("tester", part.address());
    if (part.error() != null) {
      report.put("error", Wording.of(part.error()));
    }
    if (part.result() != null && part.abilities() != null) {
      report.put("ateHz", part.abilities().clockHz());
      report.line("tester", "%s at %s", part.abilities().name(), part.address());
      TestSummary.test(report, stream, part.result(), part.abilities().clockHz());
      report.put("measuredSeconds", Units.inSeconds(part.result().measuredTime()));
      report.put("drySeconds", Units.inSeconds(part.result().measurement().dryTime()));
      report.put("resentBytes", part.resentBytes());
    }
  }

  /** Adds everything but the verdict; {@code predicted} gives the model's cycles at a frequency. */
  public void addTo(Report report, TestStream stream, LongFunction<OptionalLong> predicted) {
    if (error != null) {
      report.put("error", Wording.of(error));
    }
    if (reportedPart == null) {
      return;
    }
    describe(report, reportedPart, stream);
    TestResult result = requireNonNull(reportedPart.result());
    if (result.measurement().outcome() == Outcome.COMPLETE) {
      long hertz = requireNonNull(reportedPart.abilities()).clockHz();
      measurement(report, result, hertz, predicted.apply(hertz));
    }
    report.put("resentBytes", resentBytes).put("plays", results).put("failedPlays", failures);
    if (resentBytes > 0) {
      report.line("link", "%,d bytes were sent again after faults", resentBytes);
    }
    if (results > 1) {
      report.line("plays", "%,d, of which %,d failed", results, failures);
      times.addTo(report, "percentiles", "percentiles");
    }
    if (diagnosis != null) {
      report
          .put("firstFailingPattern", diagnosis.pattern())
          .put("firstFailingCapture", diagnosis.capture());
      report.line(
          "diagnosis",
          "pattern %,d is the first to fail; found in %d plays",
          diagnosis.pattern(),
          diagnosis.plays());
    }
  }

  private static void measurement(
      Report report, TestResult result, long hertz, OptionalLong predicted) {
    Measurement m = result.measurement();
    report.line(
        "measured",
        "%s by the %s; %,d underruns, for %s in all",
        Units.seconds(Units.inSeconds(result.measuredTime())),
        m.elapsed().isZero() ? "host's clock" : "tester's timer",
        m.underruns(),
        Units.seconds(Units.inSeconds(m.dryTime())));
    predicted.ifPresent(
        cycles -> {
          double time = (double) cycles / (double) hertz;
          report.put("predictedCycles", cycles).put("predictedSeconds", time);
          report.line("predicted", "%s (%,d cycles), by the model", Units.seconds(time), cycles);
        });
    Bottleneck pace = Bottleneck.of(m);
    report.put("pacedBy", Labels.of(pace));
    report.line(
        "pace",
        "%s",
        switch (pace) {
          case LINK -> "set by the link; a faster one, or a smaller stream, would help";
          case TESTER -> "set by the tester; a faster ate_clk would help";
          case DECODER -> "set by the decoder; a faster scan_clk would help";
        });
  }

  /** The cells of this site's row in the table of sites. */
  public List<String> row(String name) {
    if (reportedPart == null) {
      return List.of(name, "", "", "", verdict());
    }
    TestResult result = requireNonNull(reportedPart.result());
    Measurement m = result.measurement();
    return List.of(
        name,
        Units.count(m.ateCycles()),
        Units.seconds(Units.inSeconds(result.measuredTime())),
        m.outcome() == Outcome.COMPLETE ? Summaries.hex(m.signature()) : "none",
        verdict() + (diagnosis == null ? "" : " at pattern " + diagnosis.pattern()));
  }
}
