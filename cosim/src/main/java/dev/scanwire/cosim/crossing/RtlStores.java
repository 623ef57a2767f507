package dev.scanwire.cosim.crossing;

import dev.scanwire.hdl.rtl.Driver;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the stores of a design in the RTL form. */
final class RtlStores {
  private final FlatDesign design;

  private final Map<Storage, List<Statement>> updatesOf;
  private final Map<Storage, Driver> latches = new HashMap<>();

  private RtlStores(FlatDesign design) {
    this.design = design;
    updatesOf = design.updatesBy(item -> item);
    design.latches().forEach(latch -> latches.put(latch.target(), latch));
  }

  static List<Store> of(FlatDesign design) {
    RtlStores finder = new RtlStores(design);
    List<Store> stores = new ArrayList<>();
    for (Storage item : design.declarations()) {
      if (item.domain().isPresent()) {
        stores.add(finder.store(item));
      } else if (finder.latches.containsKey(item)) {
        stores.add(finder.store(finder.latches.get(item)));
      } else if (item instanceof Signal signal && design.driver(signal).isEmpty()) {
        boolean unknown =
            design.unmodelled().keySet().stream()
                .anyMatch(path -> item.name().startsWith(path + "."));
        stores.add(unknown ? Store.untimed(item.name()) : Store.input(item.name()));
      } else if (item instanceof Signal signal && Crossings.SAMPLED_PINS.contains(item.name())) {
        stores.add(Store.output(item.name(), finder.storesBehind(List.of(signal))));
      }
    }
    return stores;
  }

  private Store store(Storage item) {
    List<Statement> updates = updatesOf.getOrDefault(item, List.of());
    List<Expr> reads = new ArrayList<>();
    Statement.walk(updates, statement -> reads.addAll(statement.reads()));
    Expr always =
        updates.size() == 1 && updates.get(0) instanceof Statement.Assign a ? a.value() : null;
    Signal copied = always instanceof Signal signal ? design.origin(signal) : null;
    Signal clock = design.clock(item).orElseThrow();
    Set<String> clocks = clockInputs(clock);
    Set<String> sources = storesBehind(reads);
    sources.addAll(gating(clock, clocks));
    return new Store(
        item.name(),
        String.join(" and ", clocks),
        item instanceof Memory ? Store.Kind.MEMORY : Store.Kind.REGISTER,
        sources,
        copied != null && design.driver(copied).isEmpty() ? copied.name() : null,
        item.resets() ? design.origin(item.domain().orElseThrow().reset()).name() : null,
        item instanceof Signal signal && (signal.width() == 1 || isGray(always)));
  }

  private Store store(Driver latch) {
    Set<String> clocks = clockInputs(latch.enable());
    Set<String> sources = storesBehind(List.of(latch.value()));
    sources.addAll(gating(latch.enable(), clocks));
    return new Store(
        latch.target().name(),
        String.join(" and ", clocks),
        Store.Kind.REGISTER,
        sources,
        null,
        null,
        latch.target().width() == 1);
  }

  /** A gated or divided clock counts as the clock input that it is made from. */
  private Set<String> clockInputs(Expr clock) {
    Set<String> inputs = new TreeSet<>();
    Set<String> visited = new HashSet<>();
    for (Deque<Expr> open = new ArrayDeque<>(List.of(clock)); !open.isEmpty(); ) {
      for (String name : storesBehind(List.of(open.pop()))) {
        Storage item = design.find(name).orElseThrow();
        if (!visited.add(name)) {
          continue;
        }
        if (latches.containsKey(item)) {
          open.add(latches.get(item).enable());
        } else if (item.domain().isPresent()) {
          open.add(item.domain().get().clock());
        } else if (item instanceof Signal) {
          inputs.add(name);
        }
      }
    }
    // The other inputs, such as a mode pin, only enable or select.
    if (inputs.stream().anyMatch(RtlStores::isNamedAsClock)) {
      inputs.removeIf(name -> !isNamedAsClock(name));
    }
    return inputs;
  }

  private static boolean isNamedAsClock(String input) {
    return input.endsWith("clk") || input.equals("tck");
  }

  /** What decides whether a clock pulses is read just as data is. */
  private Set<String> gating(Expr clock, Set<String> clockInputs) {
    Set<String> sources = storesBehind(List.of(clock));
    sources.removeAll(clockInputs);
    return sources;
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
