package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Logic;

/**
 * How a chip makes one signature of its responses. The RTL and the expected signature both come
 * from this description.
 *
 * <p>A MISR takes scan-out bits at its input 0, in the order of the serial form. At a capture, a
 * core's first MISR takes the output pins through the fold. After the test, several MISRs are
 * shifted in turn into the collector.
 *
 * @param misr the design of each MISR
 * @param misrs how many there are: one for each handshake of each core
 * @param scanInputs the scan-out bits that a MISR takes in one scan cycle, with the result of
 *     taking them one by one
 * @param fold how the output pins are spread over a MISR's 32 inputs
 * @param collector the register that joins several signatures. Under the MISRs' own polynomial,
 *     like errors in two of them could cancel
 */
@Internal
public record Compactor(Misr misr, int misrs, int scanInputs, Fold fold, Misr collector) {
  private static final Misr CRC_32 = new Misr(0x04C11DB7);
  private static final Misr CRC_32C = new Misr(0x1EDC6F41);

  /** The compactor of a stream's chip. */
  public static Compactor of(TestStream stream) {
    return of(stream.architecture(), stream.fold());
  }

  static Compactor of(ScanArchitecture architecture, Fold fold) {
    int misrs = Math.max(architecture.handshakes(), architecture.cores().size());
    return new Compactor(CRC_32, misrs, architecture.bitsPerScanCycle(), fold, CRC_32C);
  }

  /** A core's logic, with its output pins behind the fold. */
  public Logic folded(Logic logic) {
    return logic.withFold(fold);
  }

  /** Whether the chip has the collector. A lone MISR's signature goes out as it is. */
  public boolean hasCollector() {
    return misrs > 1;
  }

  /** The chip's signature, given that of each MISR. They are shifted in top bit first. */
  int collect(int[] signatures) {
    int all = collector.seed();
    for (int signature : signatures) {
      for (int bit = Integer.SIZE - 1; bit >= 0; bit--) {
        all = collector.step(all, signature >>> bit & 1);
      }
    }
    return hasCollector() ? all : signatures[0];
  }
}
