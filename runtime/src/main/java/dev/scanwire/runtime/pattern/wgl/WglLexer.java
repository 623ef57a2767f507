package dev.scanwire.runtime.pattern.wgl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Decompression;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayOutputStream;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** WGL's tokens. Keywords are in any case; comments and annotations in braces are passed over. */
final class WglLexer {
  final Limits limits = new Limits(this::error);
  final Decompression decompression = new Decompression();

  private final TextSource text;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private @Nullable String ahead;
  private boolean quoted;
  private boolean name;
  private boolean inPatterns;

  WglLexer(TextSource text) {
    this.text = text;
  }

  /** Comments from here on say nothing of the whole file. */
  void startPatterns() {
    inPatterns = true;
  }

  String place() {
    return text.file().name() + ":" + text.line();
  }

  InputException error(String problem) {
    return text.error(problem);
  }

  InputException unexpected(String wanted) {
    String found = peek();
    return error(
        "expected "
            + wanted
            + ", but found "
            + (found.isEmpty() && !quoted ? "the end of the file" : "\"" + found + "\""));
  }

  boolean at(String keyword) {
    return peek().equalsIgnoreCase(keyword) && !quoted;
  }

  boolean accept(String keyword) {
    boolean found = at(keyword);
    ahead = found ? null : ahead;
    return found;
  }

  void expect(String keyword) {
    if (!accept(keyword)) {
      throw unexpected("\"" + keyword + "\"");
    }
  }

  boolean atName() {
    peek();
    return name;
  }

  /** A word or a quoted string. */
  String name() {
    if (!atName()) {
      throw unexpected("a name");
    }
    return next();
  }

  /** A name, with the index or range that follows it if there is one. */
  String reference() {
    String stem = name();
    return accept("[") ? stem + index() : stem;
  }

  /** Whether an index or a range comes next, after an opening bracket. */
  boolean atIndex() {
    return peek().matches("\\d+(\\.\\.\\d*)?") && !quoted;
  }

  /** An index or a range in its brackets, of which the first has been read. */
  String index() {
    StringBuilder index = new StringBuilder("[");
    for (int part = 0; part < 3 && !at("]"); part++) {
      index.append(name());
    }
    expect("]");
    return index + "]";
  }

  long number() {
    if (!peek().matches("\\d{1,18}")) {
      throw unexpected("a whole number of up to 18 digits");
    }
    return Long.parseLong(next());
  }

  /** Any token but the end of the file. */
  String next() {
    if (at("")) {
      throw error("the file ends in the middle of a block");
    }
    String token = peek();
    ahead = null;
    return token;
  }

  /**
   * Gives the states up to a closing mark, which are single characters. No token may be waiting.
   */
  void states(char close, IntConsumer each) {
    for (skipSpace(); text.peek() != close; skipSpace()) {
      int c = text.peek();
      if (c != '0' && c != '1' && "XxZz-".indexOf(c) < 0) {
        throw error("expected 0, 1, X, Z, - or '" + close + "', but found " + text.describeNext());
      }
      each.accept(Character.toUpperCase(text.next()));
    }
    text.next();
  }

  private void skipSpace() {
    for (int c = text.peek(); ; c = text.peek()) {
      if (c == '#') {
        noteComment();
        text.skipLine();
      } else if (c == '{') {
        long line = text.line();
        while (c != '}') {
          if (c == '{' || c == '\n') {
            noteComment();
          }
          c = text.next();
          if (c == TextSource.END) {
            throw InputException.at(text.file().name(), line, "this annotation never ends");
          }
        }
      } else if (c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == 0x1a) {
        text.next();
      } else {
        return;
      }
    }
  }

  private void noteComment() {
    if (!inPatterns) {
      decompression.readLine(text);
    }
  }

  private static boolean isWordPart(int c) {
    return c > 0 && c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '$');
  }

  private String peek() {
    if (ahead == null) {
      skipSpace();
      bytes.reset();
      quoted = text.peek() == '"';
      name = quoted || isWordPart(text.peek());
      if (name) {
        readName();
      } else if (text.skipIf(":=")) {
        bytes.writeBytes(new byte[] {':', '='});
      } else if (text.peek() > ' ' && text.peek() <= '~') {
        bytes.write(text.next());
      } else if (text.peek() != TextSource.END) {
        throw error(text.describeNext() + " is no part of WGL");
      }
      ahead = bytes.toString(UTF_8);
    }
    return ahead;
  }

  private void readName() {
    text.skipIf("\"");
    while (quoted ? text.peek() != '"' : isWordPart(text.peek())) {
      if (text.peek() == '\n' || text.peek() == TextSource.END) {
        throw error("this name has no closing quote");
      }
      limits.require(bytes.size() + 1L, Limits.NAME_BYTES, "bytes in a name");
      bytes.write(text.next());
    }
    if (quoted) {
      text.next();
    }
  }
}
