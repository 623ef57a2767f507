package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.stream.TestStream;

/**
 * The base of the architectures with one core, to which each channel's decoder gives a bit in a
 * cycle. They differ in how that bit reaches the chains.
 */
abstract class SerialBuilder extends ChipBuilder {
  SerialBuilder(TestStream stream) {
    super(stream);
  }

  /**
   * The module that holds the core. For each channel it has {@code shift}, {@code scan_in} and
   * {@code scan_out}, and acts as one chain as long as the channel's serial form.
   */
  abstract RtlModule chains(Core core);

  @Override
  final void describe(Shell shell, ChipOptions options) {
    SerialPath path = new SerialPath(shell, this, 0, SignatureRegister.build(shell.compactor));
    path.control(shell.port.output("running"), shell.port.output("last_capture"));
    for (int channel = 0; channel < stream.chains().channels(); channel++) {
      Instance decoder = shell.place("decoder", channel, Chip.decoder(stream, options, channel));
      decoder
          .connect("symbol", shell.symbol(channel))
          .connect("available", shell.available(channel))
          .connect("ready", path.ready(channel));
      Signal valid = decoder.output("valid");
      shell.drain(
          channel,
          decoder.output("take"),
          valid,
          path.feed(channel, valid, decoder.output("out")),
          path.capture());
    }
    shell.port.connect("capture", path.capture());
    shell.finish(path.unloaded(), path.misrs(), Expr.of(1, 32));
  }
}
