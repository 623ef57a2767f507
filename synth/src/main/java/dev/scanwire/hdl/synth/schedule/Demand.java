package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How many low bits of each net the outputs depend on. It drops unused logic and registers, and
 * narrows C's 32-bit arithmetic to what is kept of it.
 */
final class Demand {
  private final Circuit circuit;
  private final Map<Net, Integer> bits = new LinkedHashMap<>();
  private final Map<Net, Integer> readers = new HashMap<>();
  private final Deque<Net> grown = new ArrayDeque<>();

  Demand(Circuit circuit) {
    this.circuit = circuit;
    circuit.outputs.forEach(output -> need(output.value(), output.value().width(), true));
    circuit.controllers.stream()
        .flatMap(controller -> controller.states.stream())
        .flatMap(state -> state.transitions.stream())
        .forEach(transition -> need(transition.condition(), 1, true));
    Set<Net> seen = new HashSet<>();
    while (!grown.isEmpty()) {
      while (!grown.isEmpty()) {
        Net net = grown.pop();
        spread(net, seen.add(net));
      }
      units()
          .forEach(unit -> uses(unit).stream().skip(1).forEach(use -> need(use.select(), 1, true)));
    }
  }

  private void need(Net net, int count, boolean isNewReader) {
    int wanted = Math.min(count, net.significant());
    if (isNewReader) {
      readers.merge(net, 1, Integer::sum);
    }
    if (!net.isConstant() && wanted > bits(net)) {
      bits.put(net, wanted);
      grown.add(net);
    }
  }

  private void spread(Net net, boolean isFirst) {
    for (int i = 0; i < net.operands().size(); i++) {
      need(net.operand(i), operandBits(net, i), isFirst);
    }
    if (net.kind() != Net.Kind.SOURCE) {
      return;
    }
    Origin origin = circuit.origin(net);
    if (origin instanceof Origin.Forbidden forbidden) {
      throw InputException.at(circuit.program.file(), forbidden.line(), forbidden.problem());
    }
    circuit.driver(net).ifPresent(driver -> need(driver, bits(net), isFirst));
    if (origin instanceof Origin.Register register) {
      for (Controller.Update update : register.updates) {
        need(update.enable(), 1, isFirst);
        need(update.value(), bits(net), isFirst);
      }
    }
  }

  /** The width at which a net takes an operand. It is 0 for one that it does not need. */
  int operandBits(Net net, int index) {
    int count = bits(net);
    return switch (net.kind()) {
      case MUX -> index == 0 ? 1 : count;
      case SLICE -> (int) net.value() + count;
      case CONCAT ->
          index == 0
              ? Math.max(0, count - net.operand(1).width())
              : Math.min(count, net.operand(1).width());
      case TABLE -> net.operand(index).width();
      case BINARY ->
          switch (net.operator()) {
            case SHIFT_LEFT -> index == 0 ? count : net.operand(1).significant();
            case SHIFT_RIGHT -> net.operand(index).significant();
            case DIVIDE, REMAINDER, EQUAL, LESS ->
                Math.max(net.operand(0).significant(), net.operand(1).significant());
            default -> count;
          };
      default -> count;
    };
  }

  int bits(Net net) {
    return bits.getOrDefault(net, 0);
  }

  boolean isShared(Net net) {
    return readers.getOrDefault(net, 0) > 1;
  }

  /** Every net that is needed. */
  Set<Net> nets() {
    return bits.keySet();
  }

  List<Units.Use> uses(Units.Unit unit) {
    return unit.uses.stream().filter(use -> bits(use.result()) > 0).toList();
  }

  /** Those that are built. */
  List<Units.Unit> units() {
    return circuit.units.all().stream().filter(unit -> !uses(unit).isEmpty()).toList();
  }

  int width(Units.Unit unit) {
    return uses(unit).stream().mapToInt(use -> operandBits(use.result(), 0)).max().orElseThrow();
  }
}
