package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Fits values to subtypes, and takes arrays apart and puts them together. */
final class Values {
  private static final int MOST_LEAVES = 1 << 20;

  private final Elaboration unit;

  Values(Elaboration unit) {
    this.unit = unit;
  }

  long constant(Value value, int line) {
    if (value.term() instanceof Term.Constant known) {
      return known.value();
    }
    throw notConstant(value.term(), line);
  }

  InputException notConstant(Term term, int line) {
    List<Variable> generics = new ArrayList<>();
    term.forEachRead(generics::add);
    generics.removeIf(variable -> variable.role() != Variable.Role.GENERIC);
    return unit.file.error(
        line,
        Phrase.of(
            "a constant is needed here%s",
            generics.isEmpty()
                ? ""
                : Phrase.of("; give %s %s=VALUE", Setting.MACRO, generics.get(0))));
  }

  void requireWithin(Value value, Subtype.Range range, int line) {
    if (value.term() instanceof Term.Constant known
        && !range.contains(known.value())
        && unit.deadArms == 0) {
      throw unit.error(line, known.value() + " is outside the range " + range);
    }
  }

  void requireType(Value value, Subtype wanted, int line) {
    if (!value.subtype().sameType(wanted)) {
      throw unit.error(
          line, "the type must be " + wanted.base() + " here, but it is " + value.subtype().base());
    }
  }

  /** Checks that values of a subtype can exist. */
  <T extends Subtype> T buildable(T subtype, int line) {
    if (subtype instanceof Subtype.Array array) {
      if (array.constraint() == null) {
        throw unit.error(line, "this " + array.base() + " needs a range");
      }
      if (array.range().length() == 0) {
        throw unit.error(line, "the range " + array.range() + " is empty");
      }
      if (array.range().length() > MOST_LEAVES || array.type().leaves() > MOST_LEAVES) {
        throw unit.error(
            line, "this array holds more than " + MOST_LEAVES + " values, which is the limit");
      }
    }
    return subtype;
  }

  /** As an assignment does. An unconstrained array takes the value's range. */
  Value fitted(Value value, Subtype wanted, int line) {
    requireType(value, wanted, line);
    if (wanted instanceof Subtype.Scalar scalar) {
      requireWithin(value, scalar.range(), line);
      return new Value(unit.terms.convert(value.term(), scalar.type()), scalar);
    }
    if (wanted instanceof Subtype.Array array && array.constraint() != null) {
      requireLength(value, array.length(), line);
      return new Value(value.term(), array);
    }
    return new Value(value.term(), value.subtype());
  }

  void requireLength(Value value, int length, int line) {
    int actual = ((Subtype.Array) value.subtype()).length();
    if (actual != length) {
      throw unit.error(line, "the length must be " + length + " here, but it is " + actual);
    }
  }

  /** What VHDL starts with: the leftmost value of each scalar. */
  static Term leftmost(Subtype subtype) {
    if (subtype instanceof Subtype.Scalar scalar) {
      return new Term.Constant(scalar.type(), scalar.range().left());
    }
    if (subtype.type() instanceof Type.Bits bits) {
      return new Term.Constant(bits, 0);
    }
    return new Term.Aggregate(
        subtype.type(),
        subtype instanceof Subtype.Array array
            ? Collections.nCopies(array.length(), leftmost(array.element()))
            : ((Subtype.Struct) subtype).fields().stream().map(Values::leftmost).toList());
  }

  /** The element or slice whose leftmost and rightmost indexes are those. */
  Value part(Value whole, Subtype subtype, Term left, Term right, boolean isSlice) {
    Subtype.Range range = ((Subtype.Array) whole.subtype()).range();
    Term part =
        whole.term().type() instanceof Type.Bits
            ? new Term.Part(
                subtype.type(), whole.term(), right, range.right(), !range.down(), isSlice)
            : new Term.Part(
                subtype.type(), whole.term(), left, range.left(), range.down(), isSlice);
    return new Value(unit.terms.fold(part), subtype, whole.writable());
  }

  Value field(Value whole, int field) {
    return new Value(
        unit.terms.fold(new Term.Field(whole.term(), field)),
        ((Subtype.Struct) whole.subtype()).fields().get(field),
        whole.writable());
  }

  /** The elements from the left, or the fields. */
  List<Value> members(Value whole, int line) {
    List<Subtype> subtypes =
        whole.subtype() instanceof Subtype.Array array
            ? Collections.nCopies(array.length(), array.element())
            : ((Subtype.Struct) whole.subtype()).fields();
    unit.spend(line, subtypes.size());
    return IntStream.range(0, subtypes.size())
        .mapToObj(
            place -> {
              if (whole.term() instanceof Term.Aggregate aggregate) {
                return new Value(aggregate.operands().get(place), subtypes.get(place));
              }
              if (whole.subtype() instanceof Subtype.Array array) {
                Term index = Terms.integer(array.range().index(place));
                return part(whole, array.element(), index, index, false);
              }
              return field(whole, place);
            })
        .toList();
  }

  Value assembled(Subtype subtype, List<Value> members, int line) {
    unit.spend(line, members.size());
    return new Value(
        unit.terms.fold(
            new Term.Aggregate(
                buildable(subtype, line).type(), members.stream().map(Value::term).toList())),
        subtype);
  }

  /** A conversion between integers, or between arrays of the same elements. */
  Value converted(Value value, Subtype wanted, int line) {
    if (wanted instanceof Subtype.Array array
        && value.subtype() instanceof Subtype.Array given
        && given.element().equals(array.element())) {
      return fitted(retyped(value, array.within(given.range())), wanted, line);
    }
    return fitted(value, wanted, line);
  }

  /** The same bits under another type. */
  Value retyped(Value value, Subtype subtype) {
    return new Value(
        subtype.type() instanceof Type.Bits bits
            ? unit.terms.convert(value.term(), bits)
            : value.term(),
        subtype);
  }

  /** The term of an integer, at the width at which it is computed with. */
  Term integer(Value value, int line) {
    return fitted(value, Standard.INTEGER, line).term();
  }

  /** The term of a vector that is short enough to be a number. */
  Term number(Value value, int line) {
    if (!(value.subtype() instanceof Subtype.Array && value.term().type() instanceof Type.Bits)) {
      throw unit.error(line, "a vector of up to 64 bits is needed here");
    }
    return value.term();
  }

  /** A result of numeric_std. */
  Value vector(Term term, Subtype type, long width, int line) {
    if (width < 1 || width > 64) {
      throw unit.error(line, "arithmetic has 1 to 64 bits, and this result has " + width);
    }
    return retyped(new Value(term, type), ((Subtype.Array) type).ofWidth((int) width));
  }
}
