package dev.scanwire.cosim.netlist.verilog;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The modules and primitives of a Verilog file, with those of the files that it includes. */
public final class VerilogFile implements Library {
  /** A power of two. */
  private static final int RECENT_WORDS = 1 << 12;

  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /** The names that have two definitions which differ. That is an error only if one is used. */
  private final Map<String, InputException> doubts = new HashMap<>();

  /** A file that defines nothing. */
  public VerilogFile() {}

  /**
   * Reads a file.
   *
   * @param included hears of each file that it includes
   */
  public VerilogFile(TextSource text, Macros macros, Consumer<Path> included) {
    String[] recent = new String[RECENT_WORDS];
    try (Preprocessor in = new Preprocessor(text, macros, included)) {
      for (String token = in.next(); !token.isEmpty(); token = in.next()) {
        if (token.equals("module") || token.equals("macromodule") || token.equals("primitive")) {
          add(new Definition(token, in, recent));
        } else if (token.equals(":") && !definitions.isEmpty()) {
          in.next();
        } else if (!token.equals(";")) {
          throw in.error("expected \"module\", but found \"%.40s\"".formatted(token));
        }
      }
    }
  }

  private void add(Definition definition) {
    Definition first = definitions.putIfAbsent(definition.name, definition);
    if (first != null && !first.isSameAs(definition)) {
      doubts.put(
          definition.name,
          InputException.at(
              definition.file,
              definition.line,
              "module \"%s\" is defined twice, here and at %s:%d"
                  .formatted(first.name, first.file, first.line)));
    }
  }

  @Override
  public Set<String> names() {
    return definitions.keySet();
  }

  /** The modules that no other instantiates. */
  public Set<String> roots() {
    Set<String> roots = new LinkedHashSet<>(names());
    roots.removeIf(name -> definition(name).primitive);
    if (roots.size() > 1) {
      definitions.values().forEach(module -> module.instantiated(names()).forEach(roots::remove));
    }
    return roots;
  }

  /** Whether a module stands under {@code celldefine}. */
  public boolean isCell(String name) {
    return definition(name).cell;
  }

  /** Frees the text of a module that will not be asked for again. */
  public void release(String name) {
    definition(name).release();
  }

  private Definition definition(String name) {
    return requireNonNull(definitions.get(name));
  }

  @Override
  public Template get(String name, Map<String, Constant> parameters) {
    InputException doubt = doubts.get(name);
    if (doubt != null) {
      throw doubt;
    }
    Definition definition = definition(name);
    return definition.primitive
        ? PrimitiveReader.read(definition)
        : ModuleReader.read(definition, parameters);
  }

  @Override
  public Outline outline(String name) {
    return definition(name).outline();
  }
}
