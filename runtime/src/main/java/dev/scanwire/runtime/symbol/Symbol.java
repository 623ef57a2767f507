package dev.scanwire.runtime.symbol;

/** The levels of a channel. They are plain ints because billions of them pass through loops. */
public final class Symbol {
  /** The channel is driven low. */
  public static final int ZERO = 0;

  /** The channel is driven high. */
  public static final int ONE = 1;

  /** The tester leaves the pin undriven. */
  public static final int HI_Z = 2;

  private Symbol() {}

  /**
   * {@return the character 0, 1 or Z}
   *
   * @param symbol one of these constants
   */
  public static char toChar(int symbol) {
    return "01Z".charAt(symbol);
  }
}
