package dev.scanwire.hdl.synth.ir;

import dev.scanwire.hdl.rtl.Expr;
import java.util.List;
import java.util.function.BiConsumer;

/** The shape of a value. Its leaves are its scalars, from the first element or field on. */
public sealed interface Type {
  Bits BIT = new Bits(1, false);
  Bits INT = new Bits(32, true);

  long leaves();

  /** Visits each leaf with the suffix that names it, such as {@code _3_date}. */
  void forEachLeaf(String suffix, BiConsumer<String, Bits> visitor);

  /** A number or a vector, of 1 to 64 bits. */
  record Bits(int width, boolean signed) implements Type {
    /** The narrowest type that holds both numbers. */
    public static Bits holding(long least, long most) {
      return least >= 0
          ? new Bits(Expr.bitsFor(most), false)
          : new Bits(65 - Long.numberOfLeadingZeros(~least | Math.max(0, most)), true);
    }

    /** The number that the low bits of a value stand for. */
    public long normalise(long value) {
      return signed ? value << -width >> -width : value & Expr.mask(width);
    }

    @Override
    public long leaves() {
      return 1;
    }

    @Override
    public void forEachLeaf(String suffix, BiConsumer<String, Bits> visitor) {
      visitor.accept(suffix, this);
    }
  }

  /** Elements at positions from 0. */
  record Array(int length, Type element) implements Type {
    @Override
    public long leaves() {
      return Math.min(Integer.MAX_VALUE, length * element.leaves());
    }

    @Override
    public void forEachLeaf(String suffix, BiConsumer<String, Bits> visitor) {
      for (int i = 0; i < length; i++) {
        element.forEachLeaf(suffix + "_" + i, visitor);
      }
    }
  }

  /** Named fields. */
  record Struct(List<String> names, List<Type> fields) implements Type {
    @Override
    public long leaves() {
      return leavesBefore(fields.size());
    }

    public long leavesBefore(int field) {
      return fields.stream().limit(field).mapToLong(Type::leaves).sum();
    }

    @Override
    public void forEachLeaf(String suffix, BiConsumer<String, Bits> visitor) {
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).forEachLeaf(suffix + "_" + names.get(i), visitor);
      }
    }
  }
}
