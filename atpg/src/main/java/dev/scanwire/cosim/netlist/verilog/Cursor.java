package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A place among a definition's tokens. It can go back, as a generate loop needs. */
final class Cursor {
  private static final int MOST_DEPTH = 200;

  private final Definition definition;
  private int at;
  private int depth;

  Cursor(Definition definition) {
    this.definition = definition;
  }

  int position() {
    return at;
  }

  void seek(int position) {
    at = position;
  }

  Cursor copy() {
    Cursor copy = new Cursor(definition);
    copy.restore(this);
    return copy;
  }

  /** Goes back to where a copy is, as after an error. */
  void restore(Cursor copy) {
    at = copy.at;
    depth = copy.depth;
  }

  boolean hasWord(String word) {
    return definition.has(word);
  }

  /** Passes a statement, and gives its tokens. */
  Set<String> statementWords() {
    int start = at;
    skipStatement();
    return IntStream.range(start, at)
        .mapToObj(definition::token)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  String peek() {
    return definition.token(at);
  }

  String peek(int ahead) {
    return definition.token(at + ahead);
  }

  String next() {
    if (atEnd()) {
      throw expected("more");
    }
    return definition.token(at++);
  }

  boolean atEnd() {
    return peek().isEmpty();
  }

  boolean at(String token) {
    return peek().equals(token);
  }

  boolean accept(String token) {
    boolean found = at(token);
    at += found ? 1 : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("\"" + token + "\"");
    }
  }

  String name() {
    if (!Lexer.isName(peek())) {
      throw expected("a name");
    }
    return Lexer.plain(next());
  }

  long line() {
    return definition.lineOf(at);
  }

  InputException error(String problem) {
    return InputException.at(definition.file, line(), problem);
  }

  InputException expected(String what) {
    String found = atEnd() ? definition.end() : Lexer.plain(peek());
    return error(
        "expected %s, but found \"%s\""
            .formatted(what, found.length() > 40 ? found.substring(0, 40) + "..." : found));
  }

  /** The refusal of Verilog that has no one meaning in gates. */
  InputException notGates(String what) {
    return error(
        what + " is not part of a gate netlist or a cell model; synthesise the design first");
  }

  /** Reads something that may hold more of its kind, so that the call stack is bounded. */
  <T> T nested(Supplier<T> reader) {
    deepen();
    T result = reader.get();
    depth--;
    return result;
  }

  void nest(Runnable reader) {
    deepen();
    reader.run();
    depth--;
  }

  private void deepen() {
    if (++depth > MOST_DEPTH) {
      new Limits(this::error).require(depth, MOST_DEPTH, "levels in an expression or a block");
    }
  }

  /** Passes everything up to a token, and that token. */
  void skipPast(String token) {
    while (!accept(token)) {
      if (atEnd()) {
        throw expected("\"" + token + "\"");
      }
      at++;
    }
  }

  /** Passes a bracket of any kind with all that it holds, or else one token. */
  void skipBracket() {
    int open = 0;
    do {
      String token = next();
      if (token.length() == 1) {
        open += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      }
    } while (open > 0);
  }

  /** Passes an item of a list, up to the comma, semicolon or bracket that ends it. */
  void skipItem() {
    while (!at(",") && !at(";") && !at(")")) {
      skipBracket();
    }
  }

  void skipDelay() {
    if (accept("#")) {
      skipBracket();
    }
  }

  /** Passes a procedural statement, or an item of a module. */
  void skipStatement() {
    deepen();
    String first = peek();
    skipBracket();
    switch (first) {
      case ";" -> {}
      case "begin", "fork" -> skipBlock(Set.of("begin", "fork"), Set.of("end", "join"));
      case "case", "casez", "casex" ->
          skipBlock(Set.of("case", "casez", "casex"), Set.of("endcase"));
      case "specify" -> skipPast("endspecify");
      case "always", "always_ff", "always_comb", "always_latch", "initial", "forever" ->
          skipStatement();
      case "if", "for", "while", "repeat", "wait", "@", "#" -> {
        skipBracket();
        skipStatement();
        if (first.equals("if") && accept("else")) {
          skipStatement();
        }
      }
      default -> skipPast(";");
    }
    depth--;
  }

  private void skipBlock(Set<String> opening, Set<String> closing) {
    for (int open = 1; open > 0; ) {
      String token = next();
      open += opening.contains(token) ? 1 : closing.contains(token) ? -1 : 0;
    }
  }
}
