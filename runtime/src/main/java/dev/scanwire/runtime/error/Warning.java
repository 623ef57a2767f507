package dev.scanwire.runtime.error;

import dev.scanwire.runtime.text.Labels;

/**
 * Something that a user should know about a result, though the work went on.
 *
 * @param kind what it is about, for programs
 * @param message the facts and their place, for people
 */
public record Warning(Kind kind, String message) {
  /** What a warning is about. Later versions may add kinds. */
  public enum Kind {
    /** Part of a file was passed over. */
    SKIPPED_TEXT(false),
    /** A flag changes nothing. */
    NO_EFFECT(false),
    /** The cycles before the first load are no part of the test. */
    SET_UP(true),
    /** The chip pulses its clocks in another way than the file. */
    CLOCKING(true),
    /** The order of a strobe and a clock edge is assumed. */
    TIMING(true),
    /** The file drives inputs that the chip does not. */
    INPUTS_LEFT_OUT(true),
    /** The file leaves an input undriven, or a chain unshifted, where the chip cannot. */
    UNDRIVEN_INPUT(true),
    /** The chip's test detects fewer faults than the file's. */
    COVERAGE_LOST(true),
    /**
     * The file expects another level on a scan-out pin, during a capture, than its netlist gives.
     */
    SCAN_OUT_LEVEL(false),
    /** Part of the netlist is X: an undriven net, a black box or a cell that no pattern loads. */
    UNKNOWN_VALUE(false),
    /** A cell or a pin that no library defines is taken to have no function. */
    ASSUMED_CELL(false),
    /** The signature's fold lets the errors of some faults cancel. */
    ALIASING(true),
    /** A part of the result is missing, such as a prediction or a figure from an outside tool. */
    INCOMPLETE_RESULT(false),
    /** The file expects responses that are not read, so nothing checks them. */
    RESPONSES_LEFT_OUT(false),
    /** A kind that a later version wrote into a stream. */
    OTHER(true);

    private final boolean concernsTest;

    Kind(boolean concernsTest) {
      this.concernsTest = concernsTest;
    }

    /** {@return whether it is about what a pass means, so that a stream keeps it and repeats it} */
    public boolean concernsTest() {
      return concernsTest;
    }

    /** The name in JSON and in stream files, such as {@code inputs-left-out}. */
    @Override
    public String toString() {
      return Labels.of(this);
    }
  }
}
