package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;

/** A core whose chains get one bit in a cycle from each channel's decoder, and capture together. */
final class SerialPath {
  private final Shell shell;
  private final TestStream stream;
  private final int core;
  private final Core design;
  private final Instance chain;
  private final List<Instance> controllers = new ArrayList<>();
  private final List<Instance> misrs = new ArrayList<>();

  /** Places the chains, and a controller and a MISR for each channel. {@code core} numbers them. */
  SerialPath(Shell shell, SerialBuilder builder, int core, RtlModule misr) {
    this.shell = shell;
    this.stream = builder.stream;
    this.design = shell.core(stream);
    boolean shared = stream.architecture().hasHandshakePerChannel();
    this.core = core;
    Chains chains = stream.chains();
    chain = shell.place("chain", core, builder.chains(design));
    for (int channel = 0; channel < chains.channels(); channel++) {
      controllers.add(
          shell.place(
              "controller",
              core + channel,
              stream.isPerClock()
                  ? PerClockController.build()
                  : ScanController.build(
                      stream.architecture().scanCyclesPerLoad(channel), shared)));
      misrs.add(shell.place(Chip.numbered("misr", core + channel), misr));
    }
    if (shared) {
      Signal loaded = shell.m.wire("all_loaded", all("loaded"));
      controllers.forEach(controller -> controller.connect("all_loaded", loaded));
    }
  }

  void control(Expr running, Expr lastCapture) {
    controllers.forEach(
        controller -> controller.connect("running", running).connect("last_capture", lastCapture));
  }

  Signal ready(int channel) {
    return controllers.get(channel).output("ready");
  }

  Signal capture() {
    return controllers.get(0).output("capture");
  }

  Expr unloaded() {
    return all("unloaded");
  }

  List<Instance> misrs() {
    return misrs;
  }

  private Expr all(String output) {
    return Selection.all(
        controllers.stream().map(controller -> controller.output(output)).toList());
  }

  /** Joins a decoder's output to a channel's chains, and gives the bit that they take. */
  Signal feed(int channel, Signal valid, Signal bit) {
    Instance controller = controllers.get(channel).connect("valid", valid);
    Signal capture = controller.output("capture");
    Signal scanOut = chain.output(Chip.numbered("scan_out", channel));
    Signal in =
        shell.m.wire(
            Chip.numbered("scan_in", core + channel),
            valid.and(patternBit(channel, valid, bit, scanOut)));
    chain
        .connect(Chip.numbered("shift", channel), controller.output("shift"))
        .connect(Chip.numbered("scan_in", channel), in);
    Expr response = channel > 0 ? Expr.of(0, 32) : design.connect(shell.m, chain, capture);
    if (stream.isPerClock()) {
      Signal newest = shell.m.register("newest_cell", shell.scan, 1);
      newest.set(in);
      misrs.get(0).connect("step", capture).connect("inputs", newest.widen(32).xor(response));
    } else {
      misrs
          .get(channel)
          .connect("step", controller.output("fold").or(capture))
          .connect("inputs", capture.not().and(scanOut).widen(32).xor(response));
    }
    return in;
  }

  /**
   * The decoder's bit, added to the last pattern's or to the counter's feedback if it is a change.
   * A boundary register keeps its pattern through a capture, so it is its own cyclical register.
   */
  private Expr patternBit(int channel, Signal valid, Signal bit, Signal scanOut) {
    if (stream.isDiff() && stream.architecture().capturesIntoCells()) {
      return shell
          .place(
              "cyclical",
              core + channel,
              CyclicalScanRegister.build(stream.chains().group(channel).serialWidth()))
          .connect("shift", valid)
          .connect("difference", bit)
          .output("sum");
    }
    return stream.isDiff() || stream.isPerClock() ? bit.xor(scanOut) : bit;
  }
}
