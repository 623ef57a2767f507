package dev.scanwire.cosim.kernel;

import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What is not ideal about a simulated bench. It is immutable.
 *
 * @param seed the same seed gives the same run
 * @param jitter the most that a clock edge strays from its place, as a share of its period: 0 to
 *     0.2
 * @param lateResolution the chance that a synchroniser misses a change just before its edge: 0 to 1
 * @param underruns the chance, in each tester cycle, that the link is late for up to 32 cycles: 0
 *     to 0.5
 * @param hiZSettlePs how long a released pin keeps its last level, in picoseconds
 */
public record Disturbances(
    long seed, double jitter, double lateResolution, double underruns, long hiZSettlePs) {
  /** An ideal bench. */
  public static final Disturbances NONE = new Disturbances(1, 0, 0, 0, 0);

  private static final int LONGEST_UNDERRUN = 32;
  private static final int MOST_SETTLE_CYCLES = 32;

  /**
   * Checks the ranges.
   *
   * @throws InputException if a share or a chance is outside its range
   */
  public Disturbances {
    requireShare(Setting.JITTER, jitter, 0.2);
    requireShare(Setting.LATE_RESOLUTION, lateResolution, 1);
    requireShare(Setting.UNDERRUNS, underruns, 0.5);
  }

  private static void requireShare(Setting setting, double share, double most) {
    if (!(share >= 0 && share <= most)) {
      throw new InputException(Phrase.of("%s must be 0 to %.0f percent", setting, 100 * most));
    }
  }

  /** A generator for one purpose, so that one disturbance does not change another's draws. */
  SplittableRandom random(String purpose) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
  }

  /**
   * Converts the settling time of a released pin.
   *
   * @param clocks gives the tester's period
   * @return the tester edges that come before the pin has settled
   * @throws InputException unless that is 0 to 32
   */
  public int settleCycles(Clocks clocks) {
    long cycles = hiZSettlePs / clocks.atePeriodPs();
    if (cycles < 0 || cycles > MOST_SETTLE_CYCLES) {
      throw new InputException(
          Phrase.of("%s must be 0 to %d tester cycles", Setting.HIZ_SETTLE, MOST_SETTLE_CYCLES));
    }
    return (int) cycles;
  }

  /**
   * Starts a new sequence of link underruns.
   *
   * @return says of each tester cycle in turn whether the link is late in it, and is for one
   *     thread; null if there are no underruns
   */
  public @Nullable BooleanSupplier lateLink() {
    if (underruns == 0) {
      return null;
    }
    SplittableRandom random = random("underruns");
    int[] left = {0};
    return () -> {
      if (left[0] > 0) {
        left[0]--;
        return true;
      }
      left[0] = random.nextDouble() < underruns ? 1 + random.nextInt(LONGEST_UNDERRUN) : 0;
      return false;
    };
  }
}
