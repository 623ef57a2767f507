package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.stream.TestStream;

/** A decoder and a loader for each group of chains. All groups capture together. */
final class ChannelsBuilder extends SerialBuilder {
  ChannelsBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule chains(Core core) {
    return ChainLoader.build(
        stream.chains(),
        core,
        loader -> {
          if (loader.group().loading() == Loading.PARALLEL) {
            loader.loadInParallel();
          } else {
            loader.loadInTurn();
          }
        });
  }
}
