package dev.scanwire.link.site;

import dev.scanwire.runtime.error.ScanwireException;
import dev.scanwire.runtime.tester.Abilities;
import dev.scanwire.runtime.tester.TestResult;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One play of a test at one site. It has a result, or the error that left it without one.
 *
 * @param site from 1
 * @param address that of the site's tester
 * @param play from 1, at that site
 * @param finished when the play ended
 * @param abilities the tester's, if it was reached
 * @param result null if there is an error
 * @param error null if there is a result
 * @param resentBytes what link faults made the host send again in this play
 */
public record Part(
    int site,
    String address,
    int play,
    Instant finished,
    @Nullable Abilities abilities,
    @Nullable TestResult result,
    @Nullable ScanwireException error,
    long resentBytes) {
  /** {@return whether the chip is known to be good} */
  public boolean passed() {
    return result != null && result.passed();
  }
}
