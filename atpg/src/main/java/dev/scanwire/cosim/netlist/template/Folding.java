package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.logic.Gate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Leaves a cell with fewer gates, since each of them is repeated in every instance. */
final class Folding {
  private Folding() {}

  /** Takes out constants, and the buffers and pairs of inverters within the cell. */
  static void constants(Template cell) {
    Paths paths = new Paths(cell, Map.of());
    cell.constant(Gate.ZERO);
    cell.constant(Gate.ONE);
    cell.parts.replaceAll(
        part -> {
          if (part instanceof Part.Logic logic && logic.ins().length > 0) {
            return folded(cell, paths, logic);
          }
          if (!(part instanceof Part.Store store)) {
            return part;
          }
          Flop flop = store.flop();
          Flop moved = flop.renumbered(net -> source(cell, paths, net));
          List<Integer> resets =
              moved.resets().stream().filter(net -> net != cell.constant(Gate.ZERO)).toList();
          return new Part.Store(moved.withResets(resets), store.line());
        });
  }

  private static int source(Template cell, Paths paths, int net) {
    Paths.Literal literal = paths.of(net);
    if (literal.net() == Flop.NONE) {
      return cell.constant(literal.inverted() ? Gate.ONE : Gate.ZERO);
    }
    return literal.inverted() ? net : literal.net();
  }

  private static Part.Logic folded(Template cell, Paths paths, Part.Logic logic) {
    Paths.Literal same = paths.from(logic).orElse(null);
    if (same == null) {
      int[] ins =
          Arrays.stream(logic.ins())
              .filter(net -> logic.gate().isParity() || paths.of(net).net() != Flop.NONE)
              .map(net -> source(cell, paths, net))
              .toArray();
      return new Part.Logic(logic.gate(), logic.out(), ins, logic.line());
    }
    int in = same.net() == Flop.NONE ? cell.constant(Gate.ZERO) : same.net();
    return new Part.Logic(
        same.inverted() ? Gate.NOT : Gate.BUF, logic.out(), new int[] {in}, logic.line());
  }

  /** Joins each buffer and inverter to the gate before it, if nothing else reads that. */
  static void chains(Template cell) {
    int[] reads = new int[cell.nets()];
    cell.parts.forEach(part -> part.reads().forEach(net -> reads[net]++));
    cell.ports.values().forEach(port -> port.signal().nets().forEach(net -> reads[net]++));
    Map<Integer, List<Part>> drivers =
        cell.parts.stream().collect(Collectors.groupingBy(Part::out));
    BitSet joined = new BitSet();
    cell.parts.replaceAll(
        part -> {
          Part last = part;
          while (last instanceof Part.Logic after
              && (after.gate() == Gate.BUF || after.gate() == Gate.NOT)
              && reads[after.ins()[0]] == 1
              && after.ins()[0] != part.out()
              && drivers.getOrDefault(after.ins()[0], List.of()).size() == 1
              && drivers.getOrDefault(after.ins()[0], List.of()).get(0) instanceof Part.Logic before
              && before.ins().length > 0) {
            joined.set(before.out());
            Gate gate = after.gate() == Gate.NOT ? opposite(before.gate()) : before.gate();
            last = new Part.Logic(gate, after.out(), before.ins(), after.line());
          }
          return last;
        });
    cell.parts.removeIf(part -> joined.get(part.out()));
  }

  private static Gate opposite(Gate gate) {
    return switch (gate) {
      case BUF -> Gate.NOT;
      case NOT -> Gate.BUF;
      case AND -> Gate.NAND;
      case NAND -> Gate.AND;
      case OR -> Gate.NOR;
      case NOR -> Gate.OR;
      case XOR -> Gate.XNOR;
      case XNOR -> Gate.XOR;
      default -> throw new IllegalArgumentException(gate + " has no inputs");
    };
  }
}
