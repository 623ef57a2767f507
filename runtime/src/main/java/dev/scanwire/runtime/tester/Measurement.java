package dev.scanwire.runtime.tester;

import java.time.Duration;

/**
 * A tester's own account of a test. Cycles are rising edges of {@code ate_clk}.
 *
 * @param symbolsTaken those that the chip took; it may finish without the last few
 * @param ateCycles from the first symbol on offer to the last capture, less the underrun cycles
 * @param stallCycles those in which a symbol was on offer and {@code en} was low
 * @param underrunCycles those given with nothing to offer because the link was late
 * @param underruns how often the buffer ran dry, whether the tester kept its clock going or not
 * @param unloadCycles for the last response and the signature
 * @param elapsed by the tester's timer, from the first symbol to the result; zero without one
 * @param dryTime the part of that in which the buffer was empty
 */
public record Measurement(
    Outcome outcome,
    int signature,
    long symbolsTaken,
    long ateCycles,
    long stallCycles,
    long underrunCycles,
    long underruns,
    long unloadCycles,
    Duration elapsed,
    Duration dryTime) {
  /** A test that ended before its first symbol. */
  static final Measurement NO_ANSWER = new Measurement(Outcome.NO_ANSWER, 0, 0, 0, 0, 0, 0, 0);

  static final Measurement NO_IDENTITY = new Measurement(Outcome.NO_IDENTITY, 0, 0, 0, 0, 0, 0, 0);

  /** The account of a tester that has no timer. */
  public Measurement(
      Outcome outcome,
      int signature,
      long symbolsTaken,
      long ateCycles,
      long stallCycles,
      long underrunCycles,
      long underruns,
      long unloadCycles) {
    this(
        outcome,
        signature,
        symbolsTaken,
        ateCycles,
        stallCycles,
        underrunCycles,
        underruns,
        unloadCycles,
        Duration.ZERO,
        Duration.ZERO);
  }
}
