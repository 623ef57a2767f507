package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.vhdl.Node.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits VHDL into lexemes, and parses its expressions. */
final class ExpressionParser {
  static final Set<String> LOGICAL = Set.of("and", "or", "xor", "nand", "nor", "xnor");
  static final Set<String> RELATIONAL = Set.of("=", "/=", "<", "<=", ">", ">=");
  static final Set<String> SHIFTS = Set.of("sll", "srl", "sla", "sra", "rol", "ror");

  private static final List<Set<String>> LEVELS =
      List.of(
          LOGICAL,
          RELATIONAL,
          SHIFTS,
          Set.of("+", "-", "&"),
          Set.of("*", "/", "mod", "rem"),
          Set.of("**"));
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<skip>\\s+|--[^\\n]*|/\\*(?s:.*?)\\*/)"
              + "|(?<QUOTED>(?:\\d{0,4}[bBoOxX])?\"[^\"\\n]*\"|(?<![\\w)])'.')|(?<WORD>[A-Za-z]\\w*)"
              + "|(?<NUMBER>\\d[\\d_]*(?:#\\w*#|\\.[\\d_]+)?(?:[eE][-+]?\\d+)?)"
              + "|(?<MARK>=>|\\*\\*|:=|/=|>=|<=|<>|(?!/\\*)[-+*/&|=<>:;,.()'])");
  private static final Pattern INTEGER =
      Pattern.compile("(?:(\\d{1,2})#(\\w{1,64})#|(\\d{1,19}))(?:e\\+?(\\d{1,2}))?");
  private static final Pattern BIT_STRING = Pattern.compile("(\\d*)([box])\"(.*)\"");
  private static final Set<String> KEYWORDS =
      Set.of(
          "begin",
          "end",
          "if",
          "then",
          "else",
          "elsif",
          "case",
          "when",
          "is",
          "loop",
          "for",
          "while",
          "wait",
          "process",
          "to",
          "downto",
          "of",
          "signal",
          "variable",
          "constant",
          "new",
          "null",
          "after");

  private final Lexemes in;

  ExpressionParser(Lexemes in) {
    this.in = in;
  }

  static Lexemes split(SourceFile file) {
    return new Lexemes(
        file.name(),
        Lexemes.split(file.name(), file.text(), SYNTAX).stream()
            .map(
                lexeme ->
                    lexeme.text().matches("(?s)['\"].*")
                        ? lexeme
                        : new Lexeme(
                            lexeme.kind(), lexeme.text().toLowerCase(Locale.ROOT), lexeme.line()))
            .toList());
  }

  Node expression() {
    return in.nested(() -> binary(0));
  }

  private Node binary(int level) {
    if (level == LEVELS.size()) {
      return factor();
    }
    int line = in.line();
    Node left =
        LEVELS.get(level).contains("+") && in.at("+", "-")
            ? Node.of(Kind.UNARY, line, in.next().text(), binary(level + 1))
            : binary(level + 1);
    for (String first = in.peek().text(); LEVELS.get(level).contains(in.peek().text()); ) {
      if (level == 0 && !in.at(first)) {
        throw in.error("put brackets round one of \"" + first + "\" and " + in.peek());
      }
      left = Node.of(Kind.BINARY, in.line(), in.next().text(), left, binary(level + 1));
    }
    return left;
  }

  private Node factor() {
    int line = in.line();
    if (in.at("not", "abs") || LOGICAL.contains(in.peek().text())) {
      return Node.of(Kind.UNARY, line, in.next().text(), in.nested(this::factor));
    }
    return switch (in.peek().kind()) {
      case NUMBER -> number(in.next());
      case QUOTED -> quoted(in.next());
      default -> in.at("(") ? bracketed() : name();
    };
  }

  private Node number(Lexeme lexeme) {
    if (in.at("fs", "ps", "ns", "us", "ms", "sec")) {
      return Node.of(Kind.TIME, lexeme.line(), lexeme.text() + " " + in.word());
    }
    Matcher match = INTEGER.matcher(lexeme.text().replace("_", ""));
    try {
      if (match.matches()) {
        int radix = match.group(1) == null ? 10 : Integer.parseInt(match.group(1));
        BigInteger value =
            new BigInteger(match.group(match.group(1) == null ? 3 : 2), radix)
                .multiply(
                    BigInteger.valueOf(radix)
                        .pow(match.group(4) == null ? 0 : Integer.parseInt(match.group(4))));
        return Node.of(Kind.NUMBER, lexeme.line(), String.valueOf(value.longValueExact()));
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw in.error(lexeme.line(), lexeme + " is too large, or has a digit outside its base");
    }
    throw in.error(lexeme.line(), lexeme + " is not an integer that can be built");
  }

  private Node quoted(Lexeme lexeme) {
    String text = lexeme.text();
    if (text.startsWith("'")) {
      return Node.of(Kind.CHARACTER, lexeme.line(), text);
    }
    Matcher match = BIT_STRING.matcher(text);
    if (!match.matches()) {
      return Node.of(Kind.STRING, lexeme.line(), text.substring(1, text.length() - 1));
    }
    int bitsEach = "b ox".indexOf(match.group(2)) + 1;
    StringBuilder bits = new StringBuilder();
    for (char c : match.group(3).replace("_", "").toCharArray()) {
      int digit = Character.digit(c, 1 << bitsEach);
      if (digit < 0) {
        throw in.error(lexeme.line(), "'" + c + "' is not a digit of " + lexeme);
      }
      bits.append(Integer.toBinaryString(1 << bitsEach | digit).substring(1));
    }
    int surplus = match.group(1).isEmpty() ? 0 : bits.length() - Integer.parseInt(match.group(1));
    if (surplus > 0 && bits.substring(0, surplus).contains("1")) {
      throw in.error(lexeme.line(), lexeme + " does not fit in its length");
    }
    return Node.of(
        Kind.STRING,
        lexeme.line(),
        surplus > 0 ? bits.substring(surplus) : "0".repeat(-surplus) + bits);
  }

  /** An aggregate, or one expression in brackets. */
  Node bracketed() {
    int line = in.line();
    List<Node> elements = elements();
    return elements.size() == 1 && elements.get(0).kind() != Kind.ASSOCIATION
        ? elements.get(0)
        : new Node(Kind.AGGREGATE, line, "", elements);
  }

  List<Node> elements() {
    in.expect("(");
    List<Node> elements = new ArrayList<>();
    do {
      int line = in.line();
      List<Node> parts = choices();
      if (parts.size() > 1 || in.at("=>")) {
        in.expect("=>");
        parts.add(expression());
      }
      elements.add(parts.size() == 1 ? parts.get(0) : new Node(Kind.ASSOCIATION, line, "", parts));
    } while (in.accept(","));
    in.expect(")");
    return elements;
  }

  List<Node> choices() {
    List<Node> choices = new ArrayList<>();
    do {
      choices.add(range());
    } while (in.accept("|"));
    return choices;
  }

  /** A range or a subtype, or else an expression. */
  Node range() {
    Node left = in.at("<>") ? Node.of(Kind.NAME, in.line(), in.next().text()) : expression();
    if (in.at("to", "downto")) {
      return Node.of(Kind.RANGE, left.line(), in.word(), left, expression());
    }
    return in.accept("range")
        ? Node.of(Kind.CONSTRAINED, left.line(), "", left, in.nested(this::range))
        : left;
  }

  Node name() {
    int line = in.line();
    if (in.peek().kind() != Lexeme.Kind.WORD || KEYWORDS.contains(in.peek().text())) {
      throw in.expected("an expression");
    }
    if (in.at("work", "ieee", "std") && in.peek(1).is(".") && in.peek(3).is(".")) {
      in.seek(in.position() + 4);
    }
    Node node = Node.of(Kind.NAME, line, in.word());
    while (in.at("(", ".", "'")) {
      if (in.at("(")) {
        node =
            new Node(
                Kind.APPLY, line, "", Stream.concat(Stream.of(node), elements().stream()).toList());
      } else if (in.next().is(".")) {
        node = Node.of(Kind.FIELD, line, in.word(), node);
      } else {
        node =
            in.at("(")
                ? Node.of(Kind.QUALIFIED, line, "", node, bracketed())
                : Node.of(Kind.ATTRIBUTE, line, in.word(), node);
      }
    }
    return node;
  }

  /** A time. Only graphs show it, so it is kept as text. */
  String time() {
    int from = in.position();
    expression();
    int to = in.position();
    in.seek(from);
    return Stream.generate(() -> in.next().text())
        .limit((long) to - from)
        .collect(Collectors.joining(" "));
  }
}
