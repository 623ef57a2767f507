package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.tester.Pins;
import java.util.List;

/** How a tester reaches the chip. Each port has the same jobs, on pins of its own. */
@Internal
public enum TestPort {
  /** A pin for each signal of the handshake. */
  PINS("ate_clk", "rst_n", "bit_in", "in_valid") {
    @Override
    Pads pads(RtlModule chip, int identity) {
      return new HandshakePads(chip);
    }

    @Override
    List<String> sensed() {
      return List.of("en", "done", "sig_valid", "sig_out");
    }

    @Override
    List<String> compared() {
      return sensed();
    }

    @Override
    public boolean isOffering(int driven, int sensed) {
      return (driven & Pins.IN_VALID) != 0;
    }

    @Override
    public Combination addTo(Combination rest) {
      return rest;
    }
  },
  /** An IEEE 1149.1 TAP. The handshake is behind it, and shows only on probes. */
  TAP("tck", "trst_n", "tdi", "tms") {
    @Override
    Pads pads(RtlModule chip, int identity) {
      return new TapPads(chip, identity);
    }

    @Override
    List<String> sensed() {
      return List.of("probe_en", "probe_done", "probe_in_valid", "tdo");
    }

    @Override
    List<String> compared() {
      return List.of("tdo");
    }

    @Override
    public boolean isOffering(int driven, int sensed) {
      return (sensed & Pins.SIG_VALID) != 0;
    }

    @Override
    public Combination addTo(Combination rest) {
      return rest.with(Feature.TAP);
    }
  };

  /** The names of the inputs, as {@link Pinout} describes them. */
  final String clock;

  final String reset;
  final String data;
  final String offer;

  TestPort(String clock, String reset, String data, String offer) {
    this.clock = clock;
    this.reset = reset;
    this.data = data;
    this.offer = offer;
  }

  /** The port that options ask for. */
  public static TestPort of(ChipOptions options) {
    return options.jtag() ? TAP : PINS;
  }

  /** The port that a chip has. */
  public static TestPort of(Pinout pinout) {
    return pinout.has(TAP.clock) ? TAP : PINS;
  }

  abstract Pads pads(RtlModule chip, int identity);

  abstract List<String> sensed();

  abstract List<String> compared();

  /** Whether the chip's buffer is offered a symbol, in a cycle with these {@link Pins}. */
  public abstract boolean isOffering(int driven, int sensed);

  /** The same combination on this port. */
  public abstract Combination addTo(Combination rest);
}
