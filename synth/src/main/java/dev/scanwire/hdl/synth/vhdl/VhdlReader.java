package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads one entity of a VHDL file, with its last architecture and the file's packages and other
 * entities.
 */
public final class VhdlReader {
  private VhdlReader() {}

  public static Program read(SourceFile file, SourceOptions options) {
    UnitParser units = new UnitParser(file);
    UnitParser.Entity entity = top(file, units, options.top());

    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    values.putAll(options.offered());
    values.putAll(options.given());
    for (String name : options.given().keySet()) {
      if (entity.generics().stream().noneMatch(generic -> generic.name().equalsIgnoreCase(name))) {
        throw file.error(entity.line(), entity.name() + " has no generic " + name);
      }
    }
    Elaboration unit = new Elaboration(file);
    unit.declarations.declare(units.shared, "constant", null);
    Processes processes = new Processes(unit, units, unit.scope);
    return unit.within(
        unit.scope,
        () -> {
          for (Declaration.Data generic : entity.generics()) {
            String text = values.get(generic.name());
            unit.declarations.generic(
                generic, text == null ? generic.value() : parse(file, generic, text));
          }
          List<Variable> ports = entity.ports().stream().map(unit.declarations::port).toList();
          processes.add(entity);
          return new Program(
              file.name(),
              entity.name(),
              ports,
              processes.all,
              unit.subprograms.functions(),
              processes.reset);
        });
  }

  private static UnitParser.Entity top(SourceFile file, UnitParser units, @Nullable String name) {
    List<UnitParser.Entity> found =
        units.entities.values().stream()
            .filter(
                entity ->
                    name == null
                        ? !units.instantiated.contains(entity.name())
                        : entity.name().equalsIgnoreCase(name))
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          units.entities.isEmpty()
              ? Phrase.of("%s: there is no entity", file.name())
              : Phrase.of(
                  "%s: name the entity to build with %s: %s",
                  file.name(), Setting.TOP, String.join(", ", units.entities.keySet())));
    }
    return found.get(0);
  }

  /** A fault in a value from outside is reported at its generic's line. */
  private static Node parse(SourceFile file, Declaration.Data generic, String text) {
    Lexemes in =
        ExpressionParser.split(new SourceFile(file.name(), "\n".repeat(generic.line() - 1) + text));
    if (in.atEnd()) {
      throw file.error(
          generic.line(), Phrase.of("%s %s has no value", Setting.MACRO, generic.name()));
    }
    Node value = new ExpressionParser(in).expression();
    if (!in.atEnd()) {
      throw in.expected("the end of the value for " + generic.name());
    }
    return value;
  }
}
