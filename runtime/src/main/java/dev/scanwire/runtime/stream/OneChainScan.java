package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;

/**
 * One decoder and one chain. A cube is its own serial form, and the file's head says all there is.
 */
final class OneChainScan extends ScanArchitecture {
  OneChainScan(Chains chains) {
    super(Kind.ONE_CHAIN, chains);
  }

  @Override
  public String identityText() {
    return String.valueOf(chains.width());
  }

  @Override
  void writeShape(SectionWriter file) {}
}
