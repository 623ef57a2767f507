package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Macros and conditional text. */
final class Preprocessor {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<skip>[ \\t\\f\\x0b]+|\\\\\\n|//[^\\n]*|/\\*(?s:.*?)\\*/)"
              + "|(?<WORD>[A-Za-z_]\\w*)|(?<NUMBER>\\.?\\d[\\w.]*)"
              + "|(?<QUOTED>\"[^\"\\n]*\"|'(?:\\\\.|[^'\\\\\\n])[^'\\n]*')"
              + "|(?<MARK>#[ \\t]*(?:define[ \\t]+\\w+\\(?|include[ \\t]*[<\"][^>\"\\n]*[>\"]|(?:pragma|error)[^\\n]*|\\w*)"
              + "|<<=?|>>=?|\\+\\+|--|&&|\\|\\||->|(?!/\\*)[-+*/%&|^=!<>]=?|[~?:;,.(){}\\[\\]\\n])");
  private static final Pattern DIRECTIVE = Pattern.compile("#\\s*([a-z]*)\\s*(.*)", Pattern.DOTALL);
  private static final Set<String> HEADERS =
      Set.of("stdint.h", "stdbool.h", "stddef.h", "inttypes.h", "scanwire.h");
  private static final int MOST_LEXEMES = 2_000_000;
  private static final int MOST_DEPTH = 200;

  /** A macro with no parameter list has null. */
  private record Macro(@Nullable List<String> parameters, List<Lexeme> body) {}

  /** An open conditional. It is done once one of its arms has been chosen. */
  private record Conditional(int line, boolean active, boolean done) {}

  private final SourceFile file;
  private final SourceOptions options;
  private final Map<String, Macro> macros = new HashMap<>();
  private final Deque<Conditional> open = new ArrayDeque<>();
  private int made;

  private Preprocessor(SourceFile file, SourceOptions options) {
    this.file = file;
    this.options = options;
  }

  static Lexemes run(SourceFile file, SourceOptions options) {
    return new Preprocessor(file, options).run();
  }

  private Lexemes run() {
    List<Lexeme> all = Lexemes.split(file.name(), file.text() + "\n", SYNTAX);
    predefine(all);
    List<Lexeme> out = new ArrayList<>();
    List<Lexeme> pending = new ArrayList<>();
    int from = 0;
    for (int at = 0; at < all.size(); at++) {
      if (all.get(at).is("\n")) {
        List<Lexeme> line = all.subList(from, at);
        if (!line.isEmpty() && line.get(0).text().startsWith("#")) {
          out.addAll(expand(pending, Set.of(), 0));
          pending.clear();
          obey(line.get(0), line.subList(1, line.size()));
        } else if (isActive()) {
          pending.addAll(line);
        }
        from = at + 1;
      }
    }
    if (!open.isEmpty()) {
      throw file.error(open.element().line(), "this #if has no #endif");
    }
    if (from < all.size()) {
      throw file.error(all.get(from).line(), "the last line ends with a backslash");
    }
    out.addAll(expand(pending, Set.of(), 0));
    return new Lexemes(file.name(), out);
  }

  private void predefine(List<Lexeme> source) {
    Map<String, String> values =
        new HashMap<>(Map.of("true", "1", "false", "0", "__SCANWIRE__", "1"));
    for (int bits = 8; bits <= 64; bits *= 2) {
      long most = Expr.mask(bits - 1);
      values.put("INT" + bits + "_MAX", String.valueOf(most));
      values.put("INT" + bits + "_MIN", "(-" + most + "-1)");
      values.put(
          "UINT" + bits + "_MAX", Long.toUnsignedString(Expr.mask(bits)) + (bits < 32 ? "" : "u"));
    }
    values.putAll(options.offered());
    values.putAll(options.given());
    values.forEach(
        (name, text) ->
            macros.put(name, new Macro(null, Lexemes.split("the macro " + name, text, SYNTAX))));
    for (String name : options.given().keySet()) {
      if (source.stream()
          .noneMatch(lexeme -> lexeme.is(name) || lexeme.text().endsWith(" " + name))) {
        throw new InputException(
            Phrase.of(
                "%s: %s %s names no macro that the file uses", file.name(), Setting.MACRO, name));
      }
    }
  }

  private boolean isActive() {
    return open.isEmpty() || open.element().active();
  }

  private void obey(Lexeme first, List<Lexeme> rest) {
    Matcher match = DIRECTIVE.matcher(first.text());
    String name = match.matches() ? match.group(1) : "";
    int line = first.line();
    switch (name) {
      case "if", "ifdef", "ifndef" -> {
        boolean holds = isActive() && holds(name, line, rest);
        open.push(new Conditional(line, holds, holds || !isActive()));
      }
      case "elif", "else", "endif" -> {
        if (open.isEmpty()) {
          throw file.error(line, "this #" + name + " has no #if");
        }
        Conditional last = open.pop();
        if (!name.equals("endif")) {
          boolean holds = !last.done() && (name.equals("else") || holds("if", line, rest));
          open.push(new Conditional(last.line(), holds, holds || last.done()));
        }
      }
      default -> {
        if (isActive()) {
          change(name, match.group(2), line, rest);
        }
      }
    }
  }

  private void change(String directive, String text, int line, List<Lexeme> rest) {
    switch (directive) {
      case "define" -> define(text, line, rest);
      case "undef" -> macros.remove(within(line, rest).word());
      case "include" -> {
        if (!HEADERS.contains(text.replaceAll("^.*/|[<>\"]", ""))) {
          throw file.error(
              line, "only " + String.join(", ", new TreeSet<>(HEADERS)) + " can be included");
        }
      }
      case "error" -> throw file.error(line, "#error " + text.strip());
      case "pragma" -> {}
      default ->
          throw file.error(line, "#" + directive + " is not a directive that Scanwire reads");
    }
  }

  private Lexemes within(int line, List<Lexeme> rest) {
    if (rest.isEmpty()) {
      throw file.error(line, "this directive ends too early");
    }
    return new Lexemes(file.name(), rest);
  }

  private void define(String text, int line, List<Lexeme> rest) {
    String name = text.replace("(", "");
    if (name.isEmpty()) {
      throw file.error(line, "#define needs a name");
    }
    if (options.given().containsKey(name)) {
      throw file.error(
          line,
          Phrase.of(
              "this would undo %s %s; put it between #ifndef %s and #endif",
              Setting.MACRO, name, name));
    }
    if (name.equals(text)) {
      macros.put(name, new Macro(null, rest));
      return;
    }
    Lexemes in = within(line, rest);
    List<String> parameters = new ArrayList<>();
    while (!in.accept(")")) {
      if (!parameters.isEmpty()) {
        in.expect(",");
      }
      parameters.add(in.word());
    }
    macros.put(name, new Macro(parameters, rest.subList(in.position(), rest.size())));
  }

  private boolean holds(String directive, int line, List<Lexeme> rest) {
    Lexemes in = within(line, rest);
    if (!directive.equals("if")) {
      return macros.containsKey(in.word()) == directive.equals("ifdef");
    }
    List<Lexeme> asked = new ArrayList<>();
    while (!in.atEnd()) {
      if (in.accept("defined")) {
        boolean bracketed = in.accept("(");
        asked.add(new Lexeme(Lexeme.Kind.NUMBER, macros.containsKey(in.word()) ? "1" : "0", line));
        if (bracketed) {
          in.expect(")");
        }
      } else {
        asked.add(in.next());
      }
    }
    Lexemes condition =
        within(line, expand(asked, Set.of(), 0).stream().map(Preprocessor::asLong).toList());
    long value = new Translation(condition).expressions.constant();
    if (!condition.atEnd()) {
      throw condition.expected("the end of the line");
    }
    return value != 0;
  }

  /** In a condition, numbers have 64 bits, and an unknown name is 0. */
  private static Lexeme asLong(Lexeme lexeme) {
    return switch (lexeme.kind()) {
      case WORD -> new Lexeme(Lexeme.Kind.NUMBER, "0L", lexeme.line());
      case NUMBER ->
          new Lexeme(lexeme.kind(), lexeme.text().replaceAll("[lL]", "") + "L", lexeme.line());
      default -> lexeme;
    };
  }

  /** {@code hidden} are the macros that are being expanded, which do not expand again. */
  private List<Lexeme> expand(List<Lexeme> text, Set<String> hidden, int depth) {
    List<Lexeme> out = new ArrayList<>();
    for (Lexemes in = new Lexemes(file.name(), text); !in.atEnd(); ) {
      Lexeme name = in.next();
      if (++made > MOST_LEXEMES || depth > MOST_DEPTH) {
        throw file.error(name.line(), "the source is too large once its macros are expanded");
      }
      Macro macro = hidden.contains(name.text()) ? null : macros.get(name.text());
      if (macro == null || (macro.parameters() != null && !in.accept("("))) {
        out.add(name);
        continue;
      }
      List<String> parameters = macro.parameters() == null ? List.of() : macro.parameters();
      List<List<Lexeme>> arguments = macro.parameters() == null ? List.of() : arguments(in, text);
      if (arguments.size() != parameters.size()) {
        throw file.error(
            name.line(),
            "the macro %s takes %d arguments, not %d"
                .formatted(name.text(), parameters.size(), arguments.size()));
      }
      List<Lexeme> body = new ArrayList<>();
      for (Lexeme lexeme : macro.body()) {
        int place = parameters.indexOf(lexeme.text());
        body.addAll(
            place < 0
                ? List.of(new Lexeme(lexeme.kind(), lexeme.text(), name.line()))
                : expand(arguments.get(place), hidden, depth + 1));
      }
      Set<String> deeper = new HashSet<>(hidden);
      deeper.add(name.text());
      out.addAll(expand(body, deeper, depth + 1));
    }
    return out;
  }

  private static List<List<Lexeme>> arguments(Lexemes in, List<Lexeme> text) {
    List<List<Lexeme>> arguments = new ArrayList<>();
    if (!in.accept(")")) {
      do {
        int from = in.position();
        while (!in.at(",", ")")) {
          if (in.next().is("(")) {
            in.skipPast("(", ")");
          }
        }
        arguments.add(text.subList(from, in.position()));
      } while (in.next().is(","));
    }
    return arguments;
  }
}
