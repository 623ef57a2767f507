package dev.scanwire.runtime.tester;

/** How a test ended at the pins. Only a complete one has a signature. */
public enum Outcome {
  COMPLETE("the chip gave its signature"),
  NO_ANSWER("the chip did not answer after reset; check its power, clocks and wiring"),
  STALLED("the chip stopped taking symbols"),
  STARVED("the chip took every symbol and never made its last capture"),
  NO_SIGNATURE("the chip made its last capture and gave no signature"),
  /** The host's own finding, from what a tester read in set-up. */
  NO_IDENTITY(
      "what the chip sent after reset is no identity; sig_out or sig_valid is stuck, in the chip or in its wiring");

  private final String meaning;

  Outcome(String meaning) {
    this.meaning = meaning;
  }

  /** A clause for people. */
  public String meaning() {
    return meaning;
  }
}
