package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The moments of one capture, and what can change in each, whatever the pattern is.
 *
 * <p>Moment 0 is the rest after the load. Then the clock pins leave their rest, and each further
 * moment lets the flip-flops and latches answer the one before, until none can. The same follows
 * when the pins go back. A plain design has one moment for each of those two edges and one for
 * storing; dividers, gates and resets from logic add more.
 */
final class Timeline {
  /** After so many answers to one edge, what still moves is taken as X. */
  private static final int MOST_ROUNDS = 8;

  /**
   * One moment.
   *
   * @param levels 0 or 1 for each node that is constant, and otherwise X
   * @param changed the nodes that can differ from the moment before
   * @param stores the states that take a new value in it
   * @param edge the moment in which the clock pins last changed
   */
  record Moment(String levels, BitSet changed, BitSet stores, int edge) {}

  private final Netlist netlist;
  private final Gates gates;
  private final Map<Integer, Character> held;

  /** What clocks, resets and scan enables depend on. Only there does a held pin make constants. */
  private final BitSet controlling;

  private final List<Moment> moments = new ArrayList<>();

  /** The nodes behind a state that a reset may take back just as it is stored. */
  private final BitSet glitching = new BitSet();

  /** The levels of the pins and the states in the last moment, with the held pins and without. */
  private final char[] sources;

  private final char[] looseSources;

  /**
   * Works the moments out.
   *
   * @param pins the level of each input pin at rest, or X if a pattern gives it or it is held
   */
  Timeline(Netlist netlist, char[] pins, Controls controls) {
    this.netlist = netlist;
    gates = netlist.gates();
    held = controls.held;
    controlling =
        held.isEmpty()
            ? new BitSet()
            : netlist.cone(netlist.flops().stream().flatMapToInt(Flop::controls), node -> true);
    sources = Arrays.copyOf(Levels.atRest(netlist, controls.withHeld(pins)), gates.inputs());
    looseSources =
        held.isEmpty() ? sources : Arrays.copyOf(Levels.atRest(netlist, pins), gates.inputs());
    moments.add(new Moment(levels(), new BitSet(), new BitSet(), 0));
    BitSet clocks = (BitSet) controls.clocks.clone();
    controls.clocks.stream().filter(pin -> pins[pin] == 'X').forEach(clocks::clear);
    toggle(clocks);
    toggle(clocks);
    moments.add(new Moment(get(last()).levels, new BitSet(), new BitSet(), last() + 1));
    findGlitches();
  }

  private void findGlitches() {
    for (int moment = 1; moment < last(); moment++) {
      for (Flop flop : netlist.flops()) {
        if (get(moment).stores.get(flop.state()) && resetChanges(moment, flop)) {
          glitching.set(flop.state());
        }
      }
    }
    for (int node = gates.inputs(); node < gates.size() && !glitching.isEmpty(); node++) {
      glitching.set(
          node,
          lastChange(last(), node) > 0
              && Arrays.stream(gates.sources(node)).anyMatch(glitching::get));
    }
  }

  /**
   * Whether a flip-flop may answer a pulse that is too short to have a moment.
   *
   * @param late whether it takes its data after other flip-flops have answered the same edge
   */
  boolean seesGlitch(Flop flop, boolean late) {
    return !glitching.isEmpty()
        && ((flop.clock() != Flop.NONE && glitching.get(flop.clock()))
            || flop.resets().stream().anyMatch(glitching::get)
            || (late && glitching.get(flop.next())));
  }

  int last() {
    return moments.size() - 1;
  }

  Moment get(int moment) {
    return moments.get(moment);
  }

  char level(int moment, int node) {
    return get(moment).levels.charAt(node);
  }

  boolean changes(int moment, int node) {
    return get(moment).changed.get(node);
  }

  /** The last moment up to this one in which a node can have changed, or 0. */
  int lastChange(int moment, int node) {
    int at = moment;
    while (at > 0 && !changes(at, node)) {
      at--;
    }
    return at;
  }

  boolean resetChanges(int moment, Flop flop) {
    return !flop.resets().isEmpty()
        && flop.resets().stream().anyMatch(reset -> changes(moment, reset));
  }

  /** The first moment after an edge whose stores are only known if they do not happen. */
  static int firstUnsettled(int edge) {
    return edge + MOST_ROUNDS + 1;
  }

  private void toggle(BitSet clocks) {
    int edge = moments.size();
    clocks.stream().forEach(pin -> set(pin, (char) (sources[pin] ^ 1)));
    add(clocks, new BitSet(), edge);
    BitSet unsettled = new BitSet();
    while (true) {
      BitSet stores = stores();
      if (moments.size() >= firstUnsettled(edge)) {
        stores.andNot(unsettled);
        unsettled.or(stores);
      }
      if (stores.isEmpty()) {
        return;
      }
      if (moments.size() > firstUnsettled(edge)) {
        // Whatever else could follow is given up on at once, so that the moments are few.
        netlist.flops().forEach(flop -> stores.set(flop.state()));
        unsettled.or(stores);
      }
      stores.stream().forEach(state -> set(state, 'X'));
      add(stores, stores, edge);
    }
  }

  private void set(int node, char level) {
    sources[node] = level;
    looseSources[node] = level;
  }

  /** The states that can answer the last moment. */
  private BitSet stores() {
    int now = last();
    BitSet stores = new BitSet();
    for (Flop flop : netlist.flops()) {
      int clock = flop.clock();
      if (clock == Flop.NONE) {
        stores.set(flop.state(), now == 1);
      } else if (level(now, clock) != '0') {
        stores.set(
            flop.state(),
            flop.latch()
                ? (changes(now, clock) || changes(now, flop.next())) && !staysConstant(now, flop)
                : changes(now, clock) && level(now - 1, clock) != '1');
      }
    }
    return stores;
  }

  private boolean staysConstant(int now, Flop latch) {
    return level(now, latch.state()) != 'X'
        && level(now, latch.state()) == level(now, latch.next());
  }

  private void add(BitSet moved, BitSet stores, int edge) {
    String before = get(last()).levels;
    String levels = levels();
    BitSet changed = (BitSet) moved.clone();
    for (int node = gates.inputs(); node < gates.size(); node++) {
      char level = levels.charAt(node);
      boolean differs = level != before.charAt(node);
      for (int pin = gates.firstPin(node);
          level == 'X' && !differs && pin < gates.firstPin(node + 1);
          pin++) {
        differs = changed.get(gates.source(pin));
      }
      if (differs) {
        changed.set(node);
      }
    }
    moments.add(new Moment(levels, changed, stores, edge));
  }

  private String levels() {
    char[] levels = Levels.of(gates, looseSources);
    if (!held.isEmpty()) {
      char[] constrained = Levels.of(gates, sources);
      controlling.stream().forEach(node -> levels[node] = constrained[node]);
    }
    return new String(levels);
  }
}
