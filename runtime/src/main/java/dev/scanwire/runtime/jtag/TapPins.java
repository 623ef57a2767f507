package dev.scanwire.runtime.jtag;

import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongConsumer;

/**
 * Works a chip's {@link Pins} through its TAP, with one TCK for each cycle.
 *
 * <p>While symbols flow the TAP stays in Shift-DR, where TDO is the handshake. At other times it
 * polls the status, and fetches a reply that has arrived. Every excursion starts and ends in
 * Pause-DR.
 */
public final class TapPins implements Pins {
  /** A chip may finish with symbols left over, and then only a poll ends the stall. */
  private static final int STALLS_PER_POLL = 256;

  /** TMS from Pause-DR to Shift-IR, first bit lowest, and likewise below. */
  private static final int TO_SHIFT_IR = 0b001111;

  private static final int TO_SHIFT_IR_CYCLES = 6;
  private static final int EXIT_IR_TO_PAUSE_DR = 0b01011;
  private static final int RESET_TO_PAUSE_DR = 0b01010;
  private static final int TO_PAUSE_DR_CYCLES = 5;
  private static final int TO_SHIFT_DR = 0b01;
  private static final int WORD_BITS = PinTester.WORD_BITS;

  /** Some cycles' TMS and TDI, and what to do with their TDO; the first cycle is bit 0. */
  private record Excursion(int cycles, long tms, long tdi, LongConsumer then) {}

  private final Tap tap;
  private final Queue<Excursion> excursions = new ArrayDeque<>();
  private int step;
  private long heard;
  private boolean shifting;
  private int stalls;
  private int status;
  private int fetched;
  private int reply;
  private int replyBits;

  /**
   * Wraps a TAP.
   *
   * @param tap that of a chip with no other TAP in its chain
   */
  public TapPins(Tap tap) {
    this.tap = tap;
  }

  @Override
  public int cycle(int driven) {
    if ((driven & RST_N) == 0) {
      reset();
      return 0;
    }
    boolean offered = (driven & IN_VALID) != 0;
    int sensed = (offered ? 0 : EN) | ((status & TapRegisters.DONE) != 0 ? DONE : 0);
    if (excursions.isEmpty()) {
      if (shifting && offered && stalls < STALLS_PER_POLL) {
        boolean taken = tap.clock(false, (driven & BIT_IN) == Symbol.ONE);
        stalls = taken ? 0 : stalls + 1;
        return sensed | (taken ? EN : 0);
      }
      if (replyBits > 0) {
        tap.clock(false, false);
        return sensed | SIG_VALID | (reply >>> --replyBits & 1) * SIG_OUT;
      }
      plan(offered);
    }
    advance();
    return sensed;
  }

  private void reset() {
    tap.reset();
    excursions.clear();
    heard = step = stalls = status = fetched = replyBits = 0;
    shifting = false;
    move(TO_PAUSE_DR_CYCLES, RESET_TO_PAUSE_DR);
    select(TapRegisters.STREAM);
  }

  private void plan(boolean offered) {
    int arrived = status & ~fetched & (TapRegisters.IDENTIFIED | TapRegisters.SIGNED);
    if (shifting) {
      move(2, 0b01);
      shifting = false;
    } else if (arrived != 0) {
      fetched |= arrived;
      fetch();
    } else if (offered && stalls < STALLS_PER_POLL) {
      move(2, TO_SHIFT_DR);
      shifting = true;
    } else {
      stalls = 0;
      select(TapRegisters.STREAM);
    }
  }

  private void fetch() {
    select(TapRegisters.REPLY);
    move(2, TO_SHIFT_DR);
    excursions.add(
        new Excursion(
            WORD_BITS + 1,
            1L << (WORD_BITS - 1),
            0,
            tdo -> {
              reply = (int) tdo;
              replyBits = WORD_BITS;
            }));
    select(TapRegisters.STREAM);
  }

  private void select(int instruction) {
    move(TO_SHIFT_IR_CYCLES, TO_SHIFT_IR);
    excursions.add(
        new Excursion(
            TapRegisters.IR_BITS,
            1L << (TapRegisters.IR_BITS - 1),
            instruction,
            // A TDO that is stuck must not pass for a status.
            tdo -> status = (tdo & 3) == TapRegisters.FIXED ? (int) tdo : 0));
    move(TO_PAUSE_DR_CYCLES, EXIT_IR_TO_PAUSE_DR);
  }

  private void move(int cycles, long tms) {
    excursions.add(new Excursion(cycles, tms, 0, tdo -> {}));
  }

  private void advance() {
    Excursion now = excursions.element();
    heard |= (tap.clock((now.tms >>> step & 1) != 0, (now.tdi >>> step & 1) != 0) ? 1L : 0) << step;
    if (++step == now.cycles) {
      excursions.remove().then.accept(heard);
      heard = step = 0;
    }
  }
}
