package dev.scanwire.cosim;

import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.hdl.testbench.Vector;
import dev.scanwire.runtime.jtag.TapPins;
import dev.scanwire.runtime.jtag.TapState;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;

/** The tester's side of a {@link TestPort}. One serves one run. */
interface PortDriver {
  static PortDriver of(ChipOptions chip) {
    return switch (TestPort.of(chip)) {
      case PINS -> new PinDriver();
      case TAP -> new TapDriver();
    };
  }

  /** The handshake of a simulated chip, as a {@link PinTester} drives it. */
  Pins pins(Kernel kernel);

  /**
   * Appends one cycle of a {@link Vector}, after the reset pin. The arrays have the {@link Pins} of
   * each channel.
   */
  void appendLevels(StringBuilder levels, int[] driven, int[] sensed, int handshakes);

  private static char expected(int sensed, int pin) {
    return (sensed & pin) != 0 ? 'H' : 'L';
  }

  /**
   * Drives the pins as they are. Outputs are compared only where they matter, so that a wait is one
   * vector.
   */
  final class PinDriver implements PortDriver {
    @Override
    public Pins pins(Kernel kernel) {
      return kernel;
    }

    @Override
    public void appendLevels(StringBuilder levels, int[] driven, int[] sensed, int handshakes) {
      for (int channel = handshakes - 1; channel >= 0; channel--) {
        levels.append(passes(driven[channel], sensed[channel]) ? '1' : '0');
      }
      for (int channel = driven.length - 1; channel >= 0; channel--) {
        levels.append(Symbol.toChar(driven[channel] & Pins.BIT_IN));
      }
      for (int channel = handshakes - 1; channel >= 0; channel--) {
        levels.append(passes(driven[channel], sensed[channel]) ? 'H' : 'X');
      }
      boolean replying = (driven[0] & Pins.RST_N) != 0 && (sensed[0] & Pins.SIG_VALID) != 0;
      for (int pin : new int[] {Pins.DONE, Pins.SIG_VALID, Pins.SIG_OUT}) {
        levels.append(replying ? expected(sensed[0], pin) : 'X');
      }
    }

    private static boolean passes(int driven, int sensed) {
      return (driven & Pins.IN_VALID) != 0 && (sensed & Pins.EN) != 0;
    }
  }

  /** Walks the TAP's state machine. TDO is compared only in the shift states. */
  final class TapDriver implements PortDriver {
    private TapState state = TapState.RESET;

    @Override
    public Pins pins(Kernel kernel) {
      return new TapPins(new KernelTap(kernel, null));
    }

    @Override
    public void appendLevels(StringBuilder levels, int[] driven, int[] sensed, int handshakes) {
      boolean live = (driven[0] & Pins.RST_N) != 0;
      boolean tms = (driven[0] & Pins.IN_VALID) != 0;
      levels.append(tms ? '1' : '0').append(Symbol.toChar(driven[0] & Pins.BIT_IN));
      levels.append(live && state.shifts() ? expected(sensed[0], Pins.SIG_OUT) : 'X');
      state = live ? state.next(tms) : TapState.RESET;
    }
  }
}
