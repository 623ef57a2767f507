package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Storage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds whether a clock passes through logic. In VHDL each assignment takes a delta cycle, so such
 * a clock would arrive after the data that its own edge has changed. The registers of such a design
 * are therefore written with a delay, which synthesis ignores.
 */
final class DerivedClocks {
  private DerivedClocks() {}

  /** Whether any clock is more than a top-level input, or there is a latch or an outside module. */
  static boolean occurIn(List<RtlModule> hierarchy) {
    Map<RtlModule, Set<Signal>> clockPorts = new HashMap<>();
    for (RtlModule module : hierarchy) {
      Set<Signal> clocks = new HashSet<>();
      for (Storage item : module.declarations()) {
        item.domain().ifPresent(domain -> clocks.add(domain.clock()));
        if (item instanceof Signal signal && signal.isLatch()) {
          return true;
        }
      }
      for (Instance instance : module.instances()) {
        Set<Signal> inner = clockPorts.get(instance.module());
        if (inner == null) {
          return true;
        }
        inner.forEach(port -> clocks.add(instance.outer(port)));
      }
      clockPorts.put(module, Set.copyOf(clocks));
      module.ports().stream().filter(Port::isInput).map(Port::signal).forEach(clocks::remove);
      if (!clocks.isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
