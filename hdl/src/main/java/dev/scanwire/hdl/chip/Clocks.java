package dev.scanwire.hdl.chip;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;

/**
 * The two clocks. In simulation both rise a whole period after time 0, and then once a period; the
 * scan clock is later by its phase.
 *
 * @param ateHz the tester's frequency, 1 kHz to 100 GHz, in hertz
 * @param scanHz the scan frequency, in hertz
 * @param ratio the scan edges in one tester period if the clocks are phase-aligned, and else 0
 * @param phaseDegrees of the scan clock's own period
 */
public record Clocks(long ateHz, long scanHz, int ratio, double phaseDegrees) {
  /** The tester's default frequency, in hertz. */
  public static final long DEFAULT_ATE_HZ = 20_000_000;

  /** The default scan frequency over the tester's. */
  public static final int DEFAULT_RATIO = 4;

  private static final long LEAST_HZ = 1_000;
  private static final long MOST_HZ = 100_000_000_000L;
  private static final int MOST_RATIO = 1024;

  /**
   * {@return clocks that rise together, of which the scan clock is a whole multiple of the
   * tester's}
   *
   * @param ateHz the tester's frequency, 1 kHz to 100 GHz, in hertz
   * @param ratio that multiple, 1 to 1024
   * @throws InputException if a value is out of range
   */
  public static Clocks aligned(long ateHz, int ratio) {
    if (ratio < 1 || ratio > MOST_RATIO) {
      throw new InputException(
          Phrase.of("%s must be 1 to %s, not %s", Setting.RATIO, MOST_RATIO, ratio));
    }
    return new Clocks(checked(ateHz), checked(ateHz * ratio), ratio, 0);
  }

  /**
   * {@return two clocks with no fixed relation}
   *
   * @param ateHz the tester's frequency, 1 kHz to 100 GHz, in hertz
   * @param scanHz the scan frequency, in hertz
   * @param phaseDegrees how late the scan clock starts, from 0 up to 360
   * @throws InputException if a value is out of range, or one clock is over 1024 times the other
   */
  public static Clocks unrelated(long ateHz, long scanHz, double phaseDegrees) {
    if (checked(ateHz) > MOST_RATIO * checked(scanHz) || scanHz > MOST_RATIO * ateHz) {
      throw new InputException("one clock may be at most " + MOST_RATIO + " times the other");
    }
    if (!(phaseDegrees >= 0 && phaseDegrees < 360)) {
      throw new InputException(
          Phrase.of("%s must be from 0 up to 360 degrees, not %s", Setting.PHASE, phaseDegrees));
    }
    return new Clocks(ateHz, scanHz, 0, phaseDegrees);
  }

  private static long checked(long hz) {
    if (hz < LEAST_HZ || hz > MOST_HZ) {
      throw new InputException("a clock must run at 1 kHz to 100 GHz, not " + hz + " Hz");
    }
    return hz;
  }

  /** {@return whether the clocks rise together, at a whole ratio} */
  public boolean isAligned() {
    return ratio > 0;
  }

  /** {@return the scan frequency over the tester's} */
  public double speedUp() {
    return (double) scanHz / (double) ateHz;
  }

  /** {@return how many tester cycles one scan cycle can span} */
  public long slowness() {
    return (ateHz + scanHz - 1) / scanHz;
  }

  /** {@return the tester clock's period, in picoseconds} */
  public long atePeriodPs() {
    return isAligned() ? ratio * scanPeriodPs() : periodPs(ateHz);
  }

  /** {@return the scan clock's period, in picoseconds} */
  public long scanPeriodPs() {
    return periodPs(scanHz);
  }

  /** {@return how late the scan clock starts, in picoseconds} */
  public long phasePs() {
    return Math.round((double) scanPeriodPs() * phaseDegrees / 360);
  }

  /** Even, so that a half period is a whole number too. */
  private static long periodPs(long hz) {
    return 2 * Math.round(0.5e12 / (double) hz);
  }

  /**
   * {@return these clocks under a tester of another frequency} Aligned clocks keep their ratio, and
   * an unrelated scan clock its frequency.
   *
   * @param hz in hertz
   * @throws InputException if it is out of range
   */
  public Clocks withAteHz(long hz) {
    return isAligned() ? aligned(hz, ratio) : unrelated(hz, scanHz, phaseDegrees);
  }
}
