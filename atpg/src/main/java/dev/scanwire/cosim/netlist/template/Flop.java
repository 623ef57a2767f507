package dev.scanwire.cosim.netlist.template;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A flip-flop or a latch, by its nets. The controls are active high, or {@link #NONE}.
 *
 * @param state what it stores
 * @param held the state as its resets leave it
 * @param next what a clock stores; it takes in the scan multiplexer and the resets
 * @param clock a flip-flop stores as it rises, and a latch while it is high; without one, the
 *     flip-flop stores at every capture
 * @param resets the asynchronous clears, presets and loads
 */
public record Flop(
    String name,
    int state,
    int held,
    int next,
    int clock,
    int scanEnable,
    List<Integer> resets,
    boolean latch) {
  public static final int NONE = -1;

  /** A flip-flop with no reset and no scan pins. */
  public static Flop plain(String name, int state, int next, int clock) {
    return new Flop(name, state, state, next, clock, NONE, List.of(), false);
  }

  public Flop named(String newName) {
    return new Flop(newName, state, held, next, clock, scanEnable, resets, latch);
  }

  public Flop withScanEnable(int net) {
    return new Flop(name, state, held, next, clock, net, resets, latch);
  }

  Flop withNext(int net) {
    return new Flop(name, state, held, net, clock, scanEnable, resets, latch);
  }

  Flop withResets(List<Integer> nets) {
    return new Flop(name, state, held, next, clock, scanEnable, nets, latch);
  }

  public Flop withoutScan() {
    return new Flop(name, state, held, next, clock, NONE, resets, latch);
  }

  public Flop renumbered(IntUnaryOperator net) {
    IntUnaryOperator map = old -> old == NONE ? NONE : net.applyAsInt(old);
    return new Flop(
        name,
        map.applyAsInt(state),
        map.applyAsInt(held),
        map.applyAsInt(next),
        map.applyAsInt(clock),
        map.applyAsInt(scanEnable),
        resets.isEmpty() ? resets : resets.stream().map(map::applyAsInt).toList(),
        latch);
  }

  /** The nets that say when and whether it stores: clock, scan enable and resets. */
  public IntStream controls() {
    return IntStream.concat(IntStream.of(clock, scanEnable), resets.stream().mapToInt(net -> net))
        .filter(net -> net != NONE);
  }
}
