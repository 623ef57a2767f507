package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies a module and all below it into one, naming each signal by its path, as in {@code a.b}. A
 * bus becomes a wire that has the value of an enabled driver.
 */
final class Flattener {
  final RtlModule flat;

  /** By the path of the instance, the name of each outside module that has no model. */
  final Map<String, String> unmodelled = new LinkedHashMap<>();

  /** For each inout of the top module, the input that it follows while nothing inside drives it. */
  final Map<Signal, Signal> outsideLevels = new HashMap<>();

  /** For each bus that has a driver, the bit that is 1 while two drivers disagree. */
  final Map<Signal, Signal> contention = new LinkedHashMap<>();

  private final Map<RtlModule, Elaboration> elaborated = new HashMap<>();

  Flattener(RtlModule top) {
    flat = new RtlModule(top.name(), top.summary());
    Scope scope = new Scope("");
    for (Port port : top.ports()) {
      Signal signal = port.signal();
      if (port.isInput()) {
        scope.fromOutside(signal);
      } else if (port.isInout()) {
        Signal level = flat.input(signal.name() + "$outside", signal.width(), port.meaning());
        scope.signal(signal).set(level);
        outsideLevels.put(scope.signal(signal), level);
      }
    }
    scope.copy(top);
  }

  private void drive(Signal bus, Expr enable, Expr value) {
    Signal clash = contention.computeIfAbsent(bus, net -> flat.wire(net + "$contention", 1));
    flat.when(enable, () -> bus.set(value));
    flat.when(enable.and(bus.is(value).not()), () -> clash.set(1));
  }

  /** One instance of a module. */
  private final class Scope {
    private final String prefix;
    private final Map<Storage, Storage> copies = new HashMap<>();
    private final Rewriter rewriter = new Rewriter(this::copyOf, this::expr);

    Scope(String prefix) {
      this.prefix = prefix;
    }

    void fromOutside(Signal signal) {
      copies.put(signal, flat.input(prefix + signal.name(), signal.width(), ""));
    }

    void copy(RtlModule module) {
      Elaboration body = elaborated.computeIfAbsent(module, Elaboration::new);
      body.declarations().forEach(this::copyOf);
      GateBlock.of(module).ifPresent(block -> flat.contents.place(rewriter.block(block)));
      if (module.cell().isEmpty()) {
        body.wires().forEach((wire, value) -> signal(wire).set(expr(value)));
      }
      flat.contents.statements.addAll(rewriter.statements(body.updates()));
      for (Driver latch : body.latches()) {
        flat.contents.latches.add(
            new Driver(signal(latch.target()), expr(latch.enable()), expr(latch.value())));
      }
      for (Driver driver : body.busDrivers()) {
        drive(signal(driver.target()), expr(driver.enable()), expr(driver.value()));
      }
      module.instances().forEach(this::copy);
    }

    private void copy(Instance instance) {
      Scope inner = new Scope(prefix + instance.name() + ".");
      RtlModule module = instance.outside().flatMap(OutsideModule::model).orElse(instance.module());
      boolean unknown = instance.outside().filter(outside -> outside.model().isEmpty()).isPresent();
      if (unknown) {
        unmodelled.put(prefix + instance.name(), module.name());
      }
      for (Port port : module.ports()) {
        if (port.isInout()) {
          inner.copies.put(port.signal(), outer(instance, port));
          flat.wire(inner.prefix + port.signal().name(), outer(instance, port));
        } else if (!port.isInput() && (unknown || module.cell().isPresent())) {
          inner.fromOutside(port.signal());
        }
      }
      inner.copy(module);
      for (Port port : module.ports()) {
        if (port.isInput()) {
          inner.signal(port.signal()).set(outer(instance, port));
        } else if (!port.isInout()) {
          outer(instance, port).set(inner.signal(port.signal()));
        }
      }
    }

    /** Goes by name, since the port may be that of an outside module's model. */
    private Signal outer(Instance instance, Port port) {
      return signal(
          instance.outer(instance.module().contents.port(port.signal().name(), port.isInput())));
    }

    private Storage copyOf(Storage item) {
      Storage copy = copies.get(item);
      if (copy == null) {
        copy = declare(item, prefix + item.name(), item.domain().map(this::domain).orElse(null));
        copies.put(item, copy);
      }
      return copy;
    }

    private Storage declare(Storage item, String name, @Nullable Domain domain) {
      if (item instanceof Memory memory) {
        return flat.contents.declare(memory.copy(flat.contents, name, domain));
      } else if (item instanceof ShiftRegister row) {
        return flat.shiftRegister(name, requireNonNull(domain), row.length(), row.resets());
      }
      Signal signal = (Signal) item;
      if (signal.isLatch()) {
        return flat.contents.declare(name, Signal.Kind.LATCH, signal.width());
      }
      return domain == null
          ? flat.wire(name, signal.width())
          : flat.register(name, domain, signal.resetValue());
    }

    private Domain domain(Domain domain) {
      return new Domain(signal(domain.clock()), signal(domain.reset()), domain.falling());
    }

    Signal signal(Signal signal) {
      return (Signal) copyOf(signal);
    }

    private Expr expr(Expr value) {
      if (value instanceof Signal e) {
        return signal(e);
      } else if (value instanceof Expr.Slice e) {
        return signal(e.signal()).bits(e.low(), e.width());
      } else if (value instanceof Expr.Read e) {
        return ((Memory) copyOf(e.memory())).read(expr(e.address()));
      } else if (value instanceof Expr.ShiftOut e) {
        return ((ShiftRegister) copyOf(e.register())).out();
      } else if (value instanceof Expr.GateResult e) {
        return rewriter.block(e.block()).result();
      }
      return value instanceof Expr.Constant
          ? value
          : Rewriter.withOperands(value, value.operands().stream().map(this::expr).toList());
    }
  }
}
