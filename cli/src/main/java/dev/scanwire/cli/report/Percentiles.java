package dev.scanwire.cli.report;

import java.time.Duration;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/** Times, and their percentiles by nearest rank. */
public final class Percentiles {
  private final LongStream.Builder nanos = LongStream.builder();

  public void add(Duration time) {
    nanos.add(time.toNanos());
  }

  /** Reports them, once. There must be at least one. */
  public void addTo(Report report, String key, String label) {
    long[] sorted = nanos.build().sorted().toArray();
    Report figures = new Report();
    StringJoiner line = new StringJoiner(", ");
    for (int percent : new int[] {0, 50, 90, 99, 100}) {
      int rank = (int) Math.max(1, ((long) sorted.length * percent + 99) / 100);
      double seconds = (double) sorted[rank - 1] / 1e9;
      String name = percent == 0 ? "min" : percent == 100 ? "max" : "p" + percent;
      figures.put(name, seconds);
      line.add(name + " " + Units.seconds(seconds));
    }
    report.put(key, figures).line(label, "%s", line);
  }
}
