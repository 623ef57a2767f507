package dev.scanwire.hdl.synth.ir;

import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.Stream;

/** An operation of the source. Whether it is signed follows from its first operand's type. */
public enum Op {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  /** With the sign of the dividend. */
  REMAINDER("REM"),
  /** With the sign of the divisor. */
  MODULO("MOD"),
  AND("AND"),
  OR("OR"),
  XOR("XOR"),
  NOT("NOT"),
  NEGATE("NEG"),
  ABSOLUTE("ABS"),
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  ROTATE_LEFT("ROL"),
  ROTATE_RIGHT("ROR"),
  CONCATENATE("CAT"),
  /** The second operand if the first is 1, and else the third. */
  SELECT("SELECT");

  private final String label;

  Op(String label) {
    this.label = label;
  }

  /** Its name in graphs. */
  public String label() {
    return label;
  }

  public boolean compares() {
    return EnumSet.range(EQUAL, AT_LEAST).contains(this);
  }

  /** Whether it may need an adder, a multiplier, a divider or a comparator. */
  public boolean isArithmetic() {
    return compares()
        || this == NEGATE
        || this == ABSOLUTE
        || EnumSet.range(ADD, MODULO).contains(this);
  }

  /** The operation of that label. */
  public static Optional<Op> labelled(String label) {
    return Stream.of(values()).filter(op -> op.label.equals(label)).findAny();
  }
}
