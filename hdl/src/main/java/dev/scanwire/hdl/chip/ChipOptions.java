package dev.scanwire.hdl.chip;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.tester.PinTester;
import java.util.Set;

/**
 * The choices in a chip that its stream does not settle.
 *
 * <pre>{@code
 * ChipOptions chip = ChipOptions.builder().clocks(Clocks.aligned(50_000_000, 2)).fifo(32).build();
 * }</pre>
 *
 * @param clocks the tester's clock and the scan clock
 * @param fifo the symbols that the buffer between the domains holds
 * @param counterBits the width of the run counter, in a decoder that has one
 * @param pinDelay the tester cycles that a round trip over the cable takes
 * @param detector how the chip senses Hi-Z
 * @param flaws the design errors to build in; usually none
 * @param jtag whether the tester reaches the chip through a TAP
 * @param decoder where the decoder comes from
 */
public record ChipOptions(
    Clocks clocks,
    int fifo,
    int counterBits,
    int pinDelay,
    DetectorForm detector,
    Set<Flaw> flaws,
    boolean jtag,
    DecoderSource decoder) {
  /** The buffer's default depth, in symbols. */
  public static final int DEFAULT_FIFO = 16;

  /** The run counter's default width. */
  public static final int DEFAULT_COUNTER_BITS = 24;

  /** A 20 MHz tester, an aligned scan clock of four times that, and the built-in decoder. */
  public static final ChipOptions DEFAULTS = builder().build();

  /** A shallower buffer would run dry while its pointers pass through synchronisers. */
  private static final int LEAST_SYNCHRONISED_FIFO = 8;

  /**
   * Checks the values, whose ranges {@link Builder} gives.
   *
   * @param clocks the tester's clock and the scan clock
   * @param fifo the symbols that the buffer between the domains holds
   * @param counterBits the width of the run counter, in a decoder that has one
   * @param pinDelay the tester cycles that a round trip over the cable takes
   * @param detector how the chip senses Hi-Z
   * @param flaws the design errors to build in; usually none
   * @param jtag whether the tester reaches the chip through a TAP
   * @param decoder where the decoder comes from
   * @throws InputException if one is out of range, or they do not go together
   */
  public ChipOptions {
    requireRange(Setting.FIFO, fifo, 1, 1024);
    requireRange(Setting.COUNTER_BITS, counterBits, 2, 60);
    requireRange(Setting.PIN_DELAY, pinDelay, 0, PinTester.RESET_CYCLES - 1);
    if (pinDelay >= fifo) {
      throw new InputException(
          Phrase.of(
              "%s %d needs %s %d or more: the buffer must hold the symbols that are on their way when en falls",
              Setting.PIN_DELAY, pinDelay, Setting.FIFO, pinDelay + 1));
    }
    if (jtag && (pinDelay > 0 || fifo < LEAST_SYNCHRONISED_FIFO)) {
      throw new InputException(
          Phrase.of(
              "a TAP needs %s %s or more, and no %s",
              Setting.FIFO, LEAST_SYNCHRONISED_FIFO, Setting.PIN_DELAY));
    }
    flaws = Set.copyOf(flaws);
  }

  /**
   * A chip with the built-in decoder.
   *
   * @param clocks the tester's clock and the scan clock
   * @param fifo the symbols that the buffer between the domains holds
   * @param counterBits the width of the run counter, in a decoder that has one
   * @param pinDelay the tester cycles that a round trip over the cable takes
   * @param detector how the chip senses Hi-Z
   * @param flaws the design errors to build in; usually none
   * @param jtag whether the tester reaches the chip through a TAP
   */
  public ChipOptions(
      Clocks clocks,
      int fifo,
      int counterBits,
      int pinDelay,
      DetectorForm detector,
      Set<Flaw> flaws,
      boolean jtag) {
    this(clocks, fifo, counterBits, pinDelay, detector, flaws, jtag, DecoderSource.BUILT_IN);
  }

  /**
   * A chip with pins of its own for the handshake.
   *
   * @param clocks the tester's clock and the scan clock
   * @param fifo the symbols that the buffer between the domains holds
   * @param counterBits the width of the run counter, in a decoder that has one
   * @param pinDelay the tester cycles that a round trip over the cable takes
   * @param detector how the chip senses Hi-Z
   * @param flaws the design errors to build in; usually none
   */
  public ChipOptions(
      Clocks clocks,
      int fifo,
      int counterBits,
      int pinDelay,
      DetectorForm detector,
      Set<Flaw> flaws) {
    this(clocks, fifo, counterBits, pinDelay, detector, flaws, false);
  }

  private static void requireRange(Setting setting, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          Phrase.of("%s must be %d to %d, not %d", setting, least, most, value));
    }
  }

  /** {@return whether the buffer has synchronisers, and so the chip works with any two clocks} */
  public boolean isSynchronised() {
    return !clocks.isAligned() || fifo >= LEAST_SYNCHRONISED_FIFO;
  }

  /**
   * {@return these options with other clocks and another buffer}
   *
   * @param newClocks the two clocks
   * @param newFifo the depth in symbols, 1 to 1024
   * @throws InputException if the depth does not suit the other options
   */
  public ChipOptions withTiming(Clocks newClocks, int newFifo) {
    return toBuilder().clocks(newClocks).fifo(newFifo).build();
  }

  /**
   * {@return these options with or without a TAP}
   *
   * @param newJtag true for a TAP
   * @throws InputException if the buffer or the pin delay does not suit a TAP
   */
  public ChipOptions withJtag(boolean newJtag) {
    return toBuilder().jtag(newJtag).build();
  }

  /**
   * {@return these options with another decoder}
   *
   * @param newDecoder where it comes from
   */
  public ChipOptions withDecoder(DecoderSource newDecoder) {
    return toBuilder().decoder(newDecoder).build();
  }

  /** {@return these options without their planted flaws} */
  public ChipOptions sound() {
    return toBuilder().flaws(Set.of()).build();
  }

  /**
   * {@return the chip that the built-in model runs in this one's place: sound, with an ideal
   * detector}
   */
  public ChipOptions ideal() {
    return toBuilder().flaws(Set.of()).detector(DetectorForm.BEHAVIOURAL).build();
  }

  /**
   * Starts a builder. Prefer it to a constructor, since later versions add fields.
   *
   * @return a builder with the defaults
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Starts a changed copy.
   *
   * @return a builder with these values
   */
  public Builder toBuilder() {
    Builder copy = builder();
    copy.clocks = clocks;
    copy.fifo = fifo;
    copy.counterBits = counterBits;
    copy.pinDelay = pinDelay;
    copy.detector = detector;
    copy.flaws = flaws;
    copy.jtag = jtag;
    copy.decoder = decoder;
    return copy;
  }

  /** Collects the values of {@link ChipOptions}. For one thread. */
  public static final class Builder {
    private Clocks clocks = Clocks.aligned(Clocks.DEFAULT_ATE_HZ, Clocks.DEFAULT_RATIO);
    private int fifo = DEFAULT_FIFO;
    private int counterBits = DEFAULT_COUNTER_BITS;
    private int pinDelay;
    private DetectorForm detector = DetectorForm.BEHAVIOURAL;
    private Set<Flaw> flaws = Set.of();
    private boolean jtag;
    private DecoderSource decoder = DecoderSource.BUILT_IN;

    private Builder() {}

    /**
     * Sets the two clocks.
     *
     * @param value by default a 20 MHz tester, and an aligned scan clock of four times that
     * @return this builder
     */
    public Builder clocks(Clocks value) {
      clocks = value;
      return this;
    }

    /**
     * Sets the depth of the buffer between the clocks.
     *
     * @param value in symbols, 1 to 1024; by default 16
     * @return this builder
     */
    public Builder fifo(int value) {
      fifo = value;
      return this;
    }

    /**
     * Sets the width of the decoder's run counter.
     *
     * @param value in bits, 2 to 60; by default 24
     * @return this builder
     */
    public Builder counterBits(int value) {
      counterBits = value;
      return this;
    }

    /**
     * Sets the cable's round trip.
     *
     * @param value in tester cycles, less than the buffer's depth; by default 0
     * @return this builder
     */
    public Builder pinDelay(int value) {
      pinDelay = value;
      return this;
    }

    /**
     * Sets how the chip senses Hi-Z.
     *
     * @param value by default the behavioural form
     * @return this builder
     */
    public Builder detector(DetectorForm value) {
      detector = value;
      return this;
    }

    /**
     * Sets the design errors to build in.
     *
     * @param value by default none
     * @return this builder
     */
    public Builder flaws(Set<Flaw> value) {
      flaws = value;
      return this;
    }

    /**
     * Sets whether the tester reaches the chip through a TAP.
     *
     * @param value by default false; a TAP needs a buffer of 8 or more, and no pin delay
     * @return this builder
     */
    public Builder jtag(boolean value) {
      jtag = value;
      return this;
    }

    /**
     * Sets where the decoder comes from.
     *
     * @param value by default {@link DecoderSource#BUILT_IN}
     * @return this builder
     */
    public Builder decoder(DecoderSource value) {
      decoder = value;
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     * @throws InputException if a value is out of range, or the values do not go together
     */
    public ChipOptions build() {
      return new ChipOptions(clocks, fifo, counterBits, pinDelay, detector, flaws, jtag, decoder);
    }
  }
}
