package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.lib.Synchronisers;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;

/** A {@link TapController} in front of the handshake. It carries one binary channel. */
final class TapPads implements Pads {
  private final RtlModule m;
  private final Instance tap;
  private final Domain ate;
  private final Domain scan;

  TapPads(RtlModule m, int identity) {
    this.m = m;
    Signal clock = m.input(TestPort.TAP.clock, 1, "Tester clock");
    Signal scanClock = m.input(Pinout.SCAN_CLOCK, 1, "Decoder and scan clock");
    Signal reset = m.input(TestPort.TAP.reset, 1, "Reset, active low, at any time");
    // TMS is high while TRST rises, so the controller needs no synchroniser for it.
    tap =
        m.instance("tap", TapController.build(identity))
            .connectDomain("", new Domain(clock, reset));
    ate = Synchronisers.domain(m, "ate", clock, tap.output("awake"));
    scan = Synchronisers.domain(m, "scan", scanClock, tap.output("awake"));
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
    Signal tdi = m.input(TestPort.TAP.data, 1, "Test data in");
    tap.connect("tdi", tdi);
    return tdi;
  }

  @Override
  public Signal offers(int handshakes) {
    return tap.connect("tms", m.input(TestPort.TAP.offer, 1, "Test mode select")).output("offer");
  }

  @Override
  public void enable(Expr room) {
    tap.connect("en", room).connect("test_rst_n", ate.reset());
    m.output(m.wire("tdo", tap.output("tdo")), "Test data out; 0 outside the shift states");
    m.output(m.wire("tdo_en", tap.output("tdo_en")), "For the pad of tdo: drive it");
    Probe.output(m, "probe_en", room);
    Probe.output(m, "probe_in_valid", tap.output("offer"));
  }

  @Override
  public void done(Expr done) {
    tap.connect("done", done);
    Probe.output(m, "probe_done", done);
  }

  @Override
  public void reply(Signal valid, Signal bit) {
    tap.connect("sig_valid", valid).connect("sig_out", bit);
  }
}
