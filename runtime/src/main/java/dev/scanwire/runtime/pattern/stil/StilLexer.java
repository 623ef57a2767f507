package dev.scanwire.runtime.pattern.stil;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Decompression;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * STIL's tokens. It passes over comments and annotations, and reads included files in place. It
 * looks ahead only when asked to, because vector data has rules of its own.
 */
final class StilLexer implements AutoCloseable {
  /** The kinds of token. */
  enum Kind {
    WORD,
    /** In double quotes. */
    STRING,
    /** In single quotes. */
    EXPRESSION,
    MARK,
    END
  }

  /** A name's text includes any index that follows it. */
  record Token(Kind kind, String text) {
    boolean is(String wordOrMark) {
      return (kind == Kind.WORD || kind == Kind.MARK) && text.equals(wordOrMark);
    }

    boolean isName() {
      return kind == Kind.WORD || kind == Kind.STRING;
    }

    @Override
    public String toString() {
      return kind == Kind.END
          ? "the end of the file"
          : "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "\"";
    }
  }

  private static final int MOST_INCLUDES = 1024;
  private static final int MOST_EXPRESSION_BYTES = 1 << 22;
  private static final double EXACT_WHOLE_NUMBERS = 0x1p53;

  final Limits limits = new Limits(this::error);
  final Values values = new Values(this);
  final Decompression decompression = new Decompression();

  private final Deque<TextSource> outer = new ArrayDeque<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Set<String> blocksSeen = new HashSet<>();
  private final Set<Path> included = new LinkedHashSet<>();
  private final Optional<Path> folder;
  private TextSource text;
  private @Nullable Token ahead;
  private int includes;
  private boolean inPatterns;

  StilLexer(TextSource text) {
    this.text = text;
    folder = text.file().path().map(path -> path.toAbsolutePath().normalize().getParent());
  }

  /** The characters themselves, for vector data. No token may be waiting. */
  TextSource text() {
    return text;
  }

  List<Path> includedFiles() {
    return List.copyOf(included);
  }

  String place() {
    return text.file().name() + ":" + text.line();
  }

  InputException error(String problem) {
    return text.error(problem);
  }

  InputException unexpected(String wanted, Token found) {
    return error("expected " + wanted + ", but found " + found);
  }

  /** Notes a block, for an {@code Include} with {@code IfNeed}. */
  void seen(String block) {
    blocksSeen.add(block);
  }

  /** Comments from here on say nothing of the whole file. */
  void startPatterns() {
    inPatterns = true;
  }

  Token peek() {
    while (ahead == null) {
      Token token = scan();
      if (token.is("Ann")) {
        skipSpace();
        if (!text.skipIf("{*")) {
          throw error("expected {* after Ann");
        }
        skipPast("*}", "annotation");
      } else if (token.is("Include")) {
        include();
      } else if (token.kind == Kind.END && !outer.isEmpty()) {
        text.file().close();
        text = outer.pop();
      } else {
        ahead = token;
      }
    }
    return ahead;
  }

  Token next() {
    Token token = peek();
    ahead = null;
    return token;
  }

  boolean accept(String wordOrMark) {
    boolean found = peek().is(wordOrMark);
    ahead = found ? null : ahead;
    return found;
  }

  void expect(String wordOrMark) {
    if (!accept(wordOrMark)) {
      throw unexpected("\"" + wordOrMark + "\"", peek());
    }
  }

  String name() {
    if (!peek().isName()) {
      throw unexpected("a name", peek());
    }
    return next().text;
  }

  /** A block's name, or an empty one. */
  String optionalName() {
    return peek().isName() ? name() : "";
  }

  /** A whole number, a constant's name, or an expression of those. */
  long number() {
    Token token = next();
    if (token.text.strip().matches("\\d{1,18}")) {
      return Long.parseLong(token.text.strip());
    }
    double value = token.kind == Kind.MARK ? Double.NaN : values.evaluate(token.text, Map.of());
    if (!(value >= 0 && value < EXACT_WHOLE_NUMBERS && value == Math.rint(value))) {
      throw unexpected("a whole number of up to 18 digits, or an IntegerConstant", token);
    }
    return (long) value;
  }

  /**
   * Passes over the rest of a statement: up to its semicolon, or the end of its block.
   *
   * @return whether there was a {@code !} in it
   */
  boolean skipStatement() {
    boolean inverts = false;
    for (int depth = 0; ; ) {
      Token token = next();
      inverts |= token.is("!");
      depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      limits.require(depth, Limits.NESTING, "levels of nesting");
      if (token.kind == Kind.END || depth < 0) {
        throw unexpected(depth > 0 ? "\"}\"" : "\";\"", token);
      }
      if (depth == 0 && (token.is(";") || token.is("}"))) {
        return inverts;
      }
    }
  }

  /** Passes over white space and comments. */
  void skipSpace() {
    while (true) {
      int c = text.peek();
      if (c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == 0x1a) {
        text.next();
      } else if (c == '/' && text.skipIf("//")) {
        noteComment();
        text.skipLine();
      } else if (c == '/' && text.skipIf("/*")) {
        skipPast("*/", "comment");
      } else {
        return;
      }
    }
  }

  private void skipPast(String close, String what) {
    long line = text.line();
    noteComment();
    while (text.peek() != '*' || !text.skipIf(close)) {
      int c = text.next();
      if (c == TextSource.END) {
        throw InputException.at(text.file().name(), line, "this " + what + " never ends");
      } else if (c == '\n') {
        noteComment();
      }
    }
  }

  private void noteComment() {
    if (!inPatterns) {
      decompression.readLine(text);
    }
  }

  static boolean isWordPart(int c) {
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
  }

  private Token scan() {
    skipSpace();
    bytes.reset();
    int c = text.peek();
    if (c == TextSource.END) {
      return new Token(Kind.END, "");
    }
    if (c == '\'') {
      readUntil(text.next(), MOST_EXPRESSION_BYTES);
      return new Token(Kind.EXPRESSION, bytes.toString(UTF_8));
    }
    if (c == '"' || isWordPart(c)) {
      readName();
      return new Token(c == '"' ? Kind.STRING : Kind.WORD, bytes.toString(UTF_8));
    }
    if (c < ' ' || c > '~') {
      throw error(text.describeNext() + " is no part of STIL");
    }
    if (c == '{' && text.skipIf("{*")) {
      // The text of a Pragma, which is skipped like an empty block.
      skipPast("*}", "text");
      return new Token(Kind.MARK, ";");
    }
    return new Token(Kind.MARK, Character.toString(text.next()));
  }

  private void readName() {
    for (int last = '.'; ; ) {
      int c = text.peek();
      if (c == '"' && last == '.') {
        readUntil(text.next(), Limits.NAME_BYTES);
      } else if (c == '[') {
        bytes.write(text.next());
        readUntil(']', Limits.NAME_BYTES);
        bytes.write(']');
      } else if (c == '.' || (isWordPart(c) && last != '"')) {
        limits.require(bytes.size() + 1L, Limits.NAME_BYTES, "bytes in a name");
        bytes.write(text.next());
      } else {
        return;
      }
      last = c;
    }
  }

  private void readUntil(int close, int most) {
    long line = text.line();
    for (int c = text.next(); c != close; c = text.next()) {
      if (c == TextSource.END || bytes.size() >= most) {
        throw InputException.at(
            text.file().name(),
            line,
            "there is no closing " + (char) close + " within the limit of " + most + " bytes");
      }
      if (close != ']' || c > ' ') {
        bytes.write(c);
      }
    }
  }

  private void include() {
    Token name = scan();
    Token end = scan();
    boolean needed = true;
    if (end.is("IfNeed")) {
      needed = !blocksSeen.contains(scan().text);
      end = scan();
    }
    if (name.kind != Kind.STRING || !end.is(";")) {
      throw error("expected Include \"FILE\";");
    }
    if (needed) {
      limits.require(outer.size() + 1L, Limits.NESTING, "includes within includes");
      limits.require(++includes, MOST_INCLUDES, "includes");
      Path path = locate(name.text);
      included.add(path);
      InputFile file = InputFile.open(path);
      outer.push(text);
      text = sourceOf(file);
      skipVersion();
    }
  }

  private TextSource sourceOf(InputFile file) {
    try {
      return new TextSource(file);
    } catch (InputException e) {
      file.close();
      text = outer.pop();
      throw e;
    }
  }

  /** An included file starts with its own STIL statement, which may stand inside any block. */
  private void skipVersion() {
    skipSpace();
    if (text.lookAhead(5).matches("STIL\\s")) {
      Token token = scan();
      for (boolean block = false;
          token.kind != Kind.END && !token.is(block ? "}" : ";");
          token = scan()) {
        block |= token.is("{");
      }
    }
  }

  /** A pattern file from elsewhere must not be able to make us read any file on the machine. */
  private Path locate(String name) {
    Path root =
        folder.orElseThrow(
            () -> error("\"" + name + "\" cannot be included from standard input; name the file"));
    try {
      Path path = text.file().path().orElseThrow().resolveSibling(name);
      if (!path.toAbsolutePath().normalize().startsWith(root)) {
        throw error(
            "\""
                + name
                + "\" is outside the pattern file's folder; copy it there, and include it by that name");
      }
      return Stream.of(path, Path.of(path + ".gz"))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(() -> error("the included file " + path + " is missing"));
    } catch (InvalidPathException e) {
      throw error("the included file's name is not a path");
    }
  }

  @Override
  public void close() {
    while (!outer.isEmpty()) {
      text.file().close();
      text = outer.pop();
    }
  }
}
