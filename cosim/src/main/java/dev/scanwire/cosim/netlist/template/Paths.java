package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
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

  private final Map<Integer, List<Part>> drivers;
  private final Map<Integer, Literal> known = new HashMap<>();

  /** {@code held} gives the nets that have a fixed level. */
  Paths(Template cell, Map<Integer, Boolean> held) {
    drivers = cell.parts.stream().collect(Collectors.groupingBy(Part::out));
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
}
