package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;

/** One chain, which takes the decoder's bits as they come. */
final class OneChainBuilder extends SerialBuilder {
  OneChainBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule chains(Core core) {
    return chain(
        stream.isPerClock()
            ? "A twisted-ring counter of length %d. Its top cell holds column 0 of the pattern.\n"
                .formatted(stream.width())
            : title("A scan chain", stream.width()),
        core);
  }

  static String title(String name, int length) {
    return "%s of length %d. After a load, cell c holds column c of the pattern.\n"
        .formatted(name, length);
  }

  static RtlModule chain(String title, Core core) {
    RtlModule m = new RtlModule("scanwire_chain", title + core.summary());
    Domain scan = m.domain("", "Scan clock");
    Signal shift = m.input("shift", 1, "Shift on this edge");
    Signal in = m.input("scan_in", 1, "Into the top cell");
    Core.ScanPorts ports = core.place(m, scan);
    ports.scanIn(shift, 0, List.of(in));
    m.output(m.wire("scan_out", ports.scanOut(0)), "From cell 0");
    ports.addFunctionalPorts();
    return m;
  }
}
