package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.Symbols;

/**
 * What a tester must know before the first symbol.
 *
 * @param alphabet the levels that the symbols have
 * @param symbols how many will come
 * @param captures the count to load into the chip, 1 to 2^32 - 1. Interleaved cores have their
 *     counts in the stream, and take this as the choice of a signature
 * @param patience the tester cycles that the chip may go without progress before it has failed
 * @param setupPatience the tester cycles in which the chip must give its identity after reset
 * @param channels how many data pins carry the symbols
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
  /**
   * A plan for one channel.
   *
   * @param alphabet the levels that the symbols have
   * @param symbols how many will come
   * @param captures the count to load into the chip, 1 to 2^32 - 1. Interleaved cores have their
   *     counts in the stream, and take this as the choice of a signature
   * @param patience the tester cycles that the chip may go without progress before it has failed
   * @param setupPatience the tester cycles in which the chip must give its identity after reset
   */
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
   * {@return the plan for a stream} Its patience covers a chip that expands the whole test from one
   * word.
   *
   * @param stream the encoded test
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
    ScanArchitecture architecture = stream.architecture();
    return builder(symbols.alphabet(), symbols.size())
        .captures(architecture.setupWord(stream.captures()))
        .patience(scanCycles * slowness)
        .setupPatience(SETUP_SCAN_CYCLES * slowness)
        .channels(architecture.channels())
        .handshakePerChannel(architecture.hasHandshakePerChannel())
        .build();
  }

  /** The same test, ended after so many captures. */
  TestPlan endingAfter(long count) {
    return toBuilder().captures(count).build();
  }

  /** The same test of interleaved cores, which ends with one core's own signature. */
  TestPlan forCore(int core) {
    return endingAfter(FIRST_CORE + core);
  }

  /**
   * Starts a builder. Prefer it to a constructor, since later versions add fields.
   *
   * @param alphabet the levels that the symbols have
   * @param symbols how many will come
   * @return a builder with the defaults
   */
  public static Builder builder(Alphabet alphabet, long symbols) {
    return new Builder(alphabet, symbols);
  }

  /**
   * Starts a changed copy.
   *
   * @return a builder with these values
   */
  public Builder toBuilder() {
    Builder copy = builder(alphabet, symbols);
    copy.captures = captures;
    copy.patience = patience;
    copy.setupPatience = setupPatience;
    copy.channels = channels;
    copy.handshakePerChannel = handshakePerChannel;
    return copy;
  }

  /** Collects the values of {@link TestPlan}. For one thread. */
  public static final class Builder {
    private final Alphabet alphabet;
    private final long symbols;
    private long captures = 1;
    private long patience = SETUP_SCAN_CYCLES;
    private long setupPatience = SETUP_SCAN_CYCLES;
    private int channels = 1;
    private boolean handshakePerChannel;

    private Builder(Alphabet alphabet, long symbols) {
      this.alphabet = alphabet;
      this.symbols = symbols;
    }

    /**
     * Sets the word that is sent in set-up.
     *
     * @param value the capture count, 1 to 2<sup>32</sup> - 1; by default 1
     * @return this builder
     */
    public Builder captures(long value) {
      captures = value;
      return this;
    }

    /**
     * Sets how long the chip may go without progress.
     *
     * @param value in tester cycles; by default 4096
     * @return this builder
     */
    public Builder patience(long value) {
      patience = value;
      return this;
    }

    /**
     * Sets how long the chip may take to give its identity.
     *
     * @param value in tester cycles; by default 4096
     * @return this builder
     */
    public Builder setupPatience(long value) {
      setupPatience = value;
      return this;
    }

    /**
     * Sets how many data pins carry the symbols.
     *
     * @param value by default 1
     * @return this builder
     */
    public Builder channels(int value) {
      channels = value;
      return this;
    }

    /**
     * Sets whether each channel has its own {@code in_valid} and {@code en}.
     *
     * @param value by default false
     * @return this builder
     */
    public Builder handshakePerChannel(boolean value) {
      handshakePerChannel = value;
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     */
    public TestPlan build() {
      return new TestPlan(
          alphabet, symbols, captures, patience, setupPatience, channels, handshakePerChannel);
    }
  }
}
