package dev.scanwire.cli.report;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.text.Labels;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code inspect} says about a pattern file. */
public final class PatternSummary {
  private static final int NAMES_SHOWN = 6;

  private PatternSummary() {}

  public static void add(Report report, PatternSet file, CubeSet cubes) {
    boolean plain = file.format() == PatternFormat.PLAIN;
    report.put("format", plain ? "cubes" : Labels.of(file.format()));
    report.line("format", "%s", file.format().title());
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    report.put("warnings", file.warnings());
    if (file.isSequential()) {
      report.line("order", "kept, since these are clocked vectors without scan");
    }
    report.put("sequential", file.isSequential());
    if (file.layout(true).isEmpty()) {
      return;
    }
    int cells = chains(report, file.chains());
    List<String> inputs = cubes.width() > cells ? file.cubeInputs() : List.of();
    report.put("inputs", inputs).put("outputs", file.outputs());
    report.line("inputs", "%s", inputs.isEmpty() ? "none in the cubes" : some(inputs));
    pins(report, file, InputPin.Role.CLOCK, "clocks", "clocks");
    pins(report, file, InputPin.Role.SCAN_ENABLE, "scanEnables", "scan enable");
    if (!plain) {
      report.line("outputs", "%s", file.outputs().isEmpty() ? "none" : some(file.outputs()));
    }
    file.unloads()
        .ifPresent(
            unloads -> {
              long bits = unloads.careBits();
              report
                  .put("expectedUnloadBits", bits)
                  .line("responses", "%,d bits expected from the chains", bits);
            });
  }

  private static int chains(Report report, List<Chain> chains) {
    IntSummaryStatistics lengths = chains.stream().mapToInt(Chain::length).summaryStatistics();
    report.put("chains", Math.max(1, chains.size())).put("cells", lengths.getSum());
    report.put(
        "scanChains",
        chains.stream()
            .map(
                chain ->
                    new Report()
                        .put("name", chain.name())
                        .put("length", chain.length())
                        .put("scanIn", chain.scanIn())
                        .put("scanOut", chain.scanOut())
                        .put("inverts", chain.inverts()))
            .toList());
    if (!chains.isEmpty()) {
      String shortest =
          lengths.getMin() == lengths.getMax() ? "" : Units.count(lengths.getMin()) + " to ";
      report.line("chains", "%,d of %s%,d cells", chains.size(), shortest, lengths.getMax());
    }
    return (int) lengths.getSum();
  }

  private static void pins(
      Report report, PatternSet file, InputPin.Role role, String key, String label) {
    List<String> names =
        file.inputs().stream()
            .filter(pin -> pin.role() == role)
            .map(InputPin::name)
            .filter(name -> !name.equals(InputPin.EVERY_CLOCK))
            .toList();
    report.put(key, names);
    if (!names.isEmpty()) {
      report.line(label, "%s", some(names));
    }
  }

  static String some(List<String> names) {
    String first = names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
    return names.size() > NAMES_SHOWN
        ? first + " and " + Units.count(names.size() - NAMES_SHOWN) + " more"
        : first;
  }
}
