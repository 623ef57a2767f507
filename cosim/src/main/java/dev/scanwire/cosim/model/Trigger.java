package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.List;
import java.util.Optional;

/** The edge at which an item changes, and the reset that holds it, each by its origin. */
record Trigger(Signal clock, boolean falling, Optional<Signal> reset) {
  static Trigger of(FlatDesign design, Storage item) {
    Domain domain = item.domain().orElseThrow();
    return new Trigger(
        design.origin(domain.clock()),
        domain.falling(),
        item.resets() ? Optional.of(design.origin(domain.reset())) : Optional.empty());
  }

  static List<Trigger> all(FlatDesign design) {
    return design.declarations().stream()
        .filter(item -> item.domain().isPresent())
        .map(item -> of(design, item))
        .distinct()
        .toList();
  }

  /** Makes each update depend on a condition, and on the reset being high. */
  List<Statement> guard(Expr condition, List<Statement> updates) {
    Expr both = reset.map(condition::and).orElse(condition);
    return both.equals(Expr.TRUE)
        ? updates
        : updates.stream()
            .<Statement>map(update -> new Statement.When(both, List.of(update), List.of()))
            .toList();
  }
}
