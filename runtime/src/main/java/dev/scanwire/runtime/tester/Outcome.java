package dev.scanwire.runtime.tester;

/** How a test ended at the pins. Only a complete one has a signature. */
public enum Outcome {
  /** The chip gave a signature, which may be right or wrong. */
  COMPLETE("the chip gave its signature"),
  /** The chip did not answer after reset. */
  NO_ANSWER("the chip did not answer after reset; check its power, clocks and wiring"),
  /** The chip stopped taking symbols. */
  STALLED("the chip stopped taking symbols"),
  /** The chip took every symbol, and never made its last capture. */
  STARVED("the chip took every symbol and never made its last capture"),
  /** The chip made its last capture, and gave no signature. */
  NO_SIGNATURE("the chip made its last capture and gave no signature"),
  /** The host's own finding, from what a tester read in set-up. */
  NO_IDENTITY(
      "what the chip sent after reset is no identity; sig_out or sig_valid is stuck, in the chip or in its wiring");

  private final String meaning;

  Outcome(String meaning) {
    this.meaning = meaning;
  }

  /** {@return what happened, as a clause for a message} */
  public String meaning() {
    return meaning;
  }
}
