package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.liberty.LibertyReader;
import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.cosim.netlist.verilog.Macros;
import dev.scanwire.cosim.netlist.verilog.VerilogFile;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a netlist's file and its libraries, each told by its content. */
final class NetlistReader {
  private static final Pattern BENCH =
      Pattern.compile("\\s*(#|(?i:in|out)(?i:put)\\s*\\(|[^\\s=/`(]+\\s*=)");
  private static final Pattern LIBERTY = Pattern.compile("library\\s*\\(");

  private final NetlistOptions options;
  private final Macros macros = new Macros();
  private final Map<Library, String> libraries = new LinkedHashMap<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final List<Warning> warnings = new ArrayList<>();

  private NetlistReader(NetlistOptions options) {
    this.options = options;
  }

  static Netlist read(InputFile input, NetlistOptions options) {
    NetlistReader reader = new NetlistReader(options);
    options.macros.forEach(reader.macros::define);
    options.libraries.forEach(reader::library);
    return reader.design(input);
  }

  private void library(Path path) {
    try (InputFile input = InputFile.open(path)) {
      input.path().ifPresent(files::add);
      TextSource text = new TextSource(input);
      skipComments(text);
      Library library =
          LIBERTY.matcher(text.lookAhead(InputFile.PEEK_LIMIT)).lookingAt()
              ? new LibertyReader(text)
              : new VerilogFile(text, macros, files::add);
      // A file of macros alone serves the files after it.
      if (!library.names().isEmpty()) {
        libraries.put(library, input.name());
      }
    }
  }

  /** Liberty and Verilog have the same comments. */
  private static void skipComments(TextSource text) {
    while (true) {
      if (Character.isWhitespace(text.peek())) {
        text.next();
      } else if (text.skipIf("//")) {
        text.skipLine();
      } else if (text.skipIf("/*")) {
        InputException endless = text.error("this comment never ends");
        while (text.peek() != '*' || !text.skipIf("*/")) {
          if (text.next() == TextSource.END) {
            throw endless;
          }
        }
      } else {
        return;
      }
    }
  }

  private Netlist design(InputFile input) {
    input.path().ifPresent(files::add);
    TextSource text = new TextSource(input);
    boolean bench = BENCH.matcher(text.lookAhead(InputFile.PEEK_LIMIT)).lookingAt();
    VerilogFile own = bench ? new VerilogFile() : new VerilogFile(text, macros, files::add);
    if (!bench && own.names().isEmpty()) {
      throw text.error("expected a .bench netlist or a Verilog module");
    }
    Catalogue catalogue = new Catalogue(libraries, own, options.blackBoxes);
    Template top = bench ? BenchReader.read(text) : catalogue.top(input.name(), options.top);
    FlatDesign flat = new Hierarchy(catalogue, input.name(), warnings::add).flatten(top);
    Stream.of(
            catalogue.unused(),
            options.macros.keySet().stream()
                .filter(name -> !macros.wasAskedFor(name))
                .map(name -> "no file uses the macro " + name),
            Stream.of("a .bench file has no top module to name")
                .filter(unused -> bench && !options.top.isEmpty()))
        .flatMap(Function.identity())
        .forEach(
            fact -> warnings.add(new Warning(Warning.Kind.NO_EFFECT, input.name() + ": " + fact)));
    return new Netlist(
        new Netlist.Origin(
            input.name(),
            List.copyOf(files),
            List.copyOf(warnings),
            catalogue.hasScanInOwnModules()),
        flat,
        constraints(input.name(), flat));
  }

  private Map<Integer, Character> constraints(String file, FlatDesign flat) {
    Names<Integer> pins = Names.numbering(flat.inputs());
    Map<Integer, Character> levels = new LinkedHashMap<>();
    options.constraints.forEach(
        (name, one) ->
            levels.put(
                pins.find(name)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "%s: there is no input pin \"%s\" to hold; it has %s"
                                    .formatted(file, name, Names.some(flat.inputs())))),
                one ? '1' : '0'));
    return levels;
  }
}
