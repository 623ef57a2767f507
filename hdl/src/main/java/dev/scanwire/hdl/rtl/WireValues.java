package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins all assignments to a wire into one expression, in which each assigned value appears once.
 * An assignment deep in branches becomes {@code path ? value : earlier}, where the path is the AND
 * of their conditions, and is one object for all wires. An instance stands for one block.
 */
final class WireValues {
  private final @Nullable WireValues outer;

  /** The condition under which this block runs. */
  private final Expr path;

  /** The wires that this block has assigned on all of its own branches, and their values. */
  private final Map<Signal, Expr> assigned = new LinkedHashMap<>();

  private WireValues(@Nullable WireValues outer, Expr path) {
    this.outer = outer;
    this.path = path;
  }

  static Map<Signal, Expr> of(Contents module) {
    WireValues top = new WireValues(null, Expr.TRUE);
    module.wires.forEach(wire -> top.assigned.put(wire, wire.initial()));
    top.visit(module.statements);
    return top.assigned;
  }

  private void visit(List<Statement> block) {
    for (Statement statement : block) {
      if (statement instanceof Statement.Assign assign && !assign.target().isRegister()) {
        assigned.put(assign.target(), assign.value());
      } else if (statement instanceof Statement.When when) {
        branch(when);
      }
    }
  }

  private void branch(Statement.When when) {
    Expr condition = when.condition();
    WireValues then = new WireValues(this, path.and(condition));
    WireValues otherwise = new WireValues(this, path.and(condition.not()));
    then.visit(when.then());
    // Where the other branch starts from the earlier value, else-ifs give a plain priority chain.
    for (Signal wire : then.assigned.keySet()) {
      if (assigned.containsKey(wire)) {
        otherwise.assigned.put(wire, assigned.get(wire));
      }
    }
    otherwise.visit(when.otherwise());
    then.assigned.forEach(
        (wire, value) -> {
          Expr other = otherwise.assigned.remove(wire);
          if (other != null) {
            assigned.put(wire, condition.choose(value, other));
          } else {
            override(wire, then.path, value);
          }
        });
    otherwise.assigned.forEach(
        (wire, value) ->
            override(wire, assigned.containsKey(wire) ? condition.not() : otherwise.path, value));
  }

  /** Puts a conditional value on top of what the innermost block that assigned the wire gave it. */
  private void override(Signal wire, Expr condition, Expr value) {
    WireValues block = this;
    while (!block.assigned.containsKey(wire)) {
      block = requireNonNull(block.outer);
    }
    block.assigned.put(wire, condition.choose(value, requireNonNull(block.assigned.get(wire))));
  }
}
