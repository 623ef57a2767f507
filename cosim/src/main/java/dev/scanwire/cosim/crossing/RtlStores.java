package dev.scanwire.cosim.crossing;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the stores of a design in the RTL form. */
final class RtlStores {
  private final FlatDesign design;

  private RtlStores(FlatDesign design) {
    this.design = design;
  }

  static List<Store> of(FlatDesign design) {
    RtlStores finder = new RtlStores(design);
    List<Store> stores = new ArrayList<>();
    for (Storage item : design.declarations()) {
      if (item.domain().isPresent()) {
        stores.add(finder.store(item));
      } else if (item instanceof Signal signal && design.driver(signal).isEmpty()) {
        stores.add(Store.input(item.name()));
      } else if (item instanceof Signal signal && Crossings.SAMPLED_PINS.contains(item.name())) {
        stores.add(Store.output(item.name(), finder.storesBehind(List.of(signal))));
      }
    }
    return stores;
  }

  private Store store(Storage item) {
    List<Statement> updates = design.updates(item::equals);
    List<Expr> reads = new ArrayList<>();
    Statement.walk(updates, statement -> reads.addAll(statement.reads()));
    Expr always =
        updates.size() == 1 && updates.get(0) instanceof Statement.Assign a ? a.value() : null;
    Signal copied = always instanceof Signal signal ? design.origin(signal) : null;
    return new Store(
        item.name(),
        design.clock(item).orElseThrow().name(),
        item instanceof Memory ? Store.Kind.MEMORY : Store.Kind.REGISTER,
        storesBehind(reads),
        copied != null && design.driver(copied).isEmpty() ? copied.name() : null,
        item.resets() ? design.origin(item.domain().orElseThrow().reset()).name() : null,
        item instanceof Signal signal && (signal.width() == 1 || isGray(always)));
  }

  /** Whether a value has the form x XOR (x shifted down by one). */
  private static boolean isGray(@Nullable Expr value) {
    return value instanceof Expr.Binary e
        && e.operator() == Operator.XOR
        && e.left() instanceof Signal count
        && e.right().equals(count.shiftedDown(Expr.FALSE));
  }

  private Set<String> storesBehind(List<Expr> values) {
    List<Expr> cone = new ArrayList<>(values);
    design.wiresBehind(values).forEach(wire -> cone.add(design.driver(wire).orElseThrow()));
    Set<String> names = new TreeSet<>();
    for (Expr value : cone) {
      value.walk(
          part -> {
            if (part instanceof Signal signal && design.driver(signal).isEmpty()) {
              names.add(signal.name());
            } else if (part instanceof Expr.Read read) {
              names.add(read.memory().name());
            } else if (part instanceof Expr.ShiftOut out) {
              names.add(out.register().name());
            } else if (part instanceof Expr.GateResult result) {
              result.block().registers().forEach(row -> names.add(row.name()));
            }
          });
    }
    return names;
  }
}
