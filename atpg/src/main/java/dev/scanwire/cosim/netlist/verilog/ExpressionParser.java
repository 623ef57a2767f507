package dev.scanwire.cosim.netlist.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads expressions, by the precedence of IEEE 1364-2005, section 5.1.2. */
final class ExpressionParser {
  static final Expression ONCE = new Expression.Literal(Constant.of(1), false);

  private static final Map<String, Integer> PRECEDENCE = new HashMap<>();
  private static final Set<String> ASSOCIATIVE = Set.of("||", "&&", "|", "^", "&");
  private static final Set<String> UNARY =
      Set.of(
          "~",
          "!",
          "-",
          "+",
          "&",
          "|",
          "^",
          "~&",
          "~|",
          "~^",
          "^~",
          "$signed",
          "$unsigned",
          "$clog2");
  private static final Pattern BASED =
      Pattern.compile("'(s?)(b[01xz?]+|o[0-7xz?]+|h[0-9a-fxz?]+|d\\d+|d[xz])");
  private static final Pattern REAL =
      Pattern.compile("\\d[\\d_]*(\\.[\\d_]+)?([eE][-+]?\\d+|[fpnum]?s)?");

  static {
    List<String> levels =
        List.of(
            "||",
            "&&",
            "|",
            "^ ~^ ^~",
            "&",
            "== != === !==",
            "< <= > >=",
            "<< >> <<< >>>",
            "+ -",
            "* / %",
            "**");
    for (int level = 0; level < levels.size(); level++) {
      for (String sign : levels.get(level).split(" ", -1)) {
        PRECEDENCE.put(sign, level);
      }
    }
  }

  private final Cursor in;

  /** The indexes of a netlist's buses recur in every instance. */
  private final Map<String, Expression> decimals = new HashMap<>();

  ExpressionParser(Cursor in) {
    this.in = in;
  }

  Expression expression() {
    return in.nested(
        () -> {
          Expression condition = operations(unary(), 0);
          if (!in.accept("?")) {
            return condition;
          }
          Expression whenOne = expression();
          in.expect(":");
          return new Expression.Choice(condition, whenOne, expression());
        });
  }

  private Expression operations(Expression left, int least) {
    int level = PRECEDENCE.getOrDefault(in.peek(), -1);
    if (level < least) {
      return left;
    }
    String sign = in.next();
    List<Expression> operands = new ArrayList<>(List.of(left));
    do {
      operands.add(operations(unary(), level + 1));
    } while (ASSOCIATIVE.contains(sign) && in.accept(sign));
    return in.nested(() -> operations(new Expression.Operation(sign, operands), least));
  }

  private Expression unary() {
    if (!UNARY.contains(in.peek())) {
      return primary();
    }
    String sign = in.next();
    return new Expression.Unary(sign, in.nested(this::unary));
  }

  /** Also reads what may be assigned to. */
  Expression primary() {
    if (in.accept("(")) {
      Expression inner = expression();
      in.expect(")");
      return inner;
    }
    if (in.accept("{")) {
      return joined();
    }
    char first = in.atEnd() ? ' ' : in.peek().charAt(0);
    if (first == '\'' || Character.isDigit(first)) {
      return number();
    }
    if (first == '"') {
      byte[] bytes = in.next().substring(1).getBytes(UTF_8);
      return new Expression.Literal(
          Constant.of(new BigInteger(1, bytes), Byte.SIZE * Math.max(1, bytes.length), false),
          true);
    }
    if (first == '$') {
      throw in.notGates("\"" + in.peek() + "\"");
    }
    return reference(in.name());
  }

  private Expression reference(String name) {
    if (in.at("(") || in.at(".")) {
      throw in.notGates((in.at("(") ? "the call of \"" : "a name within \"") + name + "\"");
    }
    if (!in.accept("[")) {
      return new Expression.Name(name);
    }
    Expression first = expression();
    String sign = in.at(":") || in.at("+:") || in.at("-:") ? in.next() : "";
    Expression second = sign.isEmpty() ? first : expression();
    in.expect("]");
    return new Expression.Select(name, first, sign, second);
  }

  private Expression joined() {
    Expression first = expression();
    Expression copies = in.at("{") ? first : ONCE;
    List<Expression> items = new ArrayList<>(List.of(in.at("{") ? expression() : first));
    while (copies.equals(ONCE) && in.accept(",")) {
      items.add(expression());
    }
    in.expect("}");
    return new Expression.Joined(copies, items);
  }

  private Expression number() {
    String size = in.peek().startsWith("'") ? "" : in.next();
    if (!in.peek().startsWith("'")) {
      return decimals.computeIfAbsent(size, this::decimal);
    }
    String text = in.next();
    Matcher parts = BASED.matcher(text.replace("_", "").toLowerCase(Locale.ROOT));
    if (!parts.matches() || !size.matches("\\d{0,9}")) {
      throw in.error("\"" + size + text + "\" is not a number");
    }
    String bits = bits(parts.group(2).replace('?', 'z'));
    int width = size.isEmpty() ? Math.max(Integer.SIZE, bits.length()) : Integer.parseInt(size);
    if (width == 0) {
      throw in.error("a number cannot have 0 bits");
    }
    new Limits(in::error).require(width, Sizes.MOST_BUS_BITS, "bits in a bus");
    String pad = bits.charAt(0) > '1' ? bits.substring(0, 1) : "0";
    String padded = pad.repeat(Math.max(0, width - bits.length())) + bits;
    return new Expression.Literal(
        new Constant(padded.substring(padded.length() - width), !parts.group(1).isEmpty()),
        !size.isEmpty());
  }

  private Expression decimal(String text) {
    if (text.matches("[\\d_]+")) {
      BigInteger value = new BigInteger(text.replace("_", ""));
      return new Expression.Literal(
          Constant.of(value, Math.max(Integer.SIZE, value.bitLength() + 1), true), false);
    }
    if (!REAL.matcher(text).matches()) {
      throw in.error("\"" + text + "\" is not a number");
    }
    return new Expression.Literal(Constant.REAL, false);
  }

  /** The binary digits of a base letter and its digits. */
  private static String bits(String based) {
    String digits = based.substring(1);
    if (based.charAt(0) == 'd') {
      return digits.matches("[xz]") ? digits : new BigInteger(digits).toString(2);
    }
    int each = based.charAt(0) == 'b' ? 1 : based.charAt(0) == 'o' ? 3 : 4;
    StringBuilder bits = new StringBuilder();
    for (int at = 0; at < digits.length(); at++) {
      int value = Character.digit(digits.charAt(at), 16);
      bits.append(
          value < 0
              ? digits.substring(at, at + 1).repeat(each)
              : Integer.toBinaryString(value | 1 << each).substring(1));
    }
    return bits.toString();
  }
}
