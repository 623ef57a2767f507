package dev.scanwire.cosim;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.runtime.analysis.TimeBounds;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;

/** The test time of one stream over clock ratios and buffer depths. */
public final class Sweep {
  /**
   * One co-simulation, and what the papers say of it.
   *
   * @param ratio the scan frequency over the tester's
   * @param fifo the buffer's depth, in symbols
   * @param result the run
   * @param bounds the papers' bounds at that ratio
   */
  public record Point(int ratio, int fifo, CosimResult result, TimeBounds bounds) {}

  private Sweep() {}

  /**
   * Co-simulates every pair of a ratio and a depth, in parallel.
   *
   * @param stream the encoded test
   * @param base the other options
   * @param ratios scan frequencies over the tester's
   * @param fifos buffer depths, in symbols
   * @param onPoint is called after each run, from any thread
   * @return the points, by ratio and then by depth
   */
  public static List<Point> run(
      TestStream stream,
      ChipOptions base,
      List<Integer> ratios,
      List<Integer> fifos,
      Runnable onPoint) {
    List<ChipOptions> chips = new ArrayList<>();
    for (int ratio : ratios) {
      fifos.forEach(
          fifo -> chips.add(base.withTiming(Clocks.aligned(base.clocks().ateHz(), ratio), fifo)));
    }
    return chips.parallelStream()
        .map(
            chip -> {
              int ratio = chip.clocks().ratio();
              CosimResult result = new Cosimulation(stream, chip).run();
              onPoint.run();
              return new Point(ratio, chip.fifo(), result, TimeBounds.of(stream, ratio));
            })
        .toList();
  }
}
