package dev.scanwire.cli.report;

import dev.scanwire.cli.html.Page;
import dev.scanwire.cli.html.RatioChart;
import dev.scanwire.cli.html.Scatter;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.compare.Comparison;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The figures of {@code compare --html}. */
public final class ComparisonCharts {
  private ComparisonCharts() {}

  public static void add(Page page, Comparison comparison, Settings settings, CubeSet cubes) {
    List<Comparison.Row> rows = comparison.rows();
    Comparison.Plain plain = comparison.plain();
    page.section(
        "What a smaller stream costs",
        "Lower and further left is better. A code is blue if no other beats it on both axes.");
    page.add(
        scatter(
            "Test time",
            "tester cycles",
            comparison,
            row -> (double) row.result().test().measurement().ateCycles(),
            (double) plain.ateCycles()));
    page.add(
        scatter(
            "Scan power",
            "mean WTM",
            comparison,
            row -> row.power().average(),
            plain.power().average()));
    page.add(
        scatter(
            "Area",
            "gates, a flip-flop as four",
            comparison,
            row -> (double) row.area().weight(),
            0));
    TestStream smallest =
        Collections.min(rows, Comparator.comparingLong(row -> row.stream().symbols().testerBits()))
            .stream();
    PageSections.startRatios(page);
    Stream.of(smallest, find(rows, stream -> stream.code().name().equals("fdr")).orElse(smallest))
        .distinct()
        .forEach(
            stream ->
                page.add(
                    new RatioChart(
                        stream.code().toString(),
                        PageSections.sweep(stream, settings.sound(stream).chip()))));
    PageSections.patterns(page, cubes, "The cubes as they were read, before any fill.");
    TestStream shown =
        find(rows, stream -> stream.symbols().alphabet() == Alphabet.TERNARY).orElse(smallest);
    ChipOptions chip = settings.sound(shown).chip();
    PageSections.handshake(page, new Cosimulation(shown, chip), chip, shown.code(), -1);
  }

  private static Optional<TestStream> find(
      List<Comparison.Row> rows, Predicate<TestStream> wanted) {
    return rows.stream().map(Comparison.Row::stream).filter(wanted).findFirst();
  }

  /**
   * The uncompressed set is left out where its value is 0, which a logarithmic axis cannot show.
   */
  private static Scatter scatter(
      String caption,
      String axis,
      Comparison comparison,
      ToDoubleFunction<Comparison.Row> value,
      double plain) {
    List<Scatter.Point> points = new ArrayList<>();
    for (Comparison.Row row : comparison.rows()) {
      String name = row.stream().code().name();
      boolean shared =
          comparison.rows().stream()
                  .filter(other -> other.stream().code().name().equals(name))
                  .count()
              > 1;
      points.add(
          new Scatter.Point(
              shared ? row.stream().code().toString().replaceAll("mapped=.*", "mapped") : name,
              (double) row.stream().symbols().testerBits(),
              value.applyAsDouble(row)));
    }
    if (plain > 0) {
      points.add(new Scatter.Point("uncompressed", (double) comparison.plain().bits(), plain));
    }
    return new Scatter(caption, "tester bits", axis, points);
  }
}
