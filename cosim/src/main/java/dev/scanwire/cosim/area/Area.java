package dev.scanwire.cosim.area;

import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.cosim.tool.Workshop;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.RtlModule;
import java.util.List;
import java.util.Optional;

/**
 * The size of a design. Memories count as flip-flops.
 *
 * @param flipFlops the bits of state
 * @param gates two-input gates, inverters and two-way multiplexers
 */
public record Area(long flipFlops, long gates) {
  /** The size of a flip-flop, in gates. */
  private static final int GATES_PER_FLIP_FLOP = 4;

  /** {@return one figure, to rank designs by} */
  public long weight() {
    return GATES_PER_FLIP_FLOP * flipFlops + gates;
  }

  /**
   * Counts the cells after {@code synth} and {@code abc}, or gives nothing without Yosys.
   *
   * @param top the design's top module
   * @return the area, or nothing if Yosys is not installed
   * @throws dev.scanwire.runtime.error.ToolException if Yosys fails
   */
  public static Optional<Area> synthesise(RtlModule top) {
    if (!Tool.YOSYS.isInstalled()) {
      return Optional.empty();
    }
    try (Workshop workshop = new Workshop()) {
      List<String> cells =
          Yosys.cellTypes(
              workshop,
              top,
              "synth -flatten -top %s; dffunmap; abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX; opt_clean");
      long flipFlops = cells.stream().filter(type -> type.contains("DFF")).count();
      return Optional.of(new Area(flipFlops, cells.size() - flipFlops));
    }
  }

  /**
   * {@return an estimate from the RTL form alone}
   *
   * @param top the design's top module
   */
  public static Area estimate(RtlModule top) {
    return AreaEstimate.of(new FlatDesign(top));
  }
}
