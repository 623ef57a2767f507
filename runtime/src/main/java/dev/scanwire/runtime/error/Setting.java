package dev.scanwire.runtime.error;

import dev.scanwire.runtime.text.Labels;

/** Something that a user chooses, as an error mentions it. Later versions may add settings. */
public enum Setting {
  /** The design's gates. */
  NETLIST,
  /** A cell library. */
  LIBRARY,
  /** The netlist's top module. */
  NETLIST_TOP,
  /** A module whose outputs are X. */
  BLACK_BOX,
  /** An input pin that is held. */
  CONSTRAINT,
  /** A macro, or a generic of VHDL. */
  MACRO,
  /** Whether a file's data inputs are left out. */
  NO_INPUTS,
  /** The compression code. */
  CODE,
  /** What a code is chosen for. */
  OBJECTIVE,
  /** How don't-cares are settled. */
  FILL,
  /** Whether the patterns may be reordered. */
  ORDER,
  /** Whether differences between patterns are coded. */
  DIFF,
  /** Whether a stream of differences is encoded again without them. */
  NO_DIFF,
  /** How output pins go into the signature. */
  FOLD,
  /** The number or the lengths of the chains. */
  CHAINS,
  /** How several chains are loaded. */
  LOADING,
  /** The tester channels. */
  CHANNELS,
  /** Whether the core has no scan cells. */
  NON_SCAN,
  /** Whether several cores share a channel. */
  INTERLEAVE,
  /** Symbols that were encoded elsewhere. */
  SYMBOLS,
  /** The source of the user's decoder. */
  DECODER,
  /** The scan clock, as a multiple of the tester's. */
  RATIO,
  /** The scan clock's own frequency. */
  SCAN_CLOCK,
  /** The scan clock's phase. */
  PHASE,
  /** The depth of the symbol buffer. */
  FIFO,
  /** The width of the run counter. */
  COUNTER_BITS,
  /** The cable's round trip. */
  PIN_DELAY,
  /** Whether the chip has a TAP. */
  JTAG,
  /** What simulates the chip. */
  SIMULATOR,
  /** The user's HDL files. */
  DUT,
  /** The top module, entity or function of the user's source. */
  TOP,
  /** The width of a word in synthesis. */
  WIDTH,
  /** The clocks' jitter. */
  JITTER,
  /** How often a synchroniser resolves late. */
  LATE_RESOLUTION,
  /** How often the tester's buffer runs dry. */
  UNDERRUNS,
  /** The time that a pin takes to float. */
  HIZ_SETTLE,
  /** The time that the tester waits for it. */
  HIZ_WAIT,
  /** The cycle of a reset. */
  RESET_AT;

  /** Its name in a message of the library, such as {@code `pin-delay`}. */
  @Override
  public String toString() {
    return "`" + Labels.of(this) + "`";
  }
}
