package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.stream.TestStream;

/** A boundary register in front of a core that has no scan cells. */
final class NonScanBuilder extends SerialBuilder {
  NonScanBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule chains(Core core) {
    return OneChainBuilder.chain(
        OneChainBuilder.title("A boundary register", stream.width()), core);
  }
}
