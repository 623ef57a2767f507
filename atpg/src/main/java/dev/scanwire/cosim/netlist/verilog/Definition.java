package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A module or a primitive as its tokens, from after its name to before its closing keyword. */
final class Definition {
  private static final int MOST_TOKENS = 1 << 28;

  final String name;
  final String file;
  final long line;
  final boolean primitive;

  /** Whether it stands under {@code celldefine}. */
  final boolean cell;

  private final ArrayList<String> tokens = new ArrayList<>();
  private final Map<String, Boolean> words = new HashMap<>();

  /** For each line that has tokens: the index of its first in the top half, then the line. */
  private final long[] lines;

  /**
   * Reads on from the opening keyword.
   *
   * @param recent the last word of each hash, since the names of cells and pins recur in every
   *     instance; a map of all words would cost more than it saves
   */
  Definition(String keyword, Preprocessor in, String[] recent) {
    primitive = keyword.equals("primitive");
    file = in.file();
    line = in.line();
    cell = in.inCell();
    String spelled = in.next();
    if (!Lexer.isName(spelled)) {
      throw in.error("expected the name of the " + keyword);
    }
    name = Lexer.plain(spelled);
    String end = end();
    LongStream.Builder starts = LongStream.builder().add(line);
    long last = line;
    for (String token = in.next(); !token.equals(end); token = in.next()) {
      if (token.isEmpty() || token.equals("module") || token.equals("primitive")) {
        throw in.error(
            "expected \"%s\" for \"%s\", which starts on line %d".formatted(end, name, line));
      }
      // What another file includes here lies on the line before it.
      if (in.line() != last && in.file().equals(file)) {
        last = in.line();
        starts.add((long) tokens.size() << 32 | (last & 0xffff_ffffL));
      }
      if (tokens.size() == MOST_TOKENS) {
        new Limits(in::error).require(MOST_TOKENS + 1L, MOST_TOKENS, "tokens in a module");
      }
      tokens.add(token.length() == 1 ? token : shared(token, recent));
    }
    tokens.trimToSize();
    lines = starts.build().toArray();
  }

  private static String shared(String word, String[] recent) {
    int slot = word.hashCode() & (recent.length - 1);
    if (!word.equals(recent[slot])) {
      recent[slot] = word;
    }
    return recent[slot];
  }

  /** Frees its tokens. It is empty from then on. */
  void release() {
    tokens.clear();
    tokens.trimToSize();
  }

  String end() {
    return primitive ? "endprimitive" : "endmodule";
  }

  /** {@link Lexer#END} past the last. */
  String token(int index) {
    return index < tokens.size() ? tokens.get(index) : Lexer.END;
  }

  long lineOf(int index) {
    int after = -Arrays.binarySearch(lines, (long) index << 32 | 0xffff_ffffL) - 1;
    return lines[Math.max(0, after - 1)] & 0xffff_ffffL;
  }

  boolean has(String word) {
    return words.computeIfAbsent(word, tokens::contains);
  }

  boolean isSameAs(Definition other) {
    return tokens.equals(other.tokens);
  }

  /** Those of these names that stand where an instance's type would. */
  Stream<String> instantiated(Set<String> names) {
    return IntStream.range(1, tokens.size())
        .filter(at -> !token(at - 1).equals(".") && Lexer.isName(token(at)))
        .filter(
            at ->
                token(at + 1).equals("#")
                    || token(at + 1).equals("(")
                    || Lexer.isName(token(at + 1)))
        .mapToObj(at -> Lexer.plain(token(at)))
        .filter(names::contains);
  }

  /** Finds the ports without reading the body, which may be of any kind. */
  Library.Outline outline() {
    Cursor in = new Cursor(this);
    if (in.accept("#")) {
      in.skipBracket();
    }
    List<String> order = new ArrayList<>();
    Map<String, Template.Direction> directions = new HashMap<>();
    Template.Direction direction = null;
    boolean header = true;
    while (!in.atEnd()) {
      if (in.at("[")) {
        in.skipBracket();
        continue;
      }
      String token = in.next();
      if (token.equals("function") || token.equals("task")) {
        in.skipPast("end" + token);
      } else if (token.equals(";")) {
        header = false;
        direction = null;
      } else if (Declarations.DIRECTIONS.containsKey(token)) {
        direction = Declarations.DIRECTIONS.get(token);
      } else if (Lexer.isName(token) && (in.at(",") || in.at(";") || in.at(")") || in.at("="))) {
        if (header) {
          order.add(Lexer.plain(token));
        }
        if (direction != null) {
          directions.put(Lexer.plain(token), direction);
        }
      }
    }
    return new Library.Outline(order, directions);
  }
}
