package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** C's types, as gcc has them on a 64-bit machine. {@code bool} is the one type of one bit. */
final class Types {
  static final Type VOID = new Type.Struct(List.of(), List.of());
  static final Type.Bits SIZE = new Type.Bits(64, false);

  private static final Pattern INTEGER =
      Pattern.compile("(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9][0-9]*)(u?l{0,2}|l{1,2}u)");

  private Types() {}

  /** Declares those of stdint.h, stdbool.h and stddef.h. */
  static void declareStandard(Scope<Meaning> scope) {
    for (int bits = 8; bits <= 64; bits *= 2) {
      scope.put("int" + bits + "_t", new Meaning.TypeName(new Type.Bits(bits, true)));
      scope.put("uint" + bits + "_t", new Meaning.TypeName(new Type.Bits(bits, false)));
    }
    scope.put("bool", new Meaning.TypeName(Type.BIT));
    scope.put("_Bool", new Meaning.TypeName(Type.BIT));
    scope.put("void", new Meaning.TypeName(VOID));
    scope.put("size_t", new Meaning.TypeName(SIZE));
  }

  static Type.Bits promoted(Type.Bits type) {
    return type.width() < 32 ? Type.INT : type;
  }

  /** The usual arithmetic conversions. */
  static Type.Bits common(Type.Bits left, Type.Bits right) {
    Type.Bits a = promoted(left);
    Type.Bits b = promoted(right);
    if (a.width() != b.width()) {
      return a.width() > b.width() ? a : b;
    }
    return a.signed() ? b : a;
  }

  /** Null for what holds a struct, whose padding is the compiler's affair. */
  static @Nullable Long bytes(Type type) {
    if (type instanceof Type.Array array) {
      Long element = bytes(array.element());
      return element == null ? null : array.length() * element;
    }
    return type instanceof Type.Bits bits ? Long.valueOf((bits.width() + 7) / 8) : null;
  }

  static Term zero(Type type) {
    if (type instanceof Type.Array array) {
      return new Term.Aggregate(type, Collections.nCopies(array.length(), zero(array.element())));
    }
    return type instanceof Type.Struct struct
        ? new Term.Aggregate(type, struct.fields().stream().map(Types::zero).toList())
        : new Term.Constant((Type.Bits) type, 0);
  }

  /** Reads an integer or a character, and gives it the first type that holds it. */
  static Term literal(Lexemes in) {
    Lexeme lexeme = in.next();
    String text = lexeme.text();
    if (text.matches("'[ -\\[\\]-~]'")) {
      return Terms.integer(text.charAt(1));
    }
    if (text.matches("'\\\\[0ntr'\\\\]'")) {
      return Terms.integer("\0\n\t\r'\\".charAt("0ntr'\\".indexOf(text.charAt(2))));
    }
    Matcher match = INTEGER.matcher(text.toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw in.error(
          lexeme.line(), lexeme + " is not an integer; there are no strings and no floating point");
    }
    String digits = match.group(1);
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    BigInteger value =
        new BigInteger(radix == 16 || radix == 2 ? digits.substring(2) : digits, radix);
    boolean unsigned = match.group(2).contains("u");
    for (int width = match.group(2).contains("l") ? 64 : 32; width <= 64; width *= 2) {
      boolean signed = !unsigned && value.bitLength() < width;
      if (signed || ((unsigned || radix != 10) && value.bitLength() <= width)) {
        return new Term.Constant(new Type.Bits(width, signed), value.longValue());
      }
    }
    throw in.error(lexeme.line(), lexeme + " does not fit in 64 bits");
  }
}
