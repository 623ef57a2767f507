package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gates;
import java.util.Arrays;

/** Simulates a netlist with its clocks, resets and latches, in 64 lanes of three values. */
final class Stepper {
  private static final int MOST_ROUNDS = 64;

  private final Netlist netlist;
  private final long[] rails;

  /** For each flip-flop as of the last round: both rails of its clock, then of its next state. */
  private final long[] before;

  /** Everything starts as X. */
  Stepper(Netlist netlist) {
    this.netlist = netlist;
    rails = new long[2 * netlist.gates().size()];
    before = new long[4 * netlist.flops().size()];
  }

  /** Sets an input pin or a state. */
  void set(int node, int lane, char level) {
    long bit = 1L << lane;
    rails[2 * node] = level == '0' ? rails[2 * node] | bit : rails[2 * node] & ~bit;
    rails[2 * node + 1] = level == '1' ? rails[2 * node + 1] | bit : rails[2 * node + 1] & ~bit;
  }

  char level(int node, int lane) {
    return Gates.level(rails, node, lane);
  }

  /**
   * Lets what has been set take effect.
   *
   * @param edges whether clock edges count; they do not in the first step after a load
   * @param pulsed the lanes in which the flip-flops that have no clock pin capture
   */
  void settle(boolean edges, long pulsed) {
    boolean changed = true;
    for (int round = 0; changed; round++) {
      if (round == MOST_ROUNDS) {
        throw new InputException(netlist.file() + ": its latches, clocks or resets never settle");
      }
      netlist.gates().evaluate(rails);
      long[] states = new long[2 * netlist.flops().size()];
      for (int i = 0; i < netlist.flops().size(); i++) {
        step(i, edges, round == 0 ? pulsed : 0, states);
      }
      int first = 2 * netlist.inputs().size();
      changed = !Arrays.equals(states, 0, states.length, rails, first, first + states.length);
      System.arraycopy(states, 0, rails, first, states.length);
    }
  }

  private void step(int index, boolean edges, long pulsed, long[] states) {
    Flop flop = netlist.flops().get(index);
    int at = 4 * index;
    long takes = pulsed;
    long keeps = ~pulsed;
    if (flop.clock() != Flop.NONE) {
      long low = rails[2 * flop.clock()];
      long high = rails[2 * flop.clock() + 1];
      long stillUnknown = ~(low | high | before[at] | before[at + 1]);
      takes = flop.latch() ? high : edges ? before[at] & high : 0;
      keeps = flop.latch() ? low : edges ? before[at + 1] | low | stillUnknown : -1;
      before[at] = low;
      before[at + 1] = high;
    }
    for (int rail = 0; rail < 2; rail++) {
      long now = rails[2 * flop.next() + rail];
      long next = flop.latch() ? now : before[at + 2 + rail];
      long held = rails[2 * flop.held() + rail];
      states[2 * index + rail] = (takes & next) | (keeps & held) | (next & held);
      before[at + 2 + rail] = now;
    }
  }
}
