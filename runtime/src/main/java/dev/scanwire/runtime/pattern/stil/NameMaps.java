package dev.scanwire.runtime.pattern.stil;

import java.util.HashMap;
import java.util.Map;

/** The netlist's names of scan cells, from the NameMaps of an Environment block (IEEE 1450.1). */
final class NameMaps {
  private final StilLexer in;
  private final Map<String, String> cells = new HashMap<>();

  NameMaps(StilLexer in) {
    this.in = in;
  }

  void readEnvironment() {
    readBlock("NameMaps", () -> readBlock("ScanCells", this::readCells));
  }

  /** Reads a block, of which only the statements with this keyword matter. */
  private void readBlock(String keyword, Runnable reader) {
    in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept(keyword)) {
        reader.run();
      } else {
        in.skipStatement();
      }
    }
  }

  private void readCells() {
    in.expect("{");
    while (!in.accept("}")) {
      String cell = in.name();
      String name = in.optionalName();
      in.limits.keep(64L + cell.length() + name.length());
      // Of several names, none is known to be the netlist's.
      String mapped = in.peek().is(";") && !name.isEmpty() ? name : cell;
      cells.merge(cell, mapped, (one, other) -> one.equals(other) ? one : cell);
      in.skipStatement();
    }
  }

  String cell(String name) {
    return cells.getOrDefault(name, name);
  }
}
