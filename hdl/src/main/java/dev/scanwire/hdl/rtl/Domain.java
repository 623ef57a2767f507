package dev.scanwire.hdl.rtl;

/**
 * The clock of a register, and its reset. Either may be any one-bit signal of the register's
 * module: an input, the output of a clock gate, or a register that divides another clock.
 *
 * @param clock the clock
 * @param reset active low; it acts at once, without a clock
 * @param falling whether the falling edge is the active one
 */
public record Domain(Signal clock, Signal reset, boolean falling) {
  /**
   * Checks the widths.
   *
   * @throws IllegalArgumentException if the clock or the reset has more than one bit
   */
  public Domain {
    Folding.requireWidth("a clock", clock, 1);
    Folding.requireWidth("a reset", reset, 1);
  }

  /** A domain on the rising edge of a clock, with a reset that is active low. */
  public Domain(Signal clock, Signal reset) {
    this(clock, reset, false);
  }
}
