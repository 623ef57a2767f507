package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Follows a cell's nets back through the gates that only repeat or invert them. */
final class Paths {
  /** A net or its opposite. Constants are {@link #ZERO} and its opposite. */
  record Literal(int net, boolean inverted) {
    static final Literal ZERO = new Literal(Flop.NONE, false);

    Literal flipped(boolean flip) {
      return new Literal(net, inverted ^ flip);
    }
  }

  /** The work of {@link #byFunction} doubles with each. */
  private static final int MOST_SOURCES = 8;

  private final Map<Integer, List<Part>> drivers;
  private final Map<Integer, Literal> known = new HashMap<>();

  /** {@code held} gives the nets that have a fixed level. */
  Paths(Template cell, Map<Integer, Boolean> held) {
    drivers = cell.parts.stream().collect(Collectors.groupingBy(Part::out));
    boolean switches = cell.parts(Part.Switch.class).findAny().isPresent();
    for (Template.Port port : cell.ports.values()) {
      // What is outside may drive these too.
      port.signal()
          .nets()
          .filter(
              net ->
                  port.direction() != Template.Direction.OUTPUT
                      || (switches
                          && !drivers.getOrDefault(net, List.of()).stream()
                              .allMatch(Part.Logic.class::isInstance)))
          .forEach(net -> known.put(net, new Literal(net, false)));
    }
    held.forEach((net, one) -> known.put(net, Literal.ZERO.flipped(one)));
  }

  /** Makes the paths end at a net. */
  Paths endingAt(int net) {
    known.put(net, new Literal(net, false));
    return this;
  }

  Literal of(int net) {
    Literal literal = known.get(net);
    if (literal == null) {
      // A loop ends here.
      known.put(net, new Literal(net, false));
      List<Part> parts = drivers.getOrDefault(net, List.of());
      literal =
          parts.size() == 1
              ? from(parts.get(0)).orElse(new Literal(net, false))
              : new Literal(net, false);
      known.put(net, literal);
    }
    return literal;
  }

  /** What a part drives its net with, if that is one literal. */
  Optional<Literal> from(Part part) {
    if (part instanceof Part.Wire wire) {
      return Optional.of(of(wire.in()));
    }
    if (part instanceof Part.Switch gate) {
      return Optional.of(of(gate.in()))
          .filter(unused -> of(gate.enable()).equals(Literal.ZERO.flipped(true)));
    }
    if (!(part instanceof Part.Logic logic) || logic.gate() == Gate.UNKNOWN) {
      return Optional.empty();
    }
    Gate gate = logic.gate();
    boolean flip = gate.inverts() || gate == Gate.ONE;
    List<Literal> open = new ArrayList<>();
    for (int in : logic.ins()) {
      Literal literal = of(in);
      if (literal.net != Flop.NONE) {
        open.add(literal);
      } else if (gate.controlling() == (literal.inverted ? 1 : 0)) {
        return Optional.of(literal.flipped(flip));
      } else if (gate.controlling() < 0) {
        flip ^= literal.inverted;
      }
    }
    Literal result = open.isEmpty() ? Literal.ZERO.flipped(gate.controlling() == 0) : open.get(0);
    return open.size() > 1 ? Optional.empty() : Optional.of(result.flipped(flip));
  }

  /** As {@link #of}, but also through gates that together only repeat or invert one net. */
  Literal byFunction(int net) {
    List<Integer> sources = new ArrayList<>();
    BitSet table = table(net, sources, new HashMap<>());
    for (int source = 0; source < sources.size() && sources.size() <= MOST_SOURCES; source++) {
      BitSet differs = column(source);
      differs.xor(table);
      if (differs.isEmpty() || differs.cardinality() == 1 << MOST_SOURCES) {
        return new Literal(sources.get(source), !differs.isEmpty());
      }
    }
    return of(net);
  }

  /** A net's truth table over the nets that no gate drives, which it adds to {@code sources}. */
  private BitSet table(int net, List<Integer> sources, Map<Integer, BitSet> tables) {
    Literal literal = of(net);
    BitSet table = new BitSet();
    if (literal.net != Flop.NONE) {
      table.or(gateTable(literal.net, sources, tables));
    }
    table.flip(0, literal.inverted ? 1 << MOST_SOURCES : 0);
    return table;
  }

  private BitSet gateTable(int net, List<Integer> sources, Map<Integer, BitSet> tables) {
    BitSet table = tables.get(net);
    if (table != null) {
      return table;
    }
    List<Part> parts = drivers.getOrDefault(net, List.of());
    if (parts.size() == 1 && parts.get(0) instanceof Part.Logic logic && logic.ins().length > 0) {
      // A loop ends here, and is refused later.
      tables.put(net, new BitSet());
      table = table(logic.ins()[0], sources, tables);
      for (int i = 1; i < logic.ins().length; i++) {
        BitSet other = table(logic.ins()[i], sources, tables);
        switch (logic.gate().controlling()) {
          case 0 -> table.and(other);
          case 1 -> table.or(other);
          default -> table.xor(other);
        }
      }
      table.flip(0, logic.gate().inverts() ? 1 << MOST_SOURCES : 0);
    } else {
      table = column(sources.size());
      sources.add(net);
    }
    tables.put(net, table);
    return table;
  }

  private static BitSet column(int source) {
    BitSet column = new BitSet();
    for (int row = 0; row < 1 << MOST_SOURCES; row++) {
      column.set(row, (row >>> source & 1) == 1);
    }
    return column;
  }
}
