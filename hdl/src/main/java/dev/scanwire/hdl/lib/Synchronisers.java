package dev.scanwire.hdl.lib;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.Internal;

/** The two ways in which a signal may enter a clock domain. */
@Internal
public final class Synchronisers {
  private Synchronisers() {}

  /**
   * Adds two registers in a row, {@code <name>_meta} and {@code <name>_sync}.
   *
   * @param source a register of another domain that changes one bit at a time
   * @param into the domain that reads it
   * @return the second register, which follows the source two or three edges late
   */
  public static Signal twoStage(RtlModule m, String name, Expr source, Domain into) {
    Signal first = m.register(name + "_meta", into, source.width());
    Signal second = m.register(name + "_sync", into, source.width());
    first.set(source);
    second.set(first);
    return second;
  }

  /**
   * Adds a reset synchroniser.
   *
   * @param resetPin active low, and free to change at any time
   * @return a domain whose reset starts as the pin falls, and ends two clock edges after it rises
   */
  public static Domain domain(RtlModule m, String name, Signal clock, Signal resetPin) {
    return new Domain(clock, twoStage(m, name + "_rst_n", Expr.TRUE, new Domain(clock, resetPin)));
  }
}
