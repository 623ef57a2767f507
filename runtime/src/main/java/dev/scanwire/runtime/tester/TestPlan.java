package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.Symbols;

/**
 * What a tester must know before the first symbol.
 *
 * @param symbols how many will come
 * @param captures the count to load into the chip, 1 to 2^32 - 1. Interleaved cores have their
 *     counts in the stream, and take this as the choice of a signature
 * @param patience the tester cycles that the chip may go without progress before it has failed
 * @param setupPatience the tester cycles in which the chip must give its identity after reset
 * @param handshakePerChannel whether several channels each have their own {@code in_valid} and
 *     {@code en}
 */
public record TestPlan(
    Alphabet alphabet,
    long symbols,
    long captures,
    long patience,
    long setupPatience,
    int channels,
    boolean handshakePerChannel) {
  /** A plan for one channel. */
  public TestPlan(
      Alphabet alphabet, long symbols, long captures, long patience, long setupPatience) {
    this(alphabet, symbols, captures, patience, setupPatience, 1, false);
  }

  /** The set-up word that asks interleaved cores for the first one's own signature. */
  private static final long FIRST_CORE = 2;

  /** Set-up moves 32 bits each way, through two synchronisers. */
  private static final int SETUP_SCAN_CYCLES = 4096;

  /** Scan cycles that a decoder may spend on the symbols in its buffer, besides shifting. */
  private static final int CYCLES_PER_BUFFERED_SYMBOL = 72;

  /**
   * The plan for a stream. Its patience covers a chip that expands the whole test from one word.
   *
   * @param slowness how many tester cycles one scan cycle may take; 1 if the chip is no slower
   */
  public static TestPlan of(TestStream stream, long slowness) {
    return of(stream, stream.symbols(), slowness);
  }

  /** {@code symbols} are what the tester is sent. */
  static TestPlan of(TestStream stream, Symbols symbols, long slowness) {
    long scanCycles =
        1024
            + stream.parts().stream()
                .mapToLong(part -> 2 * (part.patterns() + 64L) * part.chains().serialWidth())
                .sum()
            + 2L * Integer.SIZE * (stream.chains().handshakes() - 1 + stream.cores().size())
            + CYCLES_PER_BUFFERED_SYMBOL * Math.min(symbols.size(), 1024);
    return new TestPlan(
        symbols.alphabet(),
        symbols.size(),
        stream.architecture().setupWord(stream.captures()),
        scanCycles * slowness,
        SETUP_SCAN_CYCLES * slowness,
        stream.chains().channels(),
        stream.architecture().hasHandshakePerChannel());
  }

  /** The same test, ended after so many captures. */
  TestPlan endingAfter(long count) {
    return new TestPlan(
        alphabet, symbols, count, patience, setupPatience, channels, handshakePerChannel);
  }

  /** The same test of interleaved cores, which ends with one core's own signature. */
  TestPlan forCore(int core) {
    return endingAfter(FIRST_CORE + core);
  }
}
