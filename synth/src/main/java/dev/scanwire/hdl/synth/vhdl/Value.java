package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;

/** An expression's result. */
record Value(Term term, Subtype subtype, boolean writable) implements Meaning {
  Value(Term term, Subtype subtype) {
    this(term, subtype, false);
  }

  static Value of(long number, Subtype.Scalar subtype) {
    return new Value(new Term.Constant(subtype.type(), number), subtype);
  }

  /** A constant may pass the range of integer on its way, as in {@code 2**31 - 1}. */
  static Value integer(long number) {
    return new Value(
        new Term.Constant(number == (int) number ? Type.INT : new Type.Bits(64, true), number),
        Standard.INTEGER);
  }

  boolean isInteger() {
    return subtype.sameType(Standard.INTEGER);
  }

  boolean isSignal() {
    return term.root().filter(Variable::isSignal).isPresent();
  }
}
