package dev.scanwire.runtime.pattern.scan;

/**
 * A pin that the tester drives.
 *
 * @param shiftLevel 0 or 1 if it rests there during every shift, and otherwise X
 */
public record InputPin(String name, Role role, char shiftLevel) {
  /** The name of the clock in a file that names none: every flip-flop captures. */
  public static final String EVERY_CLOCK = "*";

  /** What a pin is for. Only data pins are columns of a cube. */
  public enum Role {
    /** An input of the logic. */
    DATA,
    /** A clock, or a reset that is pulsed like one. */
    CLOCK,
    /** The start of a chain. */
    SCAN_IN,
    /** The pin that makes the chains shift. */
    SCAN_ENABLE
  }
}
