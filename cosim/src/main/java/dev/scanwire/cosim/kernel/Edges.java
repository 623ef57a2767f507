package dev.scanwire.cosim.kernel;

import dev.scanwire.hdl.chip.Clocks;
import java.util.SplittableRandom;

/**
 * The rising edges of both clocks in one tester cycle, in order of time. The last is the tester's
 * own. The {@link Kernel} reuses the object, so it is valid only during {@link Session#cycle}, on
 * that thread.
 */
public final class Edges {
  /** The bit for the tester's clock in a mask of clocks. */
  public static final int ATE = 1;

  /** The bit for the scan clock in a mask of clocks. */
  public static final int SCAN = 2;

  private final long atePeriod;
  private final long scanPeriod;
  private final double jitter;
  private final boolean repeats;
  private final SplittableRandom random;
  private final int[] clocks;
  private final long[] offsets;
  private int count;
  private int scanEdges;

  /** The nominal time of this cycle's tester edge. Offsets count from it. */
  private long origin;

  private long nextScanNominal;
  private long nextScan;

  /** {@code jitter} is the most that an edge strays from its place, as a part of its period. */
  Edges(Clocks timing, double jitter, SplittableRandom random) {
    atePeriod = timing.atePeriodPs();
    scanPeriod = timing.scanPeriodPs();
    this.jitter = jitter;
    this.random = random;
    repeats = timing.isAligned() && jitter == 0;
    clocks = new int[(int) (2 * atePeriod / scanPeriod) + 4];
    offsets = new long[clocks.length];
    nextScanNominal = scanPeriod + timing.phasePs();
    nextScan = nextScanNominal;
  }

  /** Moves on to the next tester cycle. */
  void advance() {
    origin += atePeriod;
    if (repeats && count > 0) {
      return;
    }
    nextScanNominal -= atePeriod;
    nextScan -= atePeriod;
    long ate = stray(atePeriod);
    count = scanEdges = 0;
    boolean together = false;
    while (nextScan <= ate) {
      together = nextScan == ate;
      add(together ? ATE | SCAN : SCAN, nextScan);
      scanEdges++;
      nextScanNominal += scanPeriod;
      nextScan = nextScanNominal + stray(scanPeriod);
    }
    if (!together) {
      add(ATE, ate);
    }
  }

  private long stray(long period) {
    return jitter == 0 ? 0 : (long) ((2 * random.nextDouble() - 1) * jitter * (double) period);
  }

  private void add(int rising, long offset) {
    clocks[count] = rising;
    offsets[count++] = offset;
  }

  /** {@return the number of instants in this cycle at which a clock rises; at least 1} */
  public int count() {
    return count;
  }

  int scanEdges() {
    return scanEdges;
  }

  /**
   * Tells which clocks rise.
   *
   * @param edge from 0 up to {@link #count}
   * @return {@link #ATE}, {@link #SCAN} or both
   */
  public int clocks(int edge) {
    return clocks[edge];
  }

  /**
   * Tells when they rise.
   *
   * @param edge from 0 up to {@link #count}
   * @return picoseconds since power-up, with any jitter
   */
  public long timePs(int edge) {
    return origin + offsets[edge];
  }
}
