package dev.scanwire.hdl.synth.vhdl;

import java.util.List;

/** The types of the language and of the IEEE packages. Of std_logic, only 0 and 1 are built. */
final class Standard {
  static final Subtype.Scalar INTEGER = Subtype.integers(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final Subtype.Scalar NATURAL = Subtype.integers(0, Integer.MAX_VALUE);
  static final Subtype.Scalar BOOLEAN = Subtype.enumeration("boolean", List.of("false", "true"));
  static final Subtype.Scalar BIT = Subtype.enumeration("bit", List.of("'0'", "'1'"));
  static final Subtype.Scalar LOGIC = Subtype.enumeration("std_logic", BIT.literals());
  static final Subtype.Array BIT_VECTOR = new Subtype.Array("bit_vector", NATURAL, null, BIT);
  static final Subtype.Array LOGIC_VECTOR =
      new Subtype.Array("std_logic_vector", NATURAL, null, LOGIC);
  static final Subtype.Array UNSIGNED = new Subtype.Array("unsigned", NATURAL, null, LOGIC);
  static final Subtype.Array SIGNED = new Subtype.Array("signed", NATURAL, null, LOGIC);

  private Standard() {}
}
