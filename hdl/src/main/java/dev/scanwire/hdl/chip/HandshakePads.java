package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.lib.Synchronisers;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;

/** A pin for each signal of the handshake. */
final class HandshakePads implements Pads {
  private final RtlModule m;
  private final Domain ate;
  private final Domain scan;

  HandshakePads(RtlModule m) {
    this.m = m;
    Signal clock = m.input(TestPort.PINS.clock, 1, "Tester clock");
    Signal scanClock = m.input(Pinout.SCAN_CLOCK, 1, "Decoder and scan clock");
    Signal reset = m.input(TestPort.PINS.reset, 1, "Reset, active low, at any time");
    ate = Synchronisers.domain(m, "ate", clock, reset);
    scan = Synchronisers.domain(m, "scan", scanClock, reset);
  }

  @Override
  public Domain ate() {
    return ate;
  }

  @Override
  public Domain scan() {
    return scan;
  }

  @Override
  public Signal data(int channels, boolean ternary) {
    return m.input(
        TestPort.PINS.data,
        channels,
        (channels == 1 ? "A symbol" : "A symbol on each channel")
            + (ternary ? ": 0, 1 or undriven" : ": 0 or 1"));
  }

  @Override
  public Signal offers(int handshakes) {
    return m.input(TestPort.PINS.offer, handshakes, "A symbol is on offer");
  }

  @Override
  public void enable(Expr room) {
    m.output(m.wire("en", room), "The chip takes the symbol on this rising ate_clk");
  }

  @Override
  public void done(Expr done) {
    m.output(m.wire("done", done), "The last capture has been made; from a scan_clk register");
  }

  @Override
  public void reply(Signal valid, Signal bit) {
    m.output(valid, "sig_out carries a bit");
    m.output(bit, "The identity, and later the signature; top bit first");
  }
}
