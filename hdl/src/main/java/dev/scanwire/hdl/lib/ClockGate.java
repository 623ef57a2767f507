package dev.scanwire.hdl.lib;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.Internal;

/**
 * A glitch-free clock gate: a latch that is open while the clock is low, and an AND. It is a module
 * of its own, so that a user can put a library's cell in its place. Use one object for all the
 * gates of a design, since they share that module.
 */
@Internal
public final class ClockGate {
  private final RtlModule module =
      new RtlModule(
          "scanwire_clock_gate",
          "A glitch-free clock gate. Replace it with your library's integrated clock gate.");

  /** Describes the module. */
  public ClockGate() {
    Signal clock = module.input("clk", 1, "The free-running clock");
    Signal enable = module.input("enable", 1, "Pass the next pulse; sampled as clk rises");
    Signal enabled = module.latch("enabled", clock.not(), enable);
    module.output(module.wire("gated_clk", clock.and(enabled)), "Low while it is stopped");
  }

  /**
   * Adds a gate.
   *
   * @param m the module being described
   * @param name the instance's name
   * @param free the domain whose clock is gated
   * @param enable one bit; a high pulse passes if this is 1 just before it
   * @return a domain with the gated clock, and the same edge and reset
   */
  public Domain gate(RtlModule m, String name, Domain free, Expr enable) {
    Signal gated =
        m.instance(name, module)
            .connect("clk", free.clock())
            .connect("enable", enable)
            .output("gated_clk");
    return new Domain(gated, free.reset(), free.falling());
  }
}
