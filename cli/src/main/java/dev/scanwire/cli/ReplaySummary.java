package dev.scanwire.cli;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Replay;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.function.Consumer;

/** What {@code faultsim --good-only} says of a file's expected responses. */
final class ReplaySummary {
  private ReplaySummary() {}

  /** Gives the exit code. */
  static int add(
      Report report, Netlist netlist, Source.Contents contents, Consumer<Warning> warnings) {
    PatternSet patterns = contents.patterns();
    Replay.Result result =
        patterns == null || patterns.format() == PatternFormat.PLAIN
            ? null
            : Replay.of(netlist, patterns);
    if (patterns == null || result == null || result.compared() == 0) {
      throw new InputException(
          contents.name() + ": it expects no responses, so --good-only has nothing to compare");
    }
    report.put("netlist", netlist.file()).put("patterns", patterns.size());
    report.put("compared", result.compared()).put("mismatches", result.mismatches());
    report
        .put("scanOutDisagreements", result.scanOutDisagreements())
        .put("firstMismatches", result.examples());
    report.line(
        "responses",
        "%,d values in %,d patterns, %,d mismatches",
        result.compared(),
        patterns.size(),
        result.mismatches());
    result.examples().forEach(example -> report.line("found", "%s", example));
    if (result.scanOutDisagreements() > 0) {
      warnings.accept(
          new Warning(
              Warning.Kind.SCAN_OUT_LEVEL,
              "%s: in %,d captures it expects another level on a scan-out pin than the netlist gives; these are not counted as mismatches"
                  .formatted(contents.name(), result.scanOutDisagreements())));
    }
    return Summaries.verdict(report, result.mismatches() == 0);
  }
}
