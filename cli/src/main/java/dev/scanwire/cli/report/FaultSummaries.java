package dev.scanwire.cli.report;

import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.TestGenerator;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.file.OutputFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The parts of a report about faults. */
public final class FaultSummaries {
  private static final int REASONS_SHOWN = 5;

  private FaultSummaries() {}

  public static void circuit(Report report, ScanDesign design, Faults faults) {
    report.put("netlist", design.netlist().file()).put("faults", faults.size());
    report.line(
        "netlist",
        "%s, with %,d collapsed stuck-at faults",
        design.netlist().file(),
        faults.size());
  }

  public static void coverage(Report report, int faults, int detected) {
    double percent = faults == 0 ? 100 : 100.0 * detected / faults;
    report.put("detected", detected).put("coveragePercent", Units.rounded(percent));
    report.line("coverage", "%.2f%%: %,d detected, %,d not", percent, detected, faults - detected);
  }

  /** The faults that have no test, with the reasons that cost the most. */
  public static void undetected(Report report, TestGenerator.Outcome outcome) {
    int redundant = outcome.result().redundant().cardinality();
    int aborted = outcome.result().aborted().cardinality();
    int untestable = outcome.untestable().size();
    report.put("redundant", redundant).put("untestable", untestable).put("aborted", aborted);
    report.line(
        "undetected",
        "%,d proved redundant, %,d untestable, %,d aborted",
        redundant,
        untestable,
        aborted);
    List<Map.Entry<String, Long>> reasons =
        outcome.untestable().values().stream()
            .collect(Collectors.groupingBy(reason -> reason, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .toList();
    report.put(
        "untestableReasons",
        reasons.stream()
            .map(
                entry -> new Report().put("reason", entry.getKey()).put("faults", entry.getValue()))
            .toList());
    reasons.stream()
        .limit(REASONS_SHOWN)
        .forEach(
            entry -> report.line("untestable", "%,d, since %s", entry.getValue(), entry.getKey()));
    if (reasons.size() > REASONS_SHOWN) {
      report.line(
          "untestable",
          "the rest for %,d other reasons; --faults lists them",
          reasons.size() - REASONS_SHOWN);
    }
  }

  /** Adds a file with a fault's name on each line, and after it what {@code note} says of it. */
  public static void list(OutputFiles files, Path target, Faults faults, IntFunction<String> note) {
    files.add(
        target,
        OutputFiles.text(
            out -> {
              for (int fault = 0; fault < faults.size(); fault++) {
                out.append(faults.name(fault)).append('\t').append(note.apply(fault)).append('\n');
              }
            }));
  }
}
