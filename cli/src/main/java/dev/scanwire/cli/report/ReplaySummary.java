package dev.scanwire.cli.report;

import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Replay;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.function.Consumer;

/** What {@code faultsim --good-only} says of a file's expected responses. */
public final class ReplaySummary {
  private ReplaySummary() {}

  /** Gives the exit code. */
  public static int add(
      Report report, Netlist netlist, TestFile contents, Consumer<Warning> warnings) {
    PatternSet patterns = contents.patterns().orElse(null);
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
    Replay.scanOutWarning(contents.name(), result.scanOutDisagreements()).ifPresent(warnings);
    return Summaries.verdict(report, result.mismatches() == 0);
  }
}
