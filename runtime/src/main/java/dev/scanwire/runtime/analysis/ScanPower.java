package dev.scanwire.runtime.analysis;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.Responses;
import dev.scanwire.runtime.stream.TestStream;
import java.util.DoubleSummaryStatistics;

/**
 * Scan-in power as the weighted transitions metric (WTM) of Chandra and Chakrabarty, "A Unified
 * Approach to Reduce SOC Test Data Volume, Scan Power and Testing Time". Each change between
 * neighbouring bits counts once for every cell that it is shifted through.
 *
 * @param peak the greatest WTM of a pattern
 * @param average the mean over the patterns
 */
public record ScanPower(long peak, double average) {
  /**
   * {@return the power of the patterns as the stream's decoder fills them}
   *
   * @param stream the encoded test
   */
  public static ScanPower of(TestStream stream) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (Loads loads = stream.loads(); loads.next(); ) {
      if (loads.pattern() >= 0) {
        all.accept((double) weightedTransitions(stream.chains(), loads.serial()));
      }
    }
    return of(all);
  }

  /**
   * {@return the scan-out power of a stream that has its logic} A change between two cells of a
   * response counts once for every cell that it passes on its way out.
   *
   * @param stream the encoded test
   * @throws java.util.NoSuchElementException if the stream has no logic
   */
  public static ScanPower ofResponses(TestStream stream) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    Chains chains = stream.chains();
    Responses.forEach(
        stream,
        (load, response, pins) -> {
          long sum = 0;
          for (int chain = 0; chain < chains.count(); chain++) {
            int padding = chains.shifts(chain) - chains.length(chain);
            for (int cell = 1; cell < chains.length(chain); cell++) {
              boolean change =
                  response.isOne(chains.position(chain, padding + cell))
                      != response.isOne(chains.position(chain, padding + cell - 1));
              sum += change ? cell : 0;
            }
          }
          all.accept((double) sum);
        });
    return of(all);
  }

  /**
   * {@return the power of a set in which any X that is left is 0}
   *
   * @param filled the loads
   */
  public static ScanPower of(CubeSet filled) {
    return of(Chains.single(filled.width()), filled);
  }

  /**
   * {@return the power of loads in the order in which the decoder gives their bits, with padding}
   *
   * @param chains those that they are for
   * @param filled the loads
   */
  public static ScanPower of(Chains chains, CubeSet filled) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    filled.forEach(load -> all.accept((double) weightedTransitions(chains, load)));
    return of(all);
  }

  /** No WTM needs more than 48 bits, so a double holds each exactly. */
  private static ScanPower of(DoubleSummaryStatistics all) {
    return new ScanPower((long) Math.max(0, all.getMax()), all.getAverage());
  }

  /** The sum over the chains. A change within the padding goes through the whole chain. */
  private static long weightedTransitions(Chains chains, Cube serial) {
    if (chains.longest() == chains.serialWidth()) {
      // The serial form is that of one chain, which can be counted a word at a time.

      return weightedTransitions(serial);
    }
    long sum = 0;
    for (int chain = 0; chain < chains.count(); chain++) {
      int shifts = chains.shifts(chain);
      for (int shift = 1; shift < shifts; shift++) {
        if (serial.isOne(chains.position(chain, shift))
            != serial.isOne(chains.position(chain, shift - 1))) {
          sum += Math.min(chains.length(chain), shifts - shift);
        }
      }
    }
    return sum;
  }

  /**
   * {@return the WTM of one load of one chain}
   *
   * @param load its bits, with the first to be shifted in column 0
   */
  public static long weightedTransitions(Cube load) {
    long sum = 0;
    long before = load.valueWord(0) & 1;
    for (int word = 0; word < load.words(); word++) {
      long bits = load.valueWord(word);
      int left = load.width() - 64 * word;
      long changes = (bits ^ (bits << 1 | before)) & -1L >>> -Math.min(left, 64);
      for (; changes != 0; changes &= changes - 1) {
        sum += left - Long.numberOfTrailingZeros(changes);
      }
      before = bits >>> 63;
    }
    return sum;
  }
}
