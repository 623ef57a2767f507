package dev.scanwire.hdl.synth.select;

import java.math.BigDecimal;

/** One implementation of an operator. */
public record Component(String name, long delayPs, long gates) {
  /** A time for a message. */
  public static String nanoseconds(long ps) {
    return BigDecimal.valueOf(ps, 3).stripTrailingZeros().toPlainString() + " ns";
  }
}
