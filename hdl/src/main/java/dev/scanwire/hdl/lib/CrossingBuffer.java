package dev.scanwire.hdl.lib;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Handshake;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.Internal;
import java.util.Set;

/**
 * A first-in, first-out buffer from one clock domain to another.
 *
 * <p>Synchronised, its pointers cross in Gray code. Between aligned clocks they can be compared
 * directly, which lets a buffer of one symbol take a new one in every cycle of the slower clock.
 */
@Internal
public final class CrossingBuffer {
  /** How the write side learns of the read side. */
  public enum Crossing {
    /** The clocks may be unrelated. */
    SYNCHRONISED,
    /** Both sides have the same clock. */
    SAME_EDGES,
    /** The read clock rises with the write clock, and at least once in between. */
    FASTER_READER
  }

  /** A design error that can be built in, to show that a check finds it. */
  public enum Defect {
    /** The write pointer enters the read domain with no synchroniser. */
    NO_SYNCHRONISER,
    /** {@code room} falls one cycle too late. */
    LATE_ROOM
  }

  private final RtlModule m;
  private final Domain writer;
  private final Domain reader;
  private final int pointerWidth;

  private CrossingBuffer(String name, String summary, int depth) {
    m = new RtlModule(name, summary);
    writer = m.domain("write_", "Clock of the side that fills it");
    reader = m.domain("read_", "Clock of the side that empties it");
    pointerWidth = Expr.bitsFor(depth - 1) + 1;
  }

  /** {@return the ports by which a buffer with no delay is filled with words of that width} */
  public static Handshake writeSide(int width) {
    return new Handshake("write_data", "offer", "room", width);
  }

  /**
   * Describes a buffer, with the domains {@code write_} and {@code read_}.
   *
   * @param name the module's name
   * @param width the bits in a word
   * @param depth the words that it holds
   * @param delay the write cycles that {@code room} takes to act on the sender
   * @param crossing how the clocks are related
   * @param defects empty for a sound buffer
   * @return the module
   */
  public static RtlModule build(
      String name, int width, int depth, int delay, Crossing crossing, Set<Defect> defects) {
    String summary =
        "A buffer of depth %d between two clock domains.\n%s"
            .formatted(
                depth,
                switch (crossing) {
                  case SYNCHRONISED ->
                      "Its pointers cross in Gray code, so the clocks may be unrelated.";
                  case SAME_EDGES -> "It has NO SYNCHRONISERS: both clocks must be the same.";
                  case FASTER_READER ->
                      "It has NO SYNCHRONISERS: read_clk must be an aligned multiple, 2 or more, of write_clk.";
                });
    return new CrossingBuffer(name, summary, depth)
        .describe(width, depth, delay, crossing, defects);
  }

  private RtlModule describe(
      int width, int depth, int delay, Crossing crossing, Set<Defect> defects) {
    Signal data = m.input("write_data", width, "The word on offer");
    Signal offer = m.input("offer", 1, "A word is on offer");
    Signal take = m.input("take", 1, "Remove the oldest word; only while available");
    Domain roomDomain = crossing == Crossing.SYNCHRONISED ? writer : reader;
    Signal room = m.register("room", roomDomain, 1);
    m.output(
        room,
        delay == 0
            ? "An offer is accepted on this edge"
            : "An offer is accepted " + delay + " write edges later");

    Signal push =
        m.output(m.wire("push", offer.and(delayed(room, delay))), "A word goes in on this edge");
    Signal written = m.register("written", writer, pointerWidth);
    Signal read = m.register("read_count", reader, pointerWidth);
    Signal writtenNext = m.wire("written_next", written.plus(push.widen(pointerWidth)));
    Signal readNext = m.wire("read_next", read.plus(take.widen(pointerWidth)));
    written.set(writtenNext);
    read.set(readNext);

    Memory slots = m.memory("slots", writer, width, 1 << (pointerWidth - 1));
    m.when(push, () -> slots.write(written.resize(pointerWidth - 1), data));
    m.output(m.wire("read_data", slots.read(read.resize(pointerWidth - 1))), "The oldest word");

    Expr empty;
    Expr used;
    if (crossing == Crossing.SYNCHRONISED) {
      Signal writtenGray = gray("written_gray", writer, writtenNext);
      Signal readGray = gray("read_gray", reader, readNext);
      empty =
          readGray.is(
              defects.contains(Defect.NO_SYNCHRONISER)
                  ? writtenGray
                  : Synchronisers.twoStage(m, "written_gray", writtenGray, reader));
      used =
          writtenNext.minus(
              binary("read_seen", Synchronisers.twoStage(m, "read_gray", readGray, writer)));
    } else {
      empty = read.is(written);
      used = (crossing == Crossing.SAME_EDGES ? writtenNext : written).minus(readNext);
    }
    m.output(m.wire("available", empty.not()), "There is a word to take");
    Expr hasRoom = m.wire("used", used).isBelow(depth - delay);
    if (crossing == Crossing.FASTER_READER) {
      // The faster side leaves reset first, and must not ask for words until the other has.
      Signal awake = m.register("writer_awake", writer, 1);
      awake.set(1);
      hasRoom = hasRoom.and(awake);
    }
    if (defects.contains(Defect.LATE_ROOM)) {
      Signal late = m.register("room_early", writer, 1);
      late.set(hasRoom);
      hasRoom = late;
    }
    room.set(hasRoom);
    return m;
  }

  /** What the sender saw when it sent the word that is arriving now. */
  private Expr delayed(Signal room, int delay) {
    if (delay == 0) {
      return room;
    }
    Signal history = m.register("room_history", writer, delay);
    history.set(history.shiftedUp(room));
    return history.topBit();
  }

  private Signal gray(String name, Domain domain, Signal next) {
    Signal gray = m.register(name, domain, pointerWidth);
    gray.set(next.xor(next.shiftedDown(Expr.FALSE)));
    return gray;
  }

  private Signal binary(String name, Signal gray) {
    Expr value = gray;
    for (int shift = 1; shift < pointerWidth; shift++) {
      value = value.xor(gray.bits(shift, pointerWidth - shift).widen(pointerWidth));
    }
    return m.wire(name, value);
  }
}
