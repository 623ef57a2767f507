package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.stream.TestStream;

/** Chains that shift in turn, after section IV-D of the tri-state paper. */
final class SelectorBuilder extends SerialBuilder {
  SelectorBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule chains(Core core) {
    return ChainLoader.build(stream.chains(), core, ChainLoader::loadInTurn);
  }
}
