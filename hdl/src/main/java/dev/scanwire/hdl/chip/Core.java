package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import java.util.List;

/**
 * The design under test, as an architecture sees it: chains with a scan-in, a scan-out and an
 * enable, a clock, and functional inputs and outputs. The chains are those of the core's stream,
 * wrapper cells included.
 *
 * <p>An architecture builds a module that holds the core and loads its chains. It calls {@link
 * #place} in that module, and {@link #connect} in the chip's top module.
 */
interface Core {
  /** The scan pins of a core that has been placed. */
  interface ScanPorts {
    /** The bit that leaves a chain at its next shift. */
    Expr scanOut(int chain);

    /**
     * On each edge at which {@code enable} is 1, the chains from {@code firstChain} up take a bit
     * each. Call it once for each chain.
     */
    void scanIn(Expr enable, int firstChain, List<? extends Expr> bits);

    /** Adds the holder's ports for captures and functional pins. Call it last. */
    void addFunctionalPorts();
  }

  /** What a capture does, as a line for the holder's header. */
  String summary();

  /** Puts the core into its holder. It makes all its clocks from that of {@code scan}. */
  ScanPorts place(RtlModule holder, Domain scan);

  /**
   * Connects the ports of {@link ScanPorts#addFunctionalPorts}, and adds any pins that the core has
   * on the chip.
   *
   * @param capture 1 at the edge on which the core captures
   * @return the 32 bits that the core's outputs add into the MISR: zero except at a capture
   */
  Expr connect(RtlModule chip, Instance holder, Signal capture);
}
