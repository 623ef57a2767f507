package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.vhdl.Node.Kind;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A condition that asks for a rising edge, and whatever else it asks for. */
record Edge(Variable clock, @Nullable Term condition) {
  static InputException misplaced(Elaboration unit, int line) {
    return unit.error(
        line,
        "only a rising edge can be built, in \"wait until\" or in the one if that is the whole of a process with a sensitivity list");
  }

  /** {@code on} is the one signal whose events alone wake the process, if there is one. */
  static Optional<Edge> of(Elaboration unit, Node condition, @Nullable Node on) {
    List<Node> rest = new ArrayList<>();
    split(condition, rest);
    Node clock =
        take(
                rest,
                node ->
                    node.kind() == Kind.APPLY
                        && node.first().isName("rising_edge")
                        && node.parts().size() == 2)
            .map(Node::last)
            .orElse(null);
    if (clock == null) {
      Node changed =
          take(rest, node -> node.is(Kind.ATTRIBUTE, "event")).map(Node::first).orElse(on);
      clock =
          changed == null
              ? null
              : take(rest, node -> isHigh(node) && node.first().isName(changed.text()))
                  .map(Node::first)
                  .orElse(null);
    }
    if (clock == null) {
      return Optional.empty();
    }
    Value value = unit.expressions.value(clock, null);
    if (!(value.term() instanceof Term.Read read
        && value.isSignal()
        && value.subtype().isLogic())) {
      throw unit.error(clock.line(), "a clock must be a whole signal of one bit");
    }
    return Optional.of(
        new Edge(
            read.variable(),
            rest.stream()
                .map(unit.expressions::condition)
                .reduce((a, b) -> unit.terms.apply(Op.AND, a, b))
                .orElse(null)));
  }

  static boolean isHigh(Node node) {
    return node.is(Kind.BINARY, "=")
        && node.first().kind() == Kind.NAME
        && node.last().is(Kind.CHARACTER, "'1'");
  }

  private static void split(Node node, List<Node> into) {
    if (node.is(Kind.BINARY, "and")) {
      node.parts().forEach(part -> split(part, into));
    } else {
      into.add(node);
    }
  }

  private static Optional<Node> take(List<Node> nodes, Predicate<Node> wanted) {
    Optional<Node> found = nodes.stream().filter(wanted).findFirst();
    found.ifPresent(nodes::remove);
    return found;
  }

  Action.Wait asWait(String timeout) {
    return new Action.Wait(clock, condition, List.of(clock), timeout);
  }
}
