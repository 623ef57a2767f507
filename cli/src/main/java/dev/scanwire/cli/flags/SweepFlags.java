package dev.scanwire.cli.flags;

import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.Sweep;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.analysis.TimeBounds;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags and the table of {@code cosim --sweep}. */
public final class SweepFlags {
  @Option(
      names = "--sweep",
      description = "Give the test time over clock ratios and buffer depths.")
  private boolean wanted;

  @Option(
      names = "--ratios",
      paramLabel = "A",
      split = ",",
      defaultValue = "1,2,3,4,6,8,16",
      description = "For --sweep. Default: ${DEFAULT-VALUE}.")
  private List<Integer> ratios;

  @Option(
      names = "--fifos",
      paramLabel = "N",
      split = ",",
      defaultValue = "1,4,16,64",
      description = "For --sweep. Default: ${DEFAULT-VALUE}.")
  private List<Integer> fifos;

  public boolean isWanted() {
    return wanted;
  }

  public List<Sweep.Point> run(Report report, TestStream stream, ChipOptions options) {
    List<Sweep.Point> points;
    try (Progress progress = new Progress("sweeping", (long) ratios.size() * fifos.size())) {
      points = Sweep.run(stream, options, ratios, fifos, progress::step);
    }
    List<Report> each = points.stream().map(SweepFlags::point).toList();
    report.put("sweep", each).rows(each);
    List<String> heads = new ArrayList<>(List.of("ratio"));
    fifos.forEach(fifo -> heads.add("fifo " + fifo));
    heads.addAll(List.of("papers' least", "papers' most", "limit"));
    List<List<String>> rows = new ArrayList<>();
    for (int from = 0; from < points.size(); from += fifos.size()) {
      rows.add(row(points.subList(from, from + fifos.size())));
    }
    report.text("").text("Test time in tester cycles").table(heads, rows).text("");
    return points;
  }

  private static List<String> row(List<Sweep.Point> points) {
    List<String> row = new ArrayList<>(List.of(String.valueOf(points.get(0).ratio())));
    for (Sweep.Point point : points) {
      row.add(
          point.result().passed()
              ? Units.count(point.result().test().measurement().ateCycles())
              : "fail");
    }
    TimeBounds bounds = points.get(0).bounds();
    Stream.of(bounds.cycles().least(), bounds.cycles().most(), bounds.floor())
        .forEach(cycles -> row.add(Units.count(Math.round(cycles))));
    return row;
  }

  private static Report point(Sweep.Point point) {
    Measurement measurement = point.result().test().measurement();
    return new Report()
        .put("ratio", point.ratio())
        .put("fifo", point.fifo())
        .put("ateCycles", measurement.ateCycles())
        .put("stallCycles", measurement.stallCycles())
        .put("lowerBound", point.bounds().cycles().least())
        .put("upperBound", point.bounds().cycles().most())
        .put("limit", point.bounds().floor())
        .put("verdict", point.result().passed() ? "pass" : "fail");
  }
}
