package dev.scanwire.cosim.area;

import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.cosim.tool.Workshop;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.error.ToolException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A design as nextpnr places and routes it on an iCE40 HX8K, with seed 1.
 *
 * @param luts the four-input look-up tables
 * @param blockRams the blocks of 4 kbit
 * @param megahertz the top frequency of its slowest clock; nothing if it does not fit
 */
public record FpgaFit(long luts, long blockRams, OptionalDouble megahertz) {
  private static final String FULL = "no BELs remaining";

  /**
   * Places and routes a design.
   *
   * @param top the design's top module
   * @return the fit, or nothing if Yosys or nextpnr is not installed
   * @throws dev.scanwire.runtime.error.ToolException if synthesis fails
   */
  public static Optional<FpgaFit> of(RtlModule top) {
    if (!Tool.YOSYS.isInstalled() || !Tool.NEXTPNR.isInstalled()) {
      return Optional.empty();
    }
    try (Workshop workshop = new Workshop()) {
      List<String> cells = Yosys.cellTypes(workshop, top, "synth_ice40 -top %s");
      return Optional.of(
          new FpgaFit(
              Collections.frequency(cells, "SB_LUT4"),
              Collections.frequency(cells, "SB_RAM40_4K"),
              route(workshop)));
    }
  }

  private static OptionalDouble route(Workshop workshop) {
    try {
      workshop.run(
          Tool.NEXTPNR.with(
              "-q",
              "--hx8k",
              "--package",
              "ct256",
              "--seed=1",
              "--timing-allow-fail",
              "--json=" + Yosys.NETLIST,
              "--report",
              "report.json"));
      return workshop
          .json("report.json")
          .path("fmax")
          .valueStream()
          .mapToDouble(clock -> clock.path("achieved").asDouble())
          .min();
    } catch (ToolException e) {
      if (String.valueOf(e.getMessage()).contains(FULL)) {
        return OptionalDouble.empty();
      }
      throw e;
    }
  }
}
