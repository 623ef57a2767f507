package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tokens of a file after its compiler directives (IEEE 1364-2005, section 19). */
final class Preprocessor implements AutoCloseable {
  /** The tokens that one use of a macro may stand for. */
  static final int MOST_EXPANDED = 1 << 16;

  private static final long MOST_EXPANDED_IN_ALL = 1 << 24;
  private static final int MOST_INCLUDES = 1 << 16;

  /** Directives that change no logic. What follows them on the line is theirs. */
  private static final Pattern WITH_ARGUMENTS =
      Pattern.compile(
          "`(timescale|default_nettype|line|begin_keywords|default_decay_time|default_trireg_strength|uselib)");

  private static final Pattern BARE =
      Pattern.compile(
          "`(resetall|end_keywords|delay_mode_\\w+|(no)?suppress_faults|(en|dis)able_portfaults|(end)?protect"
              + "|(no)?accelerate|(no|auto)?expand_vectornets|(no)?remove_(gate|net)names|nounconnected_drive)");

  private final Macros macros;
  private final Consumer<Path> included;
  private final Limits limits = new Limits(this::error);
  private final Deque<Lexer> files = new ArrayDeque<>();

  /** What macros have put ahead of the file's own tokens. */
  private final Deque<String> pending = new ArrayDeque<>();

  /** The place of each conditional that is open. */
  private final Deque<InputException> conditionals = new ArrayDeque<>();

  private long expanded;
  private long expandedInAll;
  private int includes;
  private boolean inCell;

  /** {@code included} hears of each further file that is read. */
  Preprocessor(TextSource text, Macros macros, Consumer<Path> included) {
    this.macros = macros;
    this.included = included;
    files.push(new Lexer(text));
  }

  /** The file of the last token. */
  String file() {
    return files.element().file().name();
  }

  long line() {
    return files.element().line();
  }

  private InputException error(Phrase problem) {
    return files.element().error(problem);
  }

  InputException error(String problem) {
    return files.element().error(problem);
  }

  /** Whether {@code celldefine} is on. */
  boolean inCell() {
    return inCell;
  }

  String next() {
    while (true) {
      String token = raw();
      if (token.startsWith("`")) {
        directive(token);
      } else if (!token.isEmpty()) {
        return token;
      } else if (files.size() > 1) {
        files.pop().file().close();
      } else if (conditionals.isEmpty()) {
        return token;
      } else {
        throw conditionals.element();
      }
    }
  }

  private String raw() {
    if (!pending.isEmpty()) {
      return pending.pop();
    }
    expanded = 0;
    return files.element().next();
  }

  private String argument(String directive) {
    String name = raw();
    if (!Lexer.isName(name)) {
      throw error(directive + " needs the name of a macro");
    }
    return name;
  }

  private void directive(String token) {
    switch (token) {
      case "`define" -> define();
      case "`undef" -> macros.undefine(argument(token));
      case "`ifdef", "`ifndef" -> {
        conditionals.push(error("this " + token + " has no `endif"));
        if ((macros.find(argument(token)) != null) != token.equals("`ifdef")) {
          skipBranch(true);
        }
      }
      case "`else", "`elsif", "`endif" -> {
        if (conditionals.isEmpty()) {
          throw error(token + " has no `ifdef");
        }
        if (token.equals("`endif")) {
          conditionals.pop();
        } else {
          skipBranch(false);
        }
      }
      case "`include" -> include();
      case "`celldefine", "`endcelldefine" -> inCell = token.equals("`celldefine");
      case "`protected", "`protected128" -> throw encrypted();
      case "`pragma" -> {
        if (restOfLine().contains("begin_protected")) {
          throw encrypted();
        }
      }
      case "`unconnected_drive" ->
          throw error("`unconnected_drive is not read; tie the open pins in the netlist");
      default -> other(token);
    }
  }

  private InputException encrypted() {
    return error(
        Phrase.of(
            "this model is encrypted; give its Liberty file, or name it with %s",
            Setting.BLACK_BOX));
  }

  private void other(String token) {
    Macros.Macro macro = macros.find(token.substring(1));
    if (macro != null) {
      expand(token, macro);
    } else if (WITH_ARGUMENTS.matcher(token).matches()) {
      restOfLine();
    } else if (token.equals("`UNIT_DELAY")) {
      // SkyWater's functional models leave this delay for the simulator's command line to define.
      macros.define("UNIT_DELAY", "");
    } else if (!BARE.matcher(token).matches()) {
      throw error(
          Phrase.of(
              "the macro %s is not defined; define it with %s %s=TEXT",
              token, Setting.MACRO, token.substring(1)));
    }
  }

  private List<String> restOfLine() {
    return Stream.generate(files.element()::nextInLine)
        .takeWhile(token -> !token.isEmpty())
        .toList();
  }

  /** Passes over text up to the branch that is taken, if one is wanted, or to the end. */
  private void skipBranch(boolean wanted) {
    for (int depth = 0; ; ) {
      String token = pending.isEmpty() ? files.element().nextDirective() : pending.pop();
      if (token.isEmpty()) {
        throw conditionals.element();
      } else if (token.equals("`ifdef") || token.equals("`ifndef")) {
        depth++;
      } else if (token.equals("`endif") && depth-- == 0) {
        conditionals.pop();
        return;
      } else if (wanted
          && depth == 0
          && (token.equals("`else")
              || (token.equals("`elsif") && macros.find(argument(token)) != null))) {
        return;
      }
    }
  }

  private void define() {
    Lexer lexer = files.element();
    String name = lexer.nextInLine();
    if (!pending.isEmpty() || !Lexer.isName(name)) {
      throw error("`define needs the name of a macro, and cannot stand in one");
    }
    List<String> formals = null;
    if (lexer.atBracket()) {
      formals = new ArrayList<>();
      for (String sign = lexer.nextInLine(); !sign.equals(")"); sign = lexer.nextInLine()) {
        String formal = lexer.nextInLine();
        if (!Lexer.isName(formal) || !sign.equals(formals.isEmpty() ? "(" : ",")) {
          throw error("expected the names of the arguments of `" + name);
        }
        formals.add(formal);
      }
    }
    macros.define(name, formals, lexer);
  }

  private void expand(String token, Macros.Macro macro) {
    List<String> formals = macro.formals();
    List<List<String>> actuals = formals == null ? List.of() : actuals(token);
    if (formals != null && actuals.size() != formals.size()) {
      throw error("%s takes %d arguments, not %d".formatted(token, formals.size(), actuals.size()));
    }
    for (int at = macro.body().size() - 1; at >= 0; at--) {
      String word = macro.body().get(at);
      int formal = formals == null ? -1 : formals.indexOf(word);
      List<String> words = formal < 0 ? List.of(word) : actuals.get(formal);
      expanded += words.size();
      expandedInAll += words.size();
      limits.require(expanded, MOST_EXPANDED, "tokens in a macro");
      limits.require(expandedInAll, MOST_EXPANDED_IN_ALL, "tokens from macros");
      for (int i = words.size() - 1; i >= 0; i--) {
        pending.push(words.get(i));
      }
    }
  }

  private List<List<String>> actuals(String macro) {
    if (!raw().equals("(")) {
      throw error(macro + " needs its arguments");
    }
    List<List<String>> actuals = new ArrayList<>();
    List<String> actual = new ArrayList<>();
    for (int depth = 0, count = 0; depth >= 0; count++) {
      String token = raw();
      if (token.isEmpty()) {
        throw error("the arguments of " + macro + " never end");
      }
      limits.require(count, MOST_EXPANDED, "tokens in a macro");
      depth += token.matches("[({\\[]") ? 1 : token.matches("[)}\\]]") ? -1 : 0;
      if (depth < 0 || (depth == 0 && token.equals(","))) {
        actuals.add(actual);
        actual = new ArrayList<>();
      } else {
        actual.add(token);
      }
    }
    return actuals;
  }

  /** Looks beside the including file, and then in the working folder. */
  private void include() {
    String quoted = raw();
    while (quoted.startsWith("`") && macros.find(quoted.substring(1)) != null) {
      other(quoted);
      quoted = raw();
    }
    if (!quoted.startsWith("\"") || !pending.isEmpty()) {
      throw error("`include needs a file's name in quotes");
    }
    limits.require(files.size(), Limits.NESTING, "levels of included files");
    limits.require(++includes, MOST_INCLUDES, "included files");
    String name = quoted.substring(1);
    Path path;
    try {
      path =
          Stream.concat(
                  files.element().file().path().map(own -> own.resolveSibling(name)).stream(),
                  Stream.of(Path.of(".").resolve(name)))
              .filter(Files::isRegularFile)
              .findFirst()
              .orElseThrow(() -> error("the included file \"" + name + "\" is not there"));
    } catch (InvalidPathException e) {
      throw error("the name of the included file is not a path");
    }
    included.accept(path);
    files.push(new Lexer(new TextSource(InputFile.open(path))));
  }

  /** Closes the included files that an error has left open. */
  @Override
  public void close() {
    while (files.size() > 1) {
      files.pop().file().close();
    }
  }
}
