package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.lib.Synchronisers;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.StateMachine;
import dev.scanwire.runtime.jtag.TapRegisters;
import dev.scanwire.runtime.jtag.TapState;

/**
 * An IEEE 1149.1 test access port in front of the chip's handshake, after section 2.3 of Chandra
 * and Chakrabarty, "Test Resource Partitioning and Reduced Pin-Count Testing Based on Test Data
 * Compression". As the standard asks, the instruction and TDO change on the falling edge.
 */
final class TapController {
  private static final int IR_BITS = TapRegisters.IR_BITS;

  private final RtlModule m;
  private final Domain rising;
  private final Domain falling;
  private final Domain core;
  private final Signal tms;
  private final Signal tdi;
  private final Signal en;
  private final StateMachine<TapState> state;
  private final Signal instruction;
  private final Signal offer;

  private TapController(int idcode) {
    m =
        new RtlModule(
            "scanwire_tap",
            "An IEEE 1149.1 TAP with IDCODE %08x.\n".formatted(idcode)
                + "Instructions, of %d bits: %02x IDCODE, %02x STREAM, %02x REPLY. All others are BYPASS."
                    .formatted(
                        IR_BITS, TapRegisters.IDCODE, TapRegisters.STREAM, TapRegisters.REPLY));
    rising = m.domain("", "TCK");
    falling = new Domain(rising.clock(), rising.reset(), true);
    core =
        new Domain(
            rising.clock(), m.input("test_rst_n", 1, "The test logic's reset, in step with TCK"));
    tms = m.input("tms", 1, "TMS");
    tdi = m.input("tdi", 1, "TDI");
    en = m.input("en", 1, "The chip takes a symbol on this edge");
    state = new StateMachine<>(m, "state", rising, TapState.class);
    instruction = m.register("instruction", falling, code(TapRegisters.IDCODE));
    offer = m.output(m.wire("offer", 1), "TDI is a symbol");
  }

  static RtlModule build(int identity) {
    int idcode = TapRegisters.idcode(identity);
    TapController tap = new TapController(idcode);
    tap.describe(idcode);
    return tap.m;
  }

  private static Expr code(int value) {
    return Expr.of(value, IR_BITS);
  }

  private void describe(int idcode) {
    for (TapState from : TapState.values()) {
      state.in(
          from,
          () ->
              m.when(tms, () -> state.goTo(from.next(true)))
                  .otherwise(() -> state.goTo(from.next(false))));
    }
    m.output(m.register("awake", rising, 1), "Low in Test-Logic-Reset, which resets the test logic")
        .set(state.is(TapState.RESET).not());
    Signal reply = m.register("reply", core, 32);
    Signal shiftedIr = instructionRegister(status(reply));
    Signal streaming = m.wire("streaming", instruction.is(TapRegisters.STREAM));
    // The last bit of a scan is no symbol, so a tester can stop without knowing a cycle ahead.
    offer.set(streaming.and(state.is(TapState.SHIFT_DR)).and(tms.not()));
    Expr dataBit = streaming.choose(en, dataRegisters(idcode, reply));
    Signal shifts = m.wire("shifts", state.is(TapState.SHIFT_DR).or(state.is(TapState.SHIFT_IR)));
    m.output(m.register("tdo", falling, 1), "TDO")
        .set(shifts.and(state.is(TapState.SHIFT_IR).choose(shiftedIr.bit(0), dataBit)));
    m.output(m.register("tdo_en", falling, 1), "TDO's pad is to be driven").set(shifts);
  }

  /** Collects the chip's replies, and gives what the instruction register captures. */
  private Expr status(Signal reply) {
    Signal done =
        Synchronisers.twoStage(m, "done", m.input("done", 1, "From the scan domain"), core);
    Signal valid = m.input("sig_valid", 1, "sig_out carries a bit");
    Signal bit = m.input("sig_out", 1, "The identity, and later the signature");
    Signal count = m.register("reply_bits", core, 7);
    Signal refused = m.register("refused", core, 1);
    m.when(
        valid,
        () -> {
          reply.set(reply.shiftedUp(bit));
          count.set(count.plus(1));
        });
    m.when(offer.and(en.not()), () -> refused.set(1));
    return Expr.concat(
        refused, count.bit(6), done, count.bit(5).or(count.bit(6)), Expr.of(TapRegisters.FIXED, 2));
  }

  private Signal instructionRegister(Expr status) {
    Signal shifted = m.register("instruction_shift", rising, IR_BITS);
    state.in(TapState.CAPTURE_IR, () -> shifted.set(status));
    state.in(TapState.SHIFT_IR, () -> shifted.set(shifted.shiftedDown(tdi)));
    state.in(TapState.UPDATE_IR, () -> instruction.set(shifted));
    state.in(TapState.RESET, () -> instruction.set(TapRegisters.IDCODE));
    return shifted;
  }

  /** IDCODE and REPLY share one shift register. Gives the bit that is next to leave. */
  private Expr dataRegisters(int idcode, Signal reply) {
    Signal word = m.register("word", rising, 32);
    Signal bypass = m.register("bypass", rising, 1);
    Signal identifying = m.wire("identifying", instruction.is(TapRegisters.IDCODE));
    state.in(
        TapState.CAPTURE_DR,
        () -> {
          word.set(identifying.choose(Expr.of(Integer.toUnsignedLong(idcode), 32), reply));
          bypass.set(0);
        });
    state.in(
        TapState.SHIFT_DR,
        () -> {
          word.set(word.shiftedDown(tdi));
          bypass.set(tdi);
        });
    return identifying.or(instruction.is(TapRegisters.REPLY)).choose(word.bit(0), bypass);
  }
}
