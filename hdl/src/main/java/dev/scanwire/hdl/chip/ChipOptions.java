package dev.scanwire.hdl.chip;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.tester.PinTester;
import java.util.Set;

/**
 * The choices in a chip that its stream does not settle.
 *
 * @param fifo the symbols that the buffer between the domains holds
 * @param counterBits the width of the run counter, in a decoder that has one
 * @param pinDelay the tester cycles that a round trip over the cable takes
 * @param jtag whether the tester reaches the chip through a TAP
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
  public static final int DEFAULT_FIFO = 16;
  public static final int DEFAULT_COUNTER_BITS = 24;

  public static final ChipOptions DEFAULTS =
      new ChipOptions(
          Clocks.aligned(Clocks.DEFAULT_ATE_HZ, Clocks.DEFAULT_RATIO),
          DEFAULT_FIFO,
          DEFAULT_COUNTER_BITS,
          0,
          DetectorForm.BEHAVIOURAL,
          Set.of());

  /** A shallower buffer would run dry while its pointers pass through synchronisers. */
  private static final int LEAST_SYNCHRONISED_FIFO = 8;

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

  /** A chip with the built-in decoder. */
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

  /** A chip with pins of its own for the handshake. */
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

  /** Whether the buffer has synchronisers, and so the chip works with any two clocks. */
  public boolean isSynchronised() {
    return !clocks.isAligned() || fifo >= LEAST_SYNCHRONISED_FIFO;
  }

  /** These options with other clocks and another buffer. */
  public ChipOptions withTiming(Clocks newClocks, int newFifo) {
    return new ChipOptions(
        newClocks, newFifo, counterBits, pinDelay, detector, flaws, jtag, decoder);
  }

  public ChipOptions withJtag(boolean newJtag) {
    return new ChipOptions(clocks, fifo, counterBits, pinDelay, detector, flaws, newJtag, decoder);
  }

  public ChipOptions withDecoder(DecoderSource newDecoder) {
    return new ChipOptions(clocks, fifo, counterBits, pinDelay, detector, flaws, jtag, newDecoder);
  }

  /** These options without their planted flaws. */
  public ChipOptions sound() {
    return new ChipOptions(clocks, fifo, counterBits, pinDelay, detector, Set.of(), jtag, decoder);
  }

  /** The chip that the built-in model runs in this one's place: sound, with an ideal detector. */
  public ChipOptions ideal() {
    return new ChipOptions(
        clocks, fifo, counterBits, pinDelay, DetectorForm.BEHAVIOURAL, Set.of(), jtag, decoder);
  }
}
