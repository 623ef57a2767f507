package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.CellModel;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a user-defined primitive into a cell. */
final class PrimitiveReader {
  private PrimitiveReader() {}

  static Template read(Definition definition) {
    Template cell = new Template(definition.name, definition.file, true);
    cell.line = definition.line;
    cell.modelsCell = true;
    cell.portOrder.addAll(definition.outline().order());
    if (cell.portOrder.size() < 2 || Set.copyOf(cell.portOrder).size() < cell.portOrder.size()) {
      throw cell.error(
          "a primitive has an output and then its inputs, each with a name of its own");
    }
    new Limits(cell::error)
        .require(cell.portOrder.size() - 1L, StateTable.MOST_INPUTS, "inputs on a primitive");
    for (String port : cell.portOrder) {
      Template.Direction direction =
          cell.ports.isEmpty() ? Template.Direction.OUTPUT : Template.Direction.INPUT;
      cell.ports.put(port, new Template.Port(cell.signal(port), direction));
    }
    int out = 0;
    int[] pins = IntStream.range(1, cell.portOrder.size()).toArray();
    Cursor in = new Cursor(definition);
    boolean sequential = false;
    while (!in.accept("table")) {
      sequential |= in.next().equals("reg");
    }
    Table table = new Table(in, pins.length, sequential);
    if (sequential) {
      StateTable.drive(cell, out, pins, table::after);
    } else {
      Bits bits = new Bits(cell);
      int value =
          new Cover(bits, pins)
              .levels(
                  vector -> {
                    char level = table.level(vector, 'x');
                    return level == Table.NO_ROW ? 'x' : level;
                  });
      cell.drive(out, Gate.BUF, bits.net(value));
    }
    if (cell.parts(Part.Unreadable.class).findAny().isEmpty()) {
      CellModel.finish(cell);
    }
    return cell;
  }
}
