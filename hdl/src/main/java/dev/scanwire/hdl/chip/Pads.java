package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.lib.Synchronisers;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import org.jspecify.annotations.Nullable;

/** The chip's side of the tester: pins of its own for the handshake, or a TAP in front of it. */
final class Pads {
  private final RtlModule m;
  private final @Nullable Instance tap;
  private final Domain ate;
  private final Domain scan;

  Pads(RtlModule m, boolean jtag, int identity) {
    this.m = m;
    Signal clock = m.input(jtag ? "tck" : "ate_clk", 1, "Tester clock");
    Signal scanClock = m.input(Pinout.SCAN_CLOCK, 1, "Decoder and scan clock");
    Signal pin = m.input(jtag ? "trst_n" : "rst_n", 1, "Reset, active low, at any time");
    // TMS is high while TRST rises, so the controller needs no synchroniser for it.
    tap =
        jtag
            ? m.instance("tap", TapController.build(identity))
                .connectDomain("", new Domain(clock, pin))
            : null;
    Signal reset = tap == null ? pin : tap.output("awake");
    ate = Synchronisers.domain(m, "ate", clock, reset);
    scan = Synchronisers.domain(m, "scan", scanClock, reset);
  }

  Domain ate() {
    return ate;
  }

  Domain scan() {
    return scan;
  }

  /** Declares the pins that carry symbols. */
  Signal data(int channels, boolean ternary) {
    if (tap != null) {
      Signal tdi = m.input("tdi", 1, "Test data in");
      tap.connect("tdi", tdi);
      return tdi;
    }
    return m.input(
        "bit_in",
        channels,
        (channels == 1 ? "A symbol" : "A symbol on each channel")
            + (ternary ? ": 0, 1 or undriven" : ": 0 or 1"));
  }

  /** Declares what says that symbols are on offer. */
  Signal offers(int handshakes) {
    return tap == null
        ? m.input("in_valid", handshakes, "A symbol is on offer")
        : tap.connect("tms", m.input("tms", 1, "Test mode select")).output("offer");
  }

  void enable(Expr room) {
    if (tap == null) {
      m.output(m.wire("en", room), "The chip takes the symbol on this rising ate_clk");
    } else {
      tap.connect("en", room).connect("test_rst_n", ate.reset());
      m.output(m.wire("tdo", tap.output("tdo")), "Test data out; 0 outside the shift states");
      m.output(m.wire("tdo_en", tap.output("tdo_en")), "For the pad of tdo: drive it");
      Probe.output(m, "probe_en", room);
      Probe.output(m, "probe_in_valid", tap.output("offer"));
    }
  }

  void done(Expr done) {
    if (tap == null) {
      m.output(m.wire("done", done), "The last capture has been made; from a scan_clk register");
    } else {
      tap.connect("done", done);
      Probe.output(m, "probe_done", done);
    }
  }

  /** Takes the registers {@code sig_valid} and {@code sig_out}. */
  void reply(Signal valid, Signal bit) {
    if (tap == null) {
      m.output(valid, "sig_out carries a bit");
      m.output(bit, "The identity, and later the signature; top bit first");
    } else {
      tap.connect("sig_valid", valid).connect("sig_out", bit);
    }
  }
}
