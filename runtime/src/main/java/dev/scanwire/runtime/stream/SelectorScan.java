package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import java.io.IOException;

/**
 * Chains that shift in turn. The serial form has all bits of the first chain, then those of the
 * second, and so on, with no padding.
 */
final class SelectorScan extends ScanArchitecture {
  SelectorScan(Chains chains) {
    super(Kind.SELECTOR, chains);
  }

  @Override
  void writeShape(SectionWriter file) throws IOException {
    ChainSection.write(chains, file);
  }
}
