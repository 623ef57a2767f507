package dev.scanwire.runtime.jtag;

/** The pins of an IEEE 1149.1 test access port. One thread works them. */
public interface Tap {
  /**
   * Gives TCK a rising and then a falling edge.
   *
   * @param tms the level of TMS
   * @param tdi the level of TDI
   * @return TDO from before those edges
   */
  boolean clock(boolean tms, boolean tdi);

  /** {@return the level of TDO now, which the next {@link #clock} returns} */
  boolean tdo();

  /** One cycle with TRST low. */
  void reset();
}
