package dev.scanwire.hdl.synth.front;

import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parser's place in a source. It can go back, which is how a body is read again to be inlined.
 */
public final class Lexemes {
  private static final int MOST_DEPTH = 200;

  /** Bounds what inlining and generating can make of a small file. */
  private static final int MOST_READS = 5_000_000;

  private final String file;
  private final List<Lexeme> all;
  private final Lexeme end;
  private int at;
  private int depth;
  private int reads;

  public Lexemes(String file, List<Lexeme> all) {
    this.file = file;
    this.all = all;
    end = new Lexeme(Lexeme.Kind.END, "", all.isEmpty() ? 1 : all.get(all.size() - 1).line());
  }

  /**
   * Splits a text by a pattern with the groups {@code skip}, {@code WORD}, {@code NUMBER}, {@code
   * QUOTED} and {@code MARK}.
   */
  public static List<Lexeme> split(String file, String text, Pattern syntax) {
    List<Lexeme> all = new ArrayList<>();
    Matcher match = syntax.matcher(text).useTransparentBounds(true);
    int line = 1;
    for (int at = 0; at < text.length(); at = match.end()) {
      if (!match.region(at, text.length()).lookingAt()) {
        int point = text.codePointAt(at);
        throw InputException.at(
            file,
            line,
            text.startsWith("/*", at)
                ? "this comment never ends"
                : (point > ' ' && point < 127
                        ? "'" + (char) point + "'"
                        : "U+%04X".formatted(point))
                    + " cannot stand here");
      }
      for (Lexeme.Kind kind : EnumSet.range(Lexeme.Kind.WORD, Lexeme.Kind.MARK)) {
        if (match.start(kind.name()) >= 0) {
          all.add(new Lexeme(kind, match.group(), line));
        }
      }
      line += (int) match.group().chars().filter(c -> c == '\n').count();
    }
    return all;
  }

  public String file() {
    return file;
  }

  public int position() {
    return at;
  }

  public void seek(int position) {
    at = position;
  }

  public Lexeme peek() {
    return peek(0);
  }

  public Lexeme peek(int ahead) {
    return at + ahead < all.size() ? all.get(at + ahead) : end;
  }

  public int line() {
    return peek().line();
  }

  public boolean atEnd() {
    return at >= all.size();
  }

  public boolean at(String... texts) {
    return Arrays.asList(texts).contains(peek().text());
  }

  public Lexeme next() {
    if (atEnd()) {
      throw error("the file ends too early");
    }
    if (++reads > MOST_READS) {
      throw error("the source is too large once its calls and loops are expanded");
    }
    return all.get(at++);
  }

  public boolean accept(String text) {
    boolean found = peek().is(text);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String... texts) {
    for (String text : texts) {
      if (!accept(text)) {
        throw expected("\"" + text + "\"");
      }
    }
  }

  public String word() {
    if (peek().kind() != Lexeme.Kind.WORD) {
      throw expected("a name");
    }
    return next().text();
  }

  /** Passes over everything up to and with the mark that closes the one just read. */
  public void skipPast(String open, String close) {
    for (int level = 1; level > 0; ) {
      Lexeme lexeme = next();
      level += lexeme.is(open) ? 1 : lexeme.is(close) ? -1 : 0;
    }
  }

  /** Reads something that may hold more of its kind. */
  public <T> T nested(Supplier<T> reader) {
    if (++depth > MOST_DEPTH) {
      throw error("this is nested more than " + MOST_DEPTH + " deep");
    }
    T result = reader.get();
    depth--;
    return result;
  }

  /** As {@link #nested(Supplier)}, with no result. */
  public void descend(Runnable reader) {
    nested(
        () -> {
          reader.run();
          return this;
        });
  }

  public InputException expected(String what) {
    return error("expected " + what + ", but found " + peek());
  }

  public InputException error(String problem) {
    return error(line(), problem);
  }

  public InputException error(int line, String problem) {
    return InputException.at(file, line, problem);
  }
}
