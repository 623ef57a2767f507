package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.StateMachine;

/**
 * Frames a test. It takes the capture count from the first 32 symbols while it sends the chip's
 * identity back, lets the decoder run until the last capture, and then sends the signature.
 */
final class TestSequencer {
  private enum Phase {
    SETUP,
    RUN,
    SIGN,
    FINISHED
  }

  private TestSequencer() {}

  /** The set-up word is the number of captures. */
  static RtlModule countingCaptures(int identity) {
    return build(identity, false);
  }

  /**
   * The cores count their own captures. The set-up word is kept as an output, and one pulse of
   * {@code capture} ends the test.
   */
  static RtlModule keepingWord(int identity) {
    return build(identity, true);
  }

  private static RtlModule build(int identity, boolean keepsWord) {
    RtlModule m =
        new RtlModule(
            "scanwire_test_port",
            "Takes the capture count, counts the captures, and sends the identity and the signature.\n"
                + "This chip's identity is %08x.".formatted(identity));
    Domain scan = m.domain("", "Scan clock");
    Signal data = m.input("data", 1, "The oldest symbol's level");
    Signal available = m.input("available", 1, "There is a symbol");
    Signal capture = m.input("capture", 1, "The chain captures on this edge");
    Signal unloaded = m.input("unloaded", 1, "The MISR has taken the last response");
    Signal signatureBit = m.input("signature_bit", 1, "The MISR's top bit");
    Signal replyRoom = m.input("reply_room", 1, "A reply bit is accepted on this edge");

    StateMachine<Phase> phase = new StateMachine<>(m, "phase", scan, Phase.class);
    Signal left = m.register("captures_left", scan, Expr.of(Integer.toUnsignedLong(identity), 32));
    Signal sent = m.register("bits_sent", scan, 5);
    Signal take = m.output(m.wire("take", 1), "The symbol is a bit of the count");
    m.output(m.wire("running", phase.is(Phase.RUN)), "The symbols are the decoder's");
    Expr last =
        keepsWord
            ? Expr.TRUE
            : m.output(m.wire("last_capture", left.is(1)), "The next capture is the last");
    if (keepsWord) {
      m.output(m.wire("word", left), "What was sent in set-up, which chooses the signature");
    }
    Signal done = m.output(m.register("done", scan, 1), "The last capture has been made");
    Signal sign = m.output(m.wire("shift_signature", 1), "The MISR's top bit is being sent");
    Signal reply = m.output(m.wire("reply", take.or(sign)), "reply_bit is on offer");
    m.output(m.wire("reply_bit", sign.choose(signatureBit, left.topBit())), "A bit for the tester");

    m.when(reply, () -> sent.set(sent.plus(1)));
    Expr wordEnds = reply.and(sent.is(31));
    phase.in(
        Phase.SETUP,
        () -> {
          take.set(available.and(replyRoom));
          m.when(take, () -> left.set(left.shiftedUp(data)));
          m.when(wordEnds, () -> phase.goTo(Phase.RUN));
        });
    phase.in(
        Phase.RUN,
        () -> {
          m.when(keepsWord ? Expr.FALSE : capture, () -> left.set(left.minus(1)));
          m.when(capture.and(last), () -> done.set(1));
          m.when(unloaded, () -> phase.goTo(Phase.SIGN));
        });
    phase.in(
        Phase.SIGN,
        () -> {
          sign.set(replyRoom);
          m.when(wordEnds, () -> phase.goTo(Phase.FINISHED));
        });
    return m;
  }
}
