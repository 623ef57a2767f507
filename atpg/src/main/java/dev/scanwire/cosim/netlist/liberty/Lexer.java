package dev.scanwire.cosim.netlist.liberty;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayOutputStream;

/** The words of a Liberty file. */
final class Lexer {
  enum Kind {
    WORD,
    /** A string: never a keyword. */
    QUOTED,
    SIGN,
    END
  }

  private static final int MOST_STRING_BYTES = 1 << 20;

  private final TextSource text;
  private final ByteArrayOutputStream spelled = new ByteArrayOutputStream();
  private Kind kind = Kind.END;
  private String word = "";
  private long line;
  private long lastLine;

  Lexer(TextSource text) {
    this.text = text;
    next();
  }

  String file() {
    return text.file().name();
  }

  Kind kind() {
    return kind;
  }

  String peek() {
    return word;
  }

  long line() {
    return line;
  }

  boolean startsLine() {
    return line > lastLine;
  }

  InputException error(String problem) {
    return InputException.at(file(), line, problem);
  }

  InputException expected(String what) {
    String found = word.length() > 40 ? word.substring(0, 40) + "..." : word;
    return error(
        "expected "
            + what
            + ", but found "
            + (kind == Kind.END ? "the end of the file" : "\"" + found + "\""));
  }

  boolean at(String token) {
    return kind != Kind.QUOTED && word.equals(token);
  }

  boolean accept(String token) {
    boolean found = at(token);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("\"" + token + "\"");
    }
  }

  String name() {
    if (kind == Kind.SIGN || kind == Kind.END) {
      throw expected("a name");
    }
    return next();
  }

  /** Passes the rest of a bracket that has been opened. */
  void skipBalanced(String open, String close) {
    for (long depth = 1; depth > 0; next()) {
      if (kind == Kind.END) {
        throw expected("\"" + close + "\"");
      }
      depth += at(open) ? 1 : at(close) ? -1 : 0;
    }
  }

  /** Gives the current token and moves on. */
  String next() {
    String taken = word;
    lastLine = text.line();
    skipSpace();
    line = text.line();
    int c = text.peek();
    spelled.reset();
    if (c == TextSource.END) {
      kind = Kind.END;
    } else if (c == '"') {
      string();
    } else if (isLetter(c)) {
      spell();
    } else if (c > '~' || c < ' ') {
      throw text.error(text.describeNext() + " cannot stand here");
    } else {
      kind = Kind.SIGN;
      word = String.valueOf((char) text.next());
      return taken;
    }
    word = spelled.toString(UTF_8);
    return taken;
  }

  private static boolean isLetter(int c) {
    return (c < 128 && c > 0 && Character.isLetterOrDigit(c)) || c == '_' || c == '.';
  }

  private void spell() {
    kind = Kind.WORD;
    while (isLetter(text.peek())) {
      spelled.write(text.next());
      if (spelled.size() > Limits.NAME_BYTES) {
        new Limits(this::error).require(spelled.size(), Limits.NAME_BYTES, "bytes in a name");
      }
    }
  }

  private void string() {
    kind = Kind.QUOTED;
    text.next();
    for (int c = text.next(); c != '"'; c = text.next()) {
      if (c == TextSource.END || spelled.size() > MOST_STRING_BYTES) {
        throw error("this string never ends");
      }
      int letter = c == '\\' ? text.next() : c;
      spelled.write(letter == '\n' ? ' ' : letter);
    }
  }

  private void skipSpace() {
    while (true) {
      int c = text.peek();
      if (c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == '\\') {
        text.next();
      } else if (c == '/' && text.skipIf("//")) {
        text.skipLine();
      } else if (c == '/' && text.skipIf("/*")) {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() {
    long start = text.line();
    while (text.peek() != '*' || !text.skipIf("*/")) {
      if (text.next() == TextSource.END) {
        throw InputException.at(file(), start, "this comment never ends");
      }
    }
  }
}
