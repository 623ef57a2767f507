package dev.scanwire.cli.flags;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import picocli.CommandLine.Option;

/** The chip that test time is judged on, for the commands that build none. */
public final class TargetFlags {
  @Option(
      names = "--ratio",
      paramLabel = "A",
      description = "Judge test time with scan_clk at A times ate_clk. Default: 4.")
  private int ratio = Clocks.DEFAULT_RATIO;

  @Option(
      names = "--fifo",
      paramLabel = "N",
      description = "Judge test time with a buffer of N symbols. Default: 16.")
  private int fifo = ChipOptions.DEFAULT_FIFO;

  @Option(names = "--jtag", description = "Choose a code for a chip behind a TAP.")
  private boolean jtag;

  public ChipOptions options() {
    return ChipOptions.DEFAULTS
        .withTiming(Clocks.aligned(Clocks.DEFAULT_ATE_HZ, ratio), fifo)
        .withJtag(jtag);
  }
}
