package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Symbol;

/**
 * The bits of the chip's {@code probe} output. They let the monitors see inside under any
 * simulator, and are left open in silicon. Each tells what the next edge of its clock will do.
 */
@Internal
public final class Probe {
  /** Tester clock: a symbol enters the buffer. */
  public static final int PUSH = 1;

  /** Scan clock: a symbol leaves the buffer. */
  public static final int TAKE = 1 << 1;

  /** Where the two bits of that {@link Symbol} start. */
  public static final int SYMBOL_SHIFT = 2;

  /** Scan clock: the chain is given a bit. */
  public static final int VALID = 1 << 4;

  /** That bit. */
  public static final int OUT = 1 << 5;

  /** Scan clock: the chain captures. */
  public static final int CAPTURE = 1 << 6;

  public static final int WIDTH = 7;

  private Probe() {}

  /** The output that shows a channel with a handshake of its own. */
  public static String ofChannel(int channel) {
    return Chip.numbered(Pinout.PROBE, channel);
  }

  /** The output that shows what one of several cores is given, and its captures. */
  public static String ofCore(int core) {
    return Pinout.PROBE + "_core_" + core;
  }

  /** The output that shows the bits that one handshake gives one of a stream's parts. */
  public static String ofLoads(TestStream stream, int part, int handshake) {
    return ChipBuilder.of(stream).loadProbe(part, handshake);
  }

  /** The output that shows 64 bits of the row that a fan-out gives the chains. */
  public static String ofRow(int word) {
    return Pinout.PROBE + "_row_" + word;
  }

  /** Data bits are 0 while they mean nothing, so that an unknown one is always a fault. */
  static Expr of(Expr push, Expr take, Expr symbol, Expr valid, Expr out, Expr capture) {
    return Expr.concat(
        capture, out.and(valid), valid, take.choose(symbol.widen(2), Expr.of(0, 2)), take, push);
  }

  static void output(RtlModule chip, String name, Expr value) {
    chip.output(chip.wire(name, value), "For Scanwire's monitors; leave it open");
  }
}
