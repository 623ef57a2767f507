package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import java.io.IOException;
import java.util.Optional;

/**
 * A boundary register, with a cell for each input of a core that has no scan cells. An empty BNDY
 * section marks it.
 */
final class NonScan extends ScanArchitecture {
  NonScan(Chains chains) {
    super(Kind.NON_SCAN, chains);
  }

  @Override
  public boolean capturesIntoCells() {
    return false;
  }

  @Override
  public boolean isSequential() {
    return true;
  }

  @Override
  public String identityText() {
    return chains.width() + " boundary";
  }

  @Override
  void writeShape(SectionWriter file) throws IOException {
    file.add(StreamLayout.Section.BNDY, out -> {});
  }

  /** The boundary register of a file, if it has one. */
  static Optional<Chains> readChains(SectionReader file, int width) {
    return file.find(StreamLayout.Section.BNDY).map(section -> Chains.boundary(width));
  }
}
