package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.symbol.Symbol;

/**
 * The pins of a chip, as its tester sees them. One thread works them. Implement it for pins that
 * Java can drive, and {@link PinTester} adds the protocol.
 *
 * <pre>{@code
 * Pins pins = driven -> board.clockOnce(driven);
 * TestResult result = new Player(stream).play(new PinTester(pins, "my board", 4096, 100_000));
 * }</pre>
 */
public interface Pins {
  /** Driven: the {@link Symbol} on {@code bit_in}. */
  int BIT_IN = 3;

  /** Driven: a symbol is on offer. */
  int IN_VALID = 1 << 2;

  /** Driven: low resets the chip. */
  int RST_N = 1 << 3;

  /** Sensed: the chip takes the symbol on this edge. */
  int EN = 1;

  /** Sensed: the last capture has been made. */
  int DONE = 1 << 1;

  /** Sensed: {@code sig_out} carries a bit of the chip's identity or of the signature. */
  int SIG_VALID = 1 << 2;

  /** Sensed: that bit. */
  int SIG_OUT = 1 << 3;

  /**
   * Runs one period of {@code ate_clk}: drives the inputs, waits, and gives a rising edge.
   *
   * @param driven a {@link Symbol}, ORed with the driven pins that are high
   * @return the outputs as they were just before that edge
   */
  int cycle(int driven);

  /** {@return the channels that the chip has} {@link #cycle} drives and senses channel 0. */
  default int channels() {
    return 1;
  }

  /**
   * Sets a further channel's {@link #BIT_IN} and {@link #IN_VALID}, from the next cycle on.
   *
   * @param channel from 1
   * @param driven a {@link Symbol}, ORed with the driven pins that are high
   */
  default void drive(int channel, int driven) {
    throw new IndexOutOfBoundsException(channel);
  }

  /**
   * {@return whether {@link #EN} was high in the last cycle, on a further channel with a handshake
   * of its own}
   *
   * @param channel from 1
   */
  default boolean isEnabled(int channel) {
    throw new IndexOutOfBoundsException(channel);
  }

  /** Leaves every pin undriven until the next cycle. */
  default void release() {}
}
