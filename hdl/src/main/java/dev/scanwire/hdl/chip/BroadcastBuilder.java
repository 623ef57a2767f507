package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.decoder.FanOutNetwork;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.stream.IntStream;

/** A core whose chains all get a bit in each cycle, from the broadcast code's fan-out. */
final class BroadcastBuilder extends ChipBuilder {
  BroadcastBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule decoder(DecoderSource source, int handshake, int counterBits) {
    return FanOutNetwork.build(stream.chains().fanOut().orElseThrow());
  }

  @Override
  void describe(Shell shell, ChipOptions options) {
    Core core = shell.core(stream);
    Chains chains = stream.chains();
    Instance decoder = shell.place("decoder", Chip.decoder(stream, options));
    Instance controller = shell.place("controller", ScanController.build(chains.longest(), false));
    Instance chain = shell.place("chain", chains(core));
    Instance misr = shell.place("misr", SignatureRegister.build(shell.compactor));
    Signal capture = controller.output("capture");
    decoder.connect("symbol", shell.symbol(0)).connect("available", shell.available(0));
    decoder.connect("ready", controller.output("ready")).connect("capture", capture);
    controller
        .connect("running", shell.port.output("running"))
        .connect("valid", decoder.output("valid"));
    controller.connect("last_capture", shell.port.output("last_capture"));
    chain.connect("shift", controller.output("shift"));
    for (int word = 0; word < Cube.wordsFor(chains.count()); word++) {
      chain.connect("scan_in_" + word, decoder.output("row_" + word));
      misr.connect("row_" + word, chain.output("scan_out_" + word));
      Probe.output(shell.m, Probe.ofRow(word), decoder.output("row_" + word));
    }
    misr.connect("fold", controller.output("fold"))
        .connect("step", capture)
        .connect("inputs", core.connect(shell.m, chain, capture));
    shell.port.connect("capture", capture);
    shell.drain(0, decoder.output("take"), decoder.output("valid"), Expr.FALSE, capture);
    shell.finish(controller.output("unloaded"), List.of(misr), Expr.of(1, 32));
  }

  private RtlModule chains(Core core) {
    Chains chains = stream.chains();
    RtlModule m = new RtlModule("scanwire_chains", chains + ".\n" + core.summary());
    Domain scan = m.domain("", "Scan clock");
    Signal shift = m.input("shift", 1, "All chains shift on this edge");
    Core.ScanPorts ports = core.place(m, scan);
    List<Expr> outs =
        Selection.words(IntStream.range(0, chains.count()).mapToObj(ports::scanOut).toList());
    for (int word = 0; word < outs.size(); word++) {
      int first = word * Long.SIZE;
      Signal in =
          m.input(
              "scan_in_" + word, outs.get(word).width(), "For the chains from " + first + " up");
      ports.scanIn(shift, first, IntStream.range(0, in.width()).mapToObj(in::bit).toList());
      m.output(m.wire("scan_out_" + word, outs.get(word)), "From cell 0 of those chains");
    }
    ports.addFunctionalPorts();
    return m;
  }
}
