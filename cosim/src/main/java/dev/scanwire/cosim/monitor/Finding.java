package dev.scanwire.cosim.monitor;

import dev.scanwire.runtime.text.Labels;
import java.util.List;

/**
 * Something that went wrong in a co-simulation. Patterns and cells count from 0, as they stand in
 * the original set.
 *
 * @param kind the check that failed
 * @param cycle the tester cycle, counted from power-up as in a waveform; -1 for a fault in the
 *     structure
 * @param pattern the one being loaded; -1 if there is none
 * @param cell the scan cell, or -1 if it concerns no single one; with several cores, {@code detail}
 *     names the core
 * @param signals the signals to look at in a waveform
 * @param detail what happened, as a clause for people
 */
public record Finding(
    Kind kind, long cycle, int pattern, int cell, List<String> signals, String detail) {
  /** Which check it comes from. */
  public enum Kind {
    /** A signal passes from one clock domain to another without a proper synchroniser. */
    UNSYNCHRONISED_CROSSING,
    /** The tester saw a symbol accepted, but it did not enter the chip's buffer. */
    LOST_SYMBOL,
    /**
     * A symbol entered the buffer without the tester seeing that, or was taken from an empty one.
     */
    DOUBLED_SYMBOL,
    /** The decoder got another symbol than the tester sent. */
    MISREAD_SYMBOL,
    /** A symbol entered a full buffer. */
    OVERFLOW,
    /** The tester sent Hi-Z in a code that has only 0 and 1. */
    HI_Z_ON_BINARY,
    /** An output of the chip was neither 0 nor 1. */
    UNKNOWN_LEVEL,
    /**
     * A capture came after the wrong number of shifts, or the test had the wrong number of
     * captures.
     */
    CAPTURE_COUNT,
    /** A scan cell held the wrong value at a capture. */
    WRONG_LOAD,
    /** The test stopped before its end. */
    DEADLOCK;

    /** {@return the name as reports give it, such as {@code lost-symbol}} */
    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  /** {@return one line with all of the above} */
  @Override
  public String toString() {
    return kind
        + (cycle < 0 ? "" : " in cycle " + cycle)
        + (pattern < 0 ? "" : ", pattern " + pattern)
        + (cell < 0 ? "" : ", cell " + cell)
        + ": "
        + detail
        + " ["
        + String.join(", ", signals)
        + "]";
  }
}
