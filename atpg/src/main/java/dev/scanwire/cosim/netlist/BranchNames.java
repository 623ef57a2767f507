package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.Internal;

/** Names the branches of a circuit's nets, as {@link ScanDesign#onChip} accepts them. */
@Internal
public final class BranchNames {
  private final Circuit circuit;
  private final FaultSites sites;

  public BranchNames(Circuit circuit) {
    this.circuit = circuit;
    sites = new FaultSites(circuit.basis().netlist());
  }

  /** {@code NET->READER}, for a gate's input pin that reads a named net. */
  public String of(int pin) {
    return sites.branchName(circuit.made().pinOrigins()[pin]);
  }
}
