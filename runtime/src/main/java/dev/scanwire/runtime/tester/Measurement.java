package dev.scanwire.runtime.tester;

import java.time.Duration;

/**
 * A tester's own account of a test. Cycles are rising edges of {@code ate_clk}.
 *
 * @param outcome how the test ended
 * @param signature what the chip sent; 0 unless the test is complete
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
  static final Measurement NO_ANSWER = builder(Outcome.NO_ANSWER).build();

  static final Measurement NO_IDENTITY = builder(Outcome.NO_IDENTITY).build();

  /**
   * The account of a tester that has no timer.
   *
   * @param outcome how the test ended
   * @param signature what the chip sent; 0 unless the test is complete
   * @param symbolsTaken those that the chip took; it may finish without the last few
   * @param ateCycles from the first symbol on offer to the last capture, less the underrun cycles
   * @param stallCycles those in which a symbol was on offer and {@code en} was low
   * @param underrunCycles those given with nothing to offer because the link was late
   * @param underruns how often the buffer ran dry, whether the tester kept its clock going or not
   * @param unloadCycles for the last response and the signature
   */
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

  /**
   * Starts a builder. Prefer it to a constructor, since later versions add fields.
   *
   * @param outcome how the test ended
   * @return a builder with the defaults
   */
  public static Builder builder(Outcome outcome) {
    return new Builder(outcome);
  }

  /** Collects the values of {@link Measurement}. For one thread. */
  public static final class Builder {
    private final Outcome outcome;
    private int signature;
    private long symbolsTaken;
    private long ateCycles;
    private long stallCycles;
    private long underrunCycles;
    private long underruns;
    private long unloadCycles;
    private Duration elapsed = Duration.ZERO;
    private Duration dryTime = Duration.ZERO;

    private Builder(Outcome outcome) {
      this.outcome = outcome;
    }

    /**
     * Sets the chip's signature.
     *
     * @param value the 32 bits that it sent; by default 0
     * @return this builder
     */
    public Builder signature(int value) {
      signature = value;
      return this;
    }

    /**
     * Sets how many symbols the chip took.
     *
     * @param value by default 0
     * @return this builder
     */
    public Builder symbolsTaken(long value) {
      symbolsTaken = value;
      return this;
    }

    /**
     * Sets the time from the first symbol to the last capture, less underruns.
     *
     * @param value in tester cycles; by default 0
     * @return this builder
     */
    public Builder ateCycles(long value) {
      ateCycles = value;
      return this;
    }

    /**
     * Sets the time in which a symbol was on offer and {@code en} was low.
     *
     * @param value in tester cycles; by default 0
     * @return this builder
     */
    public Builder stallCycles(long value) {
      stallCycles = value;
      return this;
    }

    /**
     * Sets the time with nothing to offer because the link was late.
     *
     * @param value in tester cycles; by default 0
     * @return this builder
     */
    public Builder underrunCycles(long value) {
      underrunCycles = value;
      return this;
    }

    /**
     * Sets how often the buffer ran dry.
     *
     * @param value by default 0
     * @return this builder
     */
    public Builder underruns(long value) {
      underruns = value;
      return this;
    }

    /**
     * Sets the time for the last response and the signature.
     *
     * @param value in tester cycles; by default 0
     * @return this builder
     */
    public Builder unloadCycles(long value) {
      unloadCycles = value;
      return this;
    }

    /**
     * Sets the time from the first symbol to the result.
     *
     * @param value by the tester's timer; by default zero, for no timer
     * @return this builder
     */
    public Builder elapsed(Duration value) {
      elapsed = value;
      return this;
    }

    /**
     * Sets the time in which the buffer was empty.
     *
     * @param value by the tester's timer; by default zero
     * @return this builder
     */
    public Builder dryTime(Duration value) {
      dryTime = value;
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     */
    public Measurement build() {
      return new Measurement(
          outcome,
          signature,
          symbolsTaken,
          ateCycles,
          stallCycles,
          underrunCycles,
          underruns,
          unloadCycles,
          elapsed,
          dryTime);
    }
  }
}
