package dev.scanwire.cli.report;

import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Symbols;
import java.nio.file.Path;
import java.util.HexFormat;

/** The parts of a report that several commands share. */
public final class Summaries {
  private Summaries() {}

  public static void patterns(Report report, int patterns, int width, long careBits) {
    long bits = (long) patterns * width;
    report.put("patterns", patterns).put("width", width).put("chains", 1);
    report.put("originalBits", bits).put("careBits", careBits);
    report.line(
        "patterns",
        "%,d of %,d bits, %.1f%% don't-care",
        patterns,
        width,
        100.0 * (double) (bits - careBits) / (double) bits);
  }

  public static void stream(Report report, TestStream stream) {
    Symbols symbols = stream.symbols();
    report.put("code", stream.code());
    if (!stream.isForeign()) {
      report.put("fill", stream.fill());
    }
    report.put("diff", stream.isDiff()).put("reordered", stream.isReordered());
    report.line(
        "code",
        "%s, %s%s%s",
        stream.code(),
        stream.isForeign() ? "from --symbols" : stream.fill() + " fill",
        stream.isDiff() ? ", differences" : "",
        stream.isReordered() ? ", reordered" : "");
    ArchitectureSummary.describe(report, stream);
    report.put("symbols", symbols.size()).put("testerBits", symbols.testerBits());
    report.put("compressionPercent", Units.rounded(stream.compressionPercent()));
    report.line(
        "size",
        "%,d bits -> %,d symbols in %,d tester bits, %.1f%% compression",
        stream.originalBits(),
        symbols.size(),
        symbols.testerBits(),
        stream.compressionPercent());
    if (stream.logic().isPresent() && !stream.isPerClock()) {
      ScanPower in = ScanPower.of(stream);
      ScanPower out = ScanPower.ofResponses(stream);
      report.put("peakWtm", in.peak()).put("averageWtm", Units.rounded(in.average()));
      report
          .put("peakScanOutWtm", out.peak())
          .put("averageScanOutWtm", Units.rounded(out.average()));
      report.line(
          "scan power",
          "in %,.0f (peak %,d), out %,.0f (peak %,d) weighted transitions",
          in.average(),
          in.peak(),
          out.average(),
          out.peak());
    }
  }

  static String covers(Report report, TestStream stream) {
    report.put("signatureCovers", stream.netlist().isPresent() ? "responses" : "stimuli");
    stream.netlist().ifPresent(name -> report.put("netlist", name));
    return stream
        .netlist()
        .map(name -> "it covers the responses of " + name)
        .orElse("no netlist: it covers the stimuli only");
  }

  /** The signature that a good chip gives. */
  public static void expectation(Report report, TestStream stream) {
    report.put("signature", hex(stream.signature()));
    report.line("signature", "%s expected (%s)", hex(stream.signature()), covers(report, stream));
  }

  /** Ends a report, and gives the exit code. */
  public static int verdict(Report report, boolean passed) {
    report.verdict(passed ? "pass" : "fail");
    return passed ? Exit.PASS : Exit.FAIL;
  }

  public static void written(Report report, Path output) {
    report.put("output", output).line("written", "%s", output);
  }

  public static String hex(int signature) {
    return HexFormat.of().toHexDigits(signature);
  }
}
