package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.stream.TestStream;

/**
 * Chains that shift together, after section 2.2 of Chandra and Chakrabarty, "Test Resource
 * Partitioning and Reduced Pin-Count Testing Based on Test Data Compression".
 */
final class ParallelBuilder extends SerialBuilder {
  ParallelBuilder(TestStream stream) {
    super(stream);
  }

  @Override
  RtlModule chains(Core core) {
    return ChainLoader.build(stream.chains(), core, ChainLoader::loadInParallel);
  }
}
