package dev.scanwire.cosim.crossing;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A register, a latch, a memory or a pin, and what its next value depends on.
 *
 * @param clock the clock input that times it; empty for the reset pin, which none does
 * @param copies the store whose value it takes on every edge, with no logic between
 * @param reset the store that resets it without a clock
 * @param changesOneBit false if it is known that several of its bits can change on one edge
 */
record Store(
    String name,
    String clock,
    Kind kind,
    Set<String> reads,
    @Nullable String copies,
    @Nullable String reset,
    boolean changesOneBit) {
  enum Kind {
    REGISTER,
    MEMORY,
    PIN
  }

  /** A chip's input. The tester times all but the reset. */
  static Store input(String name) {
    return new Store(
        name,
        Set.of("rst_n", "trst_n").contains(name) ? "" : "ate_clk",
        Kind.PIN,
        Set.of(),
        null,
        null,
        true);
  }

  /** An output of an outside module with no model, whose clock is not known. */
  static Store untimed(String name) {
    return new Store(name, "", Kind.PIN, Set.of(), null, null, true);
  }

  /** An output that the tester samples on its own clock. */
  static Store output(String name, Set<String> reads) {
    return new Store("the pin " + name, "ate_clk", Kind.PIN, reads, null, null, true);
  }

  /** TCK is the tester's clock under another name. */
  Store {
    clock = clock.equals("tck") ? "ate_clk" : clock;
  }
}
