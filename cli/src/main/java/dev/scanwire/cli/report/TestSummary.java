package dev.scanwire.cli.report;

import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.monitor.Finding;
import dev.scanwire.runtime.analysis.TimeBounds;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.TestResult;
import dev.scanwire.runtime.text.Labels;
import java.util.Optional;

/** What a report says of a test that has been played. */
public final class TestSummary {
  private TestSummary() {}

  /** Says so if the user's decoder fails, so that nothing may be written for it. */
  public static boolean decoderFails(Report report, EncodedTest test, long ateHz) {
    Optional<CosimResult> failure = test.decoderFailure();
    failure.ifPresent(
        result -> {
          test(report, test.stream(), result.test(), ateHz);
          checks(report, test.stream(), result);
          report.line("written", "nothing, as the decoder fails this test");
        });
    return failure.isPresent();
  }

  /** The time, the signature, and how the test ended. */
  public static void test(Report report, TestStream stream, TestResult result, long ateHz) {
    Measurement m = result.measurement();
    long plainCycles = TimeBounds.uncompressedCycles(stream);
    double seconds = (double) m.ateCycles() / (double) ateHz;
    double plainSeconds = (double) plainCycles / (double) ateHz;
    report.put("ateCycles", m.ateCycles()).put("stallCycles", m.stallCycles());
    report.put("underrunCycles", m.underrunCycles()).put("underruns", m.underruns());
    report.put("unloadCycles", m.unloadCycles()).put("seconds", seconds);
    report.put("uncompressedCycles", plainCycles).put("uncompressedSeconds", plainSeconds);
    report.put("wallSeconds", Units.inSeconds(result.wallTime()));
    report.put("outcome", Labels.of(m.outcome()));
    report.put("expectedSignature", Summaries.hex(result.expectedSignature()));
    String covers = Summaries.covers(report, stream);
    CoreSummary.judge(report, stream, result);
    if (m.outcome() != Outcome.COMPLETE) {
      report.line("stopped", "after %,d symbols: %s", m.symbolsTaken(), m.outcome().meaning());
      return;
    }
    report.put("signature", Summaries.hex(m.signature()));
    report.line(
        "test time",
        "%s (%,d cycles at %s), against %s uncompressed",
        Units.seconds(seconds),
        m.ateCycles(),
        Units.hertz((double) ateHz),
        Units.seconds(plainSeconds));
    report.line(
        "stalls",
        "%,d cycles%s",
        m.stallCycles(),
        m.underrunCycles() == 0
            ? ""
            : ", and " + Units.count(m.underrunCycles()) + " of underrun apart");
    report.line(
        "signature",
        "%s, %s (%s)",
        Summaries.hex(m.signature()),
        result.passed()
            ? "as expected"
            : "but " + Summaries.hex(result.expectedSignature()) + " was expected",
        covers);
  }

  /** What the monitors saw. */
  public static void checks(Report report, TestStream stream, CosimResult result) {
    report.put("scanCycles", result.scanCycles()).put("crossingsChecked", result.sawCrossings());
    if (result.sawCaptures()) {
      report.put("mismatches", result.mismatches());
      if (stream.isStripped()) {
        report.line(
            "captures",
            "%,d wrong cells; the stream is stripped of its care bits",
            result.mismatches());
      } else {
        report.put("careMismatches", result.careMismatches());
        report.line(
            "captures",
            "%,d wrong cells, %,d of them care bits",
            result.mismatches(),
            result.careMismatches());
      }
    } else {
      report.line("captures", "not checked, as the chip has no probe output");
    }
    result
        .firstWrongLoad()
        .ifPresent(
            first ->
                report.put(
                    "firstMismatch",
                    new Report().put("pattern", first.pattern()).put("cell", first.cell())));
    report.put("findings", result.findings().stream().map(TestSummary::finding).toList());
    result.findings().forEach(finding -> report.line("found", "%s", finding));
  }

  private static Report finding(Finding finding) {
    Report item = new Report().put("kind", finding.kind());
    if (finding.cycle() >= 0) {
      item.put("cycle", finding.cycle());
    }
    if (finding.pattern() >= 0) {
      item.put("pattern", finding.pattern());
    }
    if (finding.cell() >= 0) {
      item.put("cell", finding.cell());
    }
    return item.put("signals", finding.signals()).put("detail", finding.detail());
  }
}
