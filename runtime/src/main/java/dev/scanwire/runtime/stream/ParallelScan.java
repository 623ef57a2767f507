package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import java.io.IOException;

/**
 * Chains that shift together. The serial form has each chain's first bit, then each one's second,
 * and so on. Short chains start with padding.
 */
final class ParallelScan extends ScanArchitecture {
  ParallelScan(Chains chains) {
    super(Kind.PARALLEL, chains);
  }

  @Override
  void writeShape(SectionWriter file) throws IOException {
    ChainSection.write(chains, file);
  }
}
