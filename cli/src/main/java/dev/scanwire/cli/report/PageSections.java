package dev.scanwire.cli.report;

import dev.scanwire.cli.html.CareImage;
import dev.scanwire.cli.html.HandshakeWave;
import dev.scanwire.cli.html.Page;
import dev.scanwire.cli.html.RunHistogram;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.HandshakeTrace;
import dev.scanwire.cosim.Sweep;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;

/** The sections that the pages of {@code compare} and {@code cosim} share. */
public final class PageSections {
  private static final List<Integer> RATIOS = List.of(1, 2, 3, 4, 6, 8, 16);

  private PageSections() {}

  /** A sound chip's times with its own buffer and, if it can have it, the papers'. */
  public static List<Sweep.Point> sweep(TestStream stream, ChipOptions chip) {
    List<Integer> fifos =
        chip.fifo() == 1 || chip.jtag() || chip.pinDelay() > 0
            ? List.of(chip.fifo())
            : List.of(1, chip.fifo());
    try (Progress progress = new Progress("charting", (long) RATIOS.size() * fifos.size())) {
      return Sweep.run(stream, chip.ideal(), RATIOS, fifos, progress::step);
    }
  }

  public static void startRatios(Page page) {
    page.section(
        "Test time against the clock ratio",
        "Each point is a co-simulation. With E symbols for D scan bits at ratio A, the papers bound FDR's time with a buffer of 1 by E/2 + D/A and E + D/A. No decoder beats max(E, D/A).");
  }

  public static void patterns(Page page, CubeSet cubes, String note) {
    page.section("The patterns", note);
    page.add(new CareImage(cubes));
    page.add(new RunHistogram(cubes));
  }

  /**
   * Runs the set-up once more, for the cycles around one, or around the first stall if that is -1.
   */
  public static void handshake(
      Page page, Cosimulation setUp, ChipOptions chip, CodeSpec code, long cycle) {
    HandshakeTrace trace = new HandshakeTrace(chip, HandshakeWave.CYCLES, cycle);
    setUp.watch(trace).run();
    page.section(
        "The handshake",
        "A symbol passes on each rising edge at which in_valid and en are high. Stalls are shaded, and Hi-Z is at mid-level. Cycles count from power-up.");
    page.add(
        new HandshakeWave(
            code + (cycle < 0 ? "" : ", around the first finding, in cycle " + cycle),
            trace.cycles()));
  }
}
