package dev.scanwire.runtime.tester;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;

/**
 * The result of playing a stream.
 *
 * @param measurement the tester's own account
 * @param expectedSignature that of a good chip
 * @param wallTime the real time from the first symbol to the result
 * @param coreSignatures of interleaved cores; one is missing if the test did not get that far
 */
public record TestResult(
    Measurement measurement,
    int expectedSignature,
    Duration wallTime,
    List<OptionalInt> coreSignatures) {
  /**
   * The result for one core.
   *
   * @param measurement the tester's own account
   * @param expectedSignature that of a good chip
   * @param wallTime the real time from the first symbol to the result
   */
  public TestResult(Measurement measurement, int expectedSignature, Duration wallTime) {
    this(measurement, expectedSignature, wallTime, List.of());
  }

  /** {@return whether the chip finished the test with the expected signature} */
  public boolean passed() {
    return measurement.outcome() == Outcome.COMPLETE
        && measurement.signature() == expectedSignature;
  }

  /** {@return the time by the tester's timer, or by the host's clock if the tester has none} */
  public Duration measuredTime() {
    return measurement.elapsed().isZero() ? wallTime : measurement.elapsed();
  }
}
