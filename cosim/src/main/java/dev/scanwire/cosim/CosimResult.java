package dev.scanwire.cosim;

import dev.scanwire.cosim.monitor.Finding;
import dev.scanwire.runtime.tester.TestResult;
import java.util.List;
import java.util.Optional;

/**
 * The result of a co-simulation.
 *
 * @param test the tester's verdict and times
 * @param scanCycles the rising scan edges during {@code ateCycles} and {@code underrunCycles}
 * @param mismatches the cells that were wrong at a capture
 * @param careMismatches those of them that are care bits of the original cubes
 * @param sawCaptures false if the chip has no probe, so that only its pins were checked
 * @param sawCrossings false if the structure of the user's own RTL could not be read
 * @param findings what the monitors found wrong
 */
public record CosimResult(
    TestResult test,
    long scanCycles,
    long mismatches,
    long careMismatches,
    boolean sawCaptures,
    boolean sawCrossings,
    List<Finding> findings) {
  /** {@return whether the signature is right and no check found anything} */
  public boolean passed() {
    return test.passed() && findings.isEmpty();
  }

  /** {@return the first capture that saw a wrong cell} */
  public Optional<Finding> firstWrongLoad() {
    return findings.stream().filter(f -> f.kind() == Finding.Kind.WRONG_LOAD).findFirst();
  }
}
