package dev.scanwire.runtime.pattern.tessent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayOutputStream;
import java.util.Locale;

/** The format's words, strings and marks. Keywords are in any case, and comments start with //. */
final class AsciiLexer {
  final Limits limits = new Limits(this::error);

  private final TextSource text;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final TextSource.Run levels = this::takeLevels;

  /** The next word in lower case, if it has been read. */
  private String word = "";

  AsciiLexer(TextSource text) {
    this.text = text;
  }

  String place() {
    return text.file().name() + ":" + text.line();
  }

  InputException error(String problem) {
    return text.error(problem);
  }

  InputException unexpected(String wanted) {
    return error(
        "expected "
            + wanted
            + ", but found "
            + (word().isEmpty() ? text.describeNext() : "\"" + word + "\""));
  }

  private void skipSpace() {
    for (int c = text.peek(); ; c = text.peek()) {
      if (c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == 0x1a) {
        text.next();
      } else if (c == '/' && text.skipIf("//")) {
        text.skipLine();
      } else {
        return;
      }
    }
  }

  /** The word that comes next, which stays unread; empty before a mark or a string. */
  String word() {
    if (word.isEmpty()) {
      skipSpace();
      bytes.reset();
      for (int c = text.peek();
          c > 0 && c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '.');
          c = text.peek()) {
        limits.require(bytes.size() + 1L, Limits.NAME_BYTES, "bytes in a name");
        bytes.write(text.next());
      }
      word = bytes.toString(UTF_8).toLowerCase(Locale.ROOT);
    }
    return word;
  }

  String nextWord(String wanted) {
    String found = word();
    if (found.isEmpty()) {
      throw unexpected(wanted);
    }
    word = "";
    return found;
  }

  boolean accept(String keyword) {
    boolean found = word().equals(keyword);
    word = found ? "" : word;
    return found;
  }

  void expect(String keyword) {
    if (!accept(keyword)) {
      throw unexpected("\"" + keyword + "\"");
    }
  }

  boolean at(int mark) {
    return word().isEmpty() && text.peek() == mark;
  }

  boolean accept(char mark) {
    boolean found = at(mark);
    if (found) {
      text.next();
    }
    return found;
  }

  void expect(char mark) {
    if (!accept(mark)) {
      throw unexpected("'" + mark + "'");
    }
  }

  /** Takes the {@code end;} of a block, if it comes next. */
  boolean acceptEnd() {
    boolean found = accept("end");
    if (found) {
      expect(';');
    }
    return found;
  }

  /** Passes over words and strings, and the semicolon after them. */
  void skipStatement() {
    while (!accept(';')) {
      if (at('"')) {
        string();
      } else if (!accept('=') && !accept(',')) {
        nextWord("';'");
      }
    }
  }

  int number() {
    if (!word().matches("\\d{1,9}")) {
      throw unexpected("a whole number of up to 9 digits");
    }
    return Integer.parseInt(nextWord(""));
  }

  /** An event's time, and the semicolon after it. */
  double time() {
    if (!word().matches("\\d{1,18}(\\.\\d{0,18})?")) {
      throw unexpected("a time");
    }
    double time = Double.parseDouble(nextWord(""));
    expect(';');
    return time;
  }

  String string() {
    expect('"');
    bytes.reset();
    while (text.peek() != '"') {
      if (text.peek() == '\n' || text.peek() == TextSource.END) {
        throw error("this name has no closing quote");
      }
      limits.require(bytes.size() + 1L, Limits.NAME_BYTES, "bytes in a name");
      bytes.write(text.next());
    }
    text.next();
    return bytes.toString(UTF_8);
  }

  /** The name of a pin or an instance, without the slash that stands for the top module. */
  String path() {
    String name = string();
    return name.startsWith("/") ? name.substring(1) : name;
  }

  /** A string of 0, 1, X and Z, which a backslash continues on the next line. */
  byte[] levels() {
    expect('"');
    bytes.reset();
    for (text.take(levels); text.peek() != '"'; text.take(levels)) {
      int c = text.peek();
      if (c == 'x' || c == 'z') {
        bytes.write(Character.toUpperCase(c));
      } else if (c != '\\' && c != ' ' && c != '\t' && c != '\n') {
        throw error("expected 0, 1, X, Z or the closing quote, but found " + text.describeNext());
      }
      text.next();
    }
    text.next();
    return bytes.toByteArray();
  }

  private int takeLevels(byte[] from, int start, int to) {
    int end = start;
    while (end < to && ((from[end] & ~1) == '0' || from[end] == 'X' || from[end] == 'Z')) {
      end++;
    }
    limits.require((long) bytes.size() + end - start, Cube.MAX_WIDTH, "values in a string");
    bytes.write(from, start, end - start);
    return end;
  }
}
