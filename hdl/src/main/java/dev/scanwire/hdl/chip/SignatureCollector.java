package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.stream.Compactor;
import dev.scanwire.runtime.stream.Misr;

/**
 * Makes one signature of several. It shifts them in turn through a register with a polynomial of
 * its own: added together, or under the MISRs' polynomial, like errors in two of them could cancel.
 */
final class SignatureCollector {
  private SignatureCollector() {}

  static RtlModule build(Compactor compactor) {
    int parts = compactor.misrs();
    Misr register = compactor.collector();
    RtlModule m =
        new RtlModule(
            "scanwire_collector",
            "Folds %d signatures into one, with the polynomial %08x."
                .formatted(parts, register.polynomial()));
    Domain scan = m.domain("", "Scan clock");
    Signal unloaded = m.input("unloaded", 1, "Every MISR has taken its last response");
    Signal choice =
        m.input("choice", 32, "1 for all signatures; 2 and up for one of them as it is");
    Signal bits = m.input("top_bits", parts, "Of the MISRs");
    Signal shiftOut = m.input("shift_out", 1, "Shift without feedback, to send the signature");
    Signal part = m.register("part", scan, Expr.bitsFor(parts));
    Signal shifted = m.register("shifted", scan, 5);
    Signal signature = m.register("signature", scan, SignatureRegister.word(register.seed()));
    Signal collected = m.output(m.wire("collected", part.is(parts)), "The signature can be sent");
    Signal busy = m.wire("busy", unloaded.and(collected.not()));
    Signal shift =
        m.output(
            m.wire("shift", busy.widen(parts).shiftLeft(part)),
            "The MISR that gives a bit on this edge");
    Signal bit = m.wire("next_bit", bits.and(shift).is(0).not());
    m.when(
            busy,
            () -> {
              shifted.set(shifted.plus(1));
              m.when(shifted.is(31), () -> part.set(part.plus(1)));
              m.when(
                      choice.is(1),
                      () ->
                          signature.set(
                              signature
                                  .shiftedUp(bit)
                                  .xor(
                                      signature
                                          .topBit()
                                          .choose(
                                              SignatureRegister.word(register.polynomial()),
                                              SignatureRegister.word(0)))))
                  .elseWhen(
                      choice.is(part.widen(32).plus(2)),
                      () -> signature.set(signature.shiftedUp(bit)));
            })
        .elseWhen(shiftOut, () -> signature.set(signature.shiftedUp(Expr.FALSE)));
    m.output(m.wire("top_bit", signature.topBit()), "The next bit of the signature");
    return m;
  }
}
