package dev.scanwire.cosim.netlist.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts one Verilog file into tokens. An escaped name keeps its backslash, a string its opening
 * quote and a directive its accent, so a token's first character tells its kind.
 */
final class Lexer {
  /** The token at the end of the file. */
  static final String END = "";

  private static final List<String> SIGNS =
      List.of(
          "===", "!==", "<<<", ">>>", "&&&", "<=", ">=", "==", "!=", "&&", "||", "<<", ">>", "**",
          "~^", "^~", "~&", "~|", "+:", "-:");
  private static final String SIGN_STARTS = "=!<>&|*~^+-";
  private static final String[] SINGLES =
      IntStream.range(0, 128).mapToObj(Character::toString).toArray(String[]::new);

  private final TextSource text;
  private final byte[] spelled = new byte[Limits.NAME_BYTES];
  private int length;
  private long line;
  private String last = END;

  /** In a primitive's table each character is a token. */
  private boolean inTable;

  Lexer(TextSource text) {
    this.text = text;
  }

  InputFile file() {
    return text.file();
  }

  /** The line of the last token. */
  long line() {
    return line;
  }

  InputException error(Phrase problem) {
    return InputException.at(file().name(), line, problem);
  }

  InputException error(String problem) {
    return InputException.at(file().name(), line, problem);
  }

  static boolean isName(String token) {
    char first = token.isEmpty() ? ' ' : token.charAt(0);
    return first == '\\' || first == '_' || Character.isLetter(first);
  }

  /** A name as it is known in the design. */
  static String plain(String name) {
    return name.startsWith("\\") ? name.substring(1) : name;
  }

  String next() {
    skipSpace(false);
    last = token(inTable && !last.startsWith("`"));
    inTable = last.equals("table") || (inTable && !last.equals("endtable"));
    return last;
  }

  /** The next token of a directive, or {@link #END} at the end of its line. */
  String nextInLine() {
    skipSpace(true);
    return text.peek() == '\n' ? END : token(false);
  }

  /** Whether a bracket follows at once, which gives a macro arguments. */
  boolean atBracket() {
    return text.peek() == '(';
  }

  /** Passes over text of any kind up to the next directive, and gives that. */
  String nextDirective() {
    // As after "@", a bracket and a star start no attribute here.
    last = "@";
    while (true) {
      skipSpace(false);
      int c = text.peek();
      if (c == TextSource.END || c == '`') {
        last = token(false);
        return last;
      }
      text.next();
      while (c == '\\' ? text.peek() > ' ' : c == '"' && isInString()) {
        text.next();
      }
      if (c == '"') {
        text.next();
      }
    }
  }

  private boolean isInString() {
    return text.peek() != '"' && text.peek() != '\n' && text.peek() != TextSource.END;
  }

  private String token(boolean single) {
    line = text.line();
    length = 0;
    int c = text.peek();
    if (c == TextSource.END) {
      return END;
    }
    if (c > '~' || c < ' ') {
      throw text.error(text.describeNext() + " cannot stand here");
    }
    if (single && c != '`' && c != 'e') {
      return SINGLES[text.next()];
    }
    if (c == '"') {
      return string();
    }
    if (c == '\'') {
      based();
    } else if (Character.isDigit(c)) {
      number();
    } else if (c == '\\') {
      spell(letter -> letter > ' ');
    } else if (c == '`' || isLetter(c)) {
      take();
      spell(Lexer::isLetter);
    } else {
      return sign(c);
    }
    return new String(spelled, 0, length, UTF_8);
  }

  private String sign(int c) {
    if (SIGN_STARTS.indexOf(c) >= 0) {
      for (String sign : SIGNS) {
        if (sign.charAt(0) == c && text.skipIf(sign)) {
          return sign;
        }
      }
    }
    return SINGLES[text.next()];
  }

  private void number() {
    spell(c -> isLetter(c) || c == '.');
    if ((spelled[length - 1] | ' ') == 'e' && (text.peek() == '-' || text.peek() == '+')) {
      take();
      spell(Lexer::isLetter);
    }
  }

  /** A base and its digits, between which there may be space. */
  private void based() {
    take();
    spell(c -> (c | ' ') == 's' && length == 1);
    if ("bodh".indexOf(text.peek() | ' ') >= 0) {
      take();
      while (text.peek() == ' ' || text.peek() == '\t') {
        text.next();
      }
    }
    boolean decimal = (spelled[length - 1] | ' ') == 'd';
    spell(c -> isLetter(c) || (c == '?' && !decimal));
  }

  private String string() {
    take();
    while (isInString()) {
      if (length < spelled.length - 1) {
        take();
      } else {
        text.next();
      }
      if (spelled[length - 1] == '\\') {
        spelled[length - 1] = (byte) text.next();
      }
    }
    if (text.next() != '"') {
      throw error("this string never ends");
    }
    return new String(spelled, 0, length, UTF_8);
  }

  private static boolean isLetter(int c) {
    return (c > 0 && c < 128 && Character.isLetterOrDigit(c)) || c == '_' || c == '$';
  }

  private void spell(IntPredicate belongs) {
    while (belongs.test(text.peek())) {
      take();
    }
  }

  private void take() {
    if (length == spelled.length) {
      new Limits(this::error).require(length + 1L, spelled.length, "bytes in a name");
    }
    spelled[length++] = (byte) text.next();
  }

  private void skipSpace(boolean inLine) {
    while (true) {
      int c = text.peek();
      if (c == ' ' || c == '\t' || c == '\f' || (c == '\n' && !inLine)) {
        text.next();
      } else if (c == '\\' && inLine && text.lookAhead(2).matches(".[\\r\\n]")) {
        text.next();
        text.next();
      } else if (c == '/' && text.skipIf("//")) {
        text.skipLine();
      } else if (c == '/' && text.skipIf("/*")) {
        skipComment("*/");
      } else if (c == '(' && !inTable && !last.equals("@") && text.skipIf("(*")) {
        if (!text.skipIf(")")) {
          skipComment("*)");
        }
      } else {
        return;
      }
    }
  }

  private void skipComment(String end) {
    long start = text.line();
    while (text.peek() != '*' || !text.skipIf(end)) {
      if (text.next() == TextSource.END) {
        throw InputException.at(file().name(), start, "this comment never ends");
      }
    }
  }
}
