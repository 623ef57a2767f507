package dev.scanwire.cli.flags;

import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Kernel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is not ideal about a simulated bench. */
public final class BenchFlags {
  public static final List<String> NAMES =
      List.of(
          "--jitter",
          "--late-resolution",
          "--underruns",
          "--hiz-settle",
          "--hiz-wait",
          "--reset-at");

  @Option(names = "--seed", paramLabel = "N", description = "For all that is random. Default: 1.")
  private long seed = Disturbances.NONE.seed();

  @Option(
      names = "--jitter",
      paramLabel = "PERCENT",
      converter = Units.Share.class,
      description = "Move each clock edge by up to this much of its period.")
  private double jitter;

  @Option(
      names = "--late-resolution",
      paramLabel = "PERCENT",
      converter = Units.Share.class,
      description = "The chance that a synchroniser misses a change just before its edge.")
  private double lateResolution;

  @Option(
      names = "--underruns",
      paramLabel = "PERCENT",
      converter = Units.Share.class,
      description = "The chance in each cycle that the tester runs dry for a while.")
  private double underruns;

  @Option(
      names = "--hiz-settle",
      paramLabel = "TIME",
      converter = Units.Picoseconds.class,
      description = "How long a released pin keeps its level, such as 80ns.")
  private long hiZSettlePs;

  @Option(
      names = "--hiz-wait",
      paramLabel = "CYCLES",
      description = "How long the tester waits before it offers Hi-Z. Default: long enough.")
  private @Nullable Integer hiZWait;

  @Option(
      names = "--reset-at",
      paramLabel = "CYCLE",
      description = "Reset the chip in this cycle, and play the test again.")
  private @Nullable Long resetCycle;

  private long cycles;

  private final Kernel.Observer counter =
      new Kernel.Observer() {
        @Override
        public void edge(int clocks, int sample) {}

        @Override
        public void cycle(int driven, int sensed) {
          cycles++;
        }
      };

  public boolean isRandom() {
    return jitter > 0 || lateResolution > 0 || underruns > 0;
  }

  public void applyTo(Cosimulation cosimulation) {
    cosimulation.disturb(new Disturbances(seed, jitter, lateResolution, underruns, hiZSettlePs));
    if (hiZWait != null) {
      cosimulation.waitForHiZ(hiZWait);
    }
    if (resetCycle != null) {
      cosimulation.resetAt(resetCycle).watch(counter);
    }
  }

  /** Whether a run has ended before the cycle of its reset. */
  public boolean missedTheReset() {
    return resetCycle != null && cycles <= resetCycle;
  }
}
