package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChainFlags;
import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.CodeNames;
import dev.scanwire.cli.flags.FillFlags;
import dev.scanwire.cli.flags.HtmlFlag;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.MacroFlag;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.html.Page;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.ArchitectureSummary;
import dev.scanwire.cli.report.ComparisonCharts;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.area.Area;
import dev.scanwire.cosim.compare.Comparison;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Set every code side by side: size, test time, scan power and area.",
    footer = {
      "%nExamples:",
      "  scanwire compare b15.cubes --ratio 8 --html b15.html",
      "  scanwire compare b15.cubes --code fdr --code golomb:m=4 --diff --order search"
    })
final class CompareCommand extends Job {
  private static final List<String> HEADS =
      List.of(
          "code",
          "symbols",
          "tester bits",
          "saved",
          "cycles",
          "time",
          "peak WTM",
          "mean WTM",
          "flip-flops",
          "gates");

  @Mixin private Source source;

  @Option(
      names = "--code",
      paramLabel = "NAME[:k=v,...]",
      completionCandidates = CodeNames.class,
      description = "Compare only the codes named; give the flag once for each.")
  private List<String> codes = new ArrayList<>();

  @Option(names = "--area", description = "Take the areas from Yosys, and not from an estimate.")
  private boolean area;

  @Mixin private HtmlFlag html;
  @Mixin private FillFlags filling;
  @Mixin private ChainFlags chains;
  @Mixin private ChipFlags chip;
  @Mixin MacroFlag macros;

  @Override
  public int run(Report report) {
    refuse("is for cosim, run, hdl, serve and export", "--decoder", MacroFlag.NAME);
    refuse("cannot be used with compare; give it to scanwire cosim", "--inject");
    Flow flow = chains.applyTo(filling.applyTo(source.flow().chip(chip.options())));
    codes.forEach(EncodeOptions::of);
    if (area && !Tool.YOSYS.isInstalled()) {
      omit(Tool.YOSYS.advice());
    }
    TestFile contents = source.read();
    CubeSet cubes = contents.cubes();
    Settings settings = flow.settings(contents);
    codes.forEach(settings::options);
    List<String> wanted = codes.isEmpty() ? Comparison.allCodes(settings) : codes;
    Comparison comparison;
    try (Progress progress =
        new Progress("comparing", (long) Comparison.STEPS_PER_CODE * wanted.size())) {
      comparison = Comparison.of(cubes, wanted, settings, area, progress::step);
    }
    List<TestStream> streams = comparison.rows().stream().map(Comparison.Row::stream).toList();
    IdleFlags.ofChains(this, streams);
    IdleFlags.ofChip(this, streams, false);
    Summaries.patterns(report, cubes.size(), cubes.width(), cubes.careBits());
    ArchitectureSummary.chains(report, settings.chains().orElseThrow());
    describe(report, settings, comparison.rows().get(0).synthesised());
    long ateHz = settings.chip().clocks().ateHz();
    List<Line> lines = new ArrayList<>(List.of(plain(comparison.plain(), ateHz)));
    comparison.rows().forEach(row -> lines.add(row(row, ateHz)));
    List<Report> rows = lines.stream().map(line -> line.json).toList();
    report.put("uncompressed", rows.get(0)).put("codes", rows.subList(1, rows.size())).rows(rows);
    report
        .text("")
        .table(
            HEADS,
            lines.stream().map(line -> line.cells.stream().map(Page.Cell::text).toList()).toList())
        .text("");
    html.write(
        report,
        source,
        "comparison of codes",
        comparison.passed(),
        page -> {
          page.section(
              "The codes",
              "Each has its best parameters, and was co-simulated on its own chip. Click a heading to sort.");
          page.table(HEADS, lines.stream().map(line -> line.cells).toList());
          ComparisonCharts.add(page, comparison, settings, cubes);
        });
    return Summaries.verdict(report, comparison.passed());
  }

  private static void describe(Report report, Settings settings, boolean synthesised) {
    Clocks clocks = settings.chip().clocks();
    report.put("fill", settings.fill()).put("order", settings.order()).put("diff", settings.diff());
    report.put("ateHz", clocks.ateHz()).put("scanHz", clocks.scanHz());
    report.put("fifo", settings.chip().fifo()).put("areaFrom", synthesised ? "yosys" : "estimate");
    report.line(
        "encoding",
        "%s fill, %s order%s",
        settings.fill(),
        settings.order() == Order.KEEP ? "kept" : "searched",
        settings.diff() ? ", differences" : "");
    report.line(
        "chip",
        "tester at %s, scan clock %s, buffer of %d; areas %s",
        Units.hertz((double) clocks.ateHz()),
        Units.hertz((double) clocks.scanHz()),
        settings.chip().fifo(),
        synthesised ? "from Yosys" : "estimated");
  }

  private static Line plain(Comparison.Plain plain, long ateHz) {
    Line line = new Line("uncompressed");
    line.size(plain.bits(), plain.bits(), 0);
    line.time(plain.ateCycles(), ateHz, true);
    line.costs(plain.power(), new Area(0, 0));
    return line;
  }

  private static Line row(Comparison.Row row, long ateHz) {
    TestStream stream = row.stream();
    Measurement measurement = row.result().test().measurement();
    boolean passed = row.result().passed();
    Line line = new Line(stream.code().toString());
    line.size(stream.symbols().size(), stream.symbols().testerBits(), stream.compressionPercent());
    line.time(measurement.ateCycles(), ateHz, passed);
    line.costs(row.power(), row.area());
    line.json
        .put("stallCycles", measurement.stallCycles())
        .put("mismatches", row.result().mismatches())
        .put("verdict", passed ? "pass" : "fail");
    return line;
  }

  /** One row, for programs and for the table. */
  private static final class Line {
    final Report json = new Report();
    final List<Page.Cell> cells = new ArrayList<>();

    Line(String code) {
      json.put("code", code);
      cells.add(new Page.Cell(code, code));
    }

    void size(long symbols, long testerBits, double percent) {
      count("symbols", symbols);
      count("testerBits", testerBits);
      json.put("compressionPercent", Units.rounded(percent));
      cells.add(new Page.Cell("%.1f%%".formatted(percent), percent));
    }

    void time(long cycles, long ateHz, boolean passed) {
      double seconds = (double) cycles / (double) ateHz;
      count("ateCycles", cycles);
      json.put("seconds", seconds);
      cells.add(new Page.Cell(passed ? Units.seconds(seconds) : "FAIL", cycles));
    }

    void costs(ScanPower power, Area area) {
      count("peakWtm", power.peak());
      json.put("averageWtm", Units.rounded(power.average()));
      cells.add(new Page.Cell(Units.count(Math.round(power.average())), power.average()));
      count("flipFlops", area.flipFlops());
      count("gates", area.gates());
    }

    private void count(String key, long value) {
      json.put(key, value);
      cells.add(new Page.Cell(Units.count(value), value));
    }
  }
}
