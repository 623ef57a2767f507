package dev.scanwire.hdl.synth.vhdl;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type of VHDL, with its constraint. */
sealed interface Subtype extends Meaning {

  /** Tells types apart. That of a declared type has its line too. */
  String base();

  /** How its values are held. An array must be constrained. */
  Type type();

  static Scalar integers(long low, long high) {
    return new Scalar("integer", new Range(low, high, false), List.of());
  }

  static Scalar enumeration(String base, List<String> literals) {
    return new Scalar(base, new Range(0, literals.size() - 1L, false), literals);
  }

  default boolean sameType(Subtype other) {
    return base().equals(other.base());
  }

  default boolean isLogic() {
    return sameType(Standard.BIT) || sameType(Standard.LOGIC);
  }

  default boolean isNumeric() {
    return sameType(Standard.UNSIGNED) || sameType(Standard.SIGNED);
  }

  /** The members of an enumeration count by their positions. */
  record Range(long left, long right, boolean down) {
    long low() {
      return down ? right : left;
    }

    long high() {
      return down ? left : right;
    }

    long length() {
      return Math.max(0, high() - low() + 1);
    }

    boolean contains(long number) {
      return low() <= number && number <= high();
    }

    /** The index at so many places from the left. */
    long index(long place) {
      return down ? left - place : left + place;
    }

    @Override
    public String toString() {
      return left + (down ? " downto " : " to ") + right;
    }
  }

  /** An enumeration, or with no literals an integer. */
  record Scalar(String base, Range range, List<String> literals) implements Subtype {
    @Override
    public Type.Bits type() {
      return literals.isEmpty()
          ? Type.Bits.holding(range.low(), Math.max(0, range.high()))
          : Type.Bits.holding(0, literals.size() - 1L);
    }

    Scalar within(Range narrower) {
      return new Scalar(base, narrower, literals);
    }
  }

  /** One dimension. Up to 64 bits are held as one scalar, with the leftmost on top. */
  record Array(String base, Scalar index, @Nullable Range constraint, Subtype element)
      implements Subtype {
    Range range() {
      return requireNonNull(constraint);
    }

    int length() {
      return (int) range().length();
    }

    @Override
    public Type type() {
      return element.isLogic() && length() <= 64
          ? new Type.Bits(length(), sameType(Standard.SIGNED))
          : new Type.Array(length(), element.type());
    }

    Array within(@Nullable Range range) {
      return new Array(base, index, range, element);
    }

    /** With the range that a literal of that length gets. */
    Array ofLength(int length) {
      return within(
          new Range(index.range().left(), index.range().index(length - 1L), index.range().down()));
    }

    /** With the range that numeric_std gives its results. */
    Array ofWidth(int width) {
      return within(new Range(width - 1L, 0, true));
    }
  }

  /** A record. */
  record Struct(String base, List<String> names, List<Subtype> fields) implements Subtype {
    @Override
    public Type type() {
      return new Type.Struct(names, fields.stream().map(Subtype::type).toList());
    }
  }
}
