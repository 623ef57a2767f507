package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;

/** The nodes of a netlist that are constant when only some of its pins and states are known. */
final class Levels {
  /** How many open latches in a row a constant is followed through. */
  private static final int MOST_LATCHES = 4;

  private Levels() {}

  /**
   * 0, 1 or X for each node, with these levels on the input pins. No state is known but that of an
   * open latch.
   */
  static char[] atRest(Netlist netlist, char[] pins) {
    char[] sources = Arrays.copyOf(pins, netlist.gates().inputs());
    Arrays.fill(sources, pins.length, sources.length, 'X');
    for (int round = 0; ; round++) {
      char[] levels = of(netlist.gates(), sources);
      boolean changed = false;
      for (Flop flop : netlist.flops()) {
        if (flop.latch()
            && levels[flop.clock()] == '1'
            && levels[flop.next()] != sources[flop.state()]) {
          sources[flop.state()] = levels[flop.next()];
          changed = true;
        }
      }
      if (!changed || round == MOST_LATCHES) {
        return levels;
      }
    }
  }

  /** 0, 1 or X for each node, from the levels of the pins and the states. */
  static char[] of(Gates gates, char[] sources) {
    long[] rails = new long[2 * gates.size()];
    for (int node = 0; node < gates.inputs(); node++) {
      rails[2 * node] = sources[node] == '0' ? 1 : 0;
      rails[2 * node + 1] = sources[node] == '1' ? 1 : 0;
    }
    gates.evaluate(rails);
    char[] levels = new char[gates.size()];
    for (int node = 0; node < levels.length; node++) {
      levels[node] = Gates.level(rails, node, 0);
    }
    return levels;
  }
}
