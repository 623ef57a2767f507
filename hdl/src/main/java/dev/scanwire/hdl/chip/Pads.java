package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Signal;

/** The chip's side of a {@link TestPort}. */
interface Pads {
  /** The tester clock's domain. */
  Domain ate();

  Domain scan();

  /** Declares the pins that carry symbols. */
  Signal data(int channels, boolean ternary);

  /** Declares what says that symbols are on offer. */
  Signal offers(int handshakes);

  /** Tells the tester that the buffers have room. */
  void enable(Expr room);

  /** Tells the tester that the last capture has been made. */
  void done(Expr done);

  /** Takes the registers {@code sig_valid} and {@code sig_out}. */
  void reply(Signal valid, Signal bit);
}
