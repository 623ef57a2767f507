package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.ir.Program;
import java.util.List;

/** Reads C: extern variables are ports, and one function is called again and again. */
public final class CReader {
  private CReader() {}

  public static Program read(SourceFile file, SourceOptions options) {
    Translation unit = new Translation(Preprocessor.run(file, options));
    while (!unit.in.atEnd()) {
      if (!unit.in.accept(";")) {
        unit.declarations.read();
      }
    }
    Meaning.Definition top = unit.calls.top(options.top());
    unit.calls.inline(top, List.of());
    return Program.scheduled(unit.flow.finish(top.name(), top.line(), true), unit.ports);
  }
}
