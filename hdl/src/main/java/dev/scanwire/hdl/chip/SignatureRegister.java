package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.stream.Compactor;
import dev.scanwire.runtime.stream.Misr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The MISR. */
final class SignatureRegister {
  private SignatureRegister() {}

  /** Terms are added in groups of so many, to keep the expressions short. */
  private static final int TERMS_PER_WIRE = 16;

  /**
   * One of the compactor's MISRs. If it takes several scan-outs in a cycle, it has the ports {@code
   * fold} and {@code row_N} for them.
   */
  static RtlModule build(Compactor compactor) {
    Misr misr = compactor.misr();
    RtlModule m =
        new RtlModule(
            "scanwire_misr",
            "A 32-bit signature register with the polynomial %08x.".formatted(misr.polynomial()));
    Domain scan = m.domain("", "Scan clock");
    Signal step = m.input("step", 1, "Fold the inputs in on this edge");
    Signal inputs = m.input("inputs", 32, "Scan-out during a shift; the outputs during a capture");
    Signal shiftOut = m.input("shift_out", 1, "Shift without feedback, to send the signature");
    Signal signature = m.register("signature", scan, word(misr.seed()));
    Expr shifted = signature.shiftedUp(Expr.FALSE);
    Signal feedback =
        m.wire("feedback", signature.topBit().choose(word(misr.polynomial()), word(0)));
    m.when(step, () -> signature.set(shifted.xor(feedback).xor(inputs)))
        .elseWhen(shiftOut, () -> signature.set(shifted));
    if (compactor.scanInputs() > 1) {
      Signal fold = m.input("fold", 1, "Fold a row in on this edge");
      Expr next = afterRow(m, misr, signature, compactor.scanInputs());
      m.when(fold, () -> signature.set(next));
    }
    m.output(m.wire("top_bit", signature.topBit()), "The next bit of the signature");
    return m;
  }

  /** Each bit of the row and of the signature adds its own power of x, modulo the polynomial. */
  private static Expr afterRow(RtlModule m, Misr misr, Signal signature, int chains) {
    List<Expr> bits = new ArrayList<>();
    while (bits.size() < chains) {
      Signal row =
          m.input(
              "row_" + bits.size() / Long.SIZE,
              Math.min(Long.SIZE, chains - bits.size()),
              "Scan-out of the chains from " + bits.size() + " up");
      IntStream.range(0, row.width()).forEach(bit -> bits.add(row.bit(bit)));
    }
    Collections.reverse(bits);
    IntStream.range(0, signature.width()).forEach(bit -> bits.add(signature.bit(bit)));
    Expr sum = word(0);
    int power = 1;
    for (int i = 0; i < bits.size(); i++) {
      sum = sum.xor(bits.get(i).choose(word(power), word(0)));
      sum = (i + 1) % TERMS_PER_WIRE == 0 ? m.wire("sum_" + i / TERMS_PER_WIRE, sum) : sum;
      power = misr.step(power, 0);
    }
    return sum;
  }

  static Expr word(int value) {
    return Expr.of(Integer.toUnsignedLong(value), 32);
  }
}
