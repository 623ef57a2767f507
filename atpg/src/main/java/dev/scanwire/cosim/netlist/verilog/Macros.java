package dev.scanwire.cosim.netlist.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The macros of all the Verilog files of a design. Those of one file hold in the files after it.
 */
public final class Macros {
  /** {@code formals} is null if it takes no brackets. */
  record Macro(@Nullable List<String> formals, List<String> body) {}

  private final Map<String, Macro> defined = new HashMap<>();
  private final Set<String> asked = new HashSet<>();

  /**
   * Defines a macro ahead of the first file.
   *
   * @throws InputException if the name or the text is not Verilog
   */
  public void define(String name, String text) {
    if (!name.matches("[A-Za-z_][\\w$]*")) {
      throw new InputException("\"" + name + "\" cannot be the name of a macro");
    }
    Lexer lexer =
        new Lexer(
            new TextSource(
                InputFile.of("macro " + name, new ByteArrayInputStream(text.getBytes(UTF_8)))));
    define(name, null, lexer);
  }

  /** Takes the rest of the line as a macro's text. */
  void define(String name, @Nullable List<String> formals, Lexer lexer) {
    List<String> body = new ArrayList<>();
    for (String token = lexer.nextInLine(); !token.isEmpty(); token = lexer.nextInLine()) {
      body.add(token);
      new Limits(lexer::error)
          .require(body.size(), Preprocessor.MOST_EXPANDED, "tokens in a macro");
    }
    defined.put(name, new Macro(formals, body));
  }

  void undefine(String name) {
    defined.remove(name);
  }

  @Nullable Macro find(String name) {
    asked.add(name);
    return defined.get(name);
  }

  /** Whether any file tested or used a macro. */
  public boolean wasAskedFor(String name) {
    return asked.contains(name);
  }
}
