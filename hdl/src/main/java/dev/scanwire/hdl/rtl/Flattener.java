package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a module and all below it into one, naming each signal by its path, as in {@code a.b}. */
final class Flattener {
  private final RtlModule flat;
  private final String prefix;
  private final Map<Storage, Storage> copies = new HashMap<>();

  private Flattener(RtlModule flat, String prefix) {
    this.flat = flat;
    this.prefix = prefix;
  }

  static RtlModule flatten(RtlModule top) {
    RtlModule flat = new RtlModule(top.name(), top.summary());
    new Flattener(flat, "").copy(top);
    return flat;
  }

  private void copy(RtlModule module) {
    for (Port port : module.ports()) {
      boolean fromOutside =
          prefix.isEmpty() ? port.isInput() : module.cell().isPresent() && !port.isInput();
      if (fromOutside) {
        Signal signal = port.signal();
        copies.put(signal, flat.input(prefix + signal.name(), signal.width(), port.meaning()));
      }
    }
    module.declarations().forEach(this::copyOf);
    module
        .gates()
        .ifPresent(
            block ->
                flat.place(
                    new GateBlock(
                        block.network(),
                        block.registers().stream()
                            .map(row -> (ShiftRegister) copyOf(row))
                            .toList())));
    if (module.cell().isEmpty()) {
      module.wires().forEach((wire, value) -> signal(wire).set(expr(value)));
    }
    statements(module.updates(storage -> true));
    for (Instance instance : module.instances()) {
      Flattener inner = new Flattener(flat, prefix + instance.name() + ".");
      inner.copy(instance.module());
      for (Port port : instance.module().ports()) {
        Signal outside = signal(instance.outer(port.signal()));
        Signal inside = inner.signal(port.signal());
        if (port.isInput()) {
          inside.set(outside);
        } else {
          outside.set(inside);
        }
      }
    }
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
      return flat.declare(memory.copy(flat, name, domain));
    } else if (item instanceof ShiftRegister row) {
      return flat.shiftRegister(name, requireNonNull(domain), row.length(), row.resets());
    }
    Signal signal = (Signal) item;
    return domain == null
        ? flat.wire(name, signal.width())
        : flat.register(name, domain, signal.initial());
  }

  private Domain domain(Domain domain) {
    return new Domain(signal(domain.clock()), signal(domain.reset()), domain.falling());
  }

  private Signal signal(Signal signal) {
    return (Signal) copyOf(signal);
  }

  private void statements(List<Statement> block) {
    for (Statement statement : block) {
      if (statement instanceof Statement.Assign s) {
        signal(s.target()).set(expr(s.value()));
      } else if (statement instanceof Statement.Write s) {
        ((Memory) copyOf(s.target())).write(expr(s.address()), expr(s.value()));
      } else if (statement instanceof Statement.Shift s) {
        ((ShiftRegister) copyOf(s.target())).shift(expr(s.in()));
      } else if (statement instanceof Statement.Load s) {
        ((ShiftRegister) copyOf(s.target())).load(flat.gates().orElseThrow());
      } else if (statement instanceof Statement.When s) {
        flat.when(expr(s.condition()), () -> statements(s.then()))
            .otherwise(() -> statements(s.otherwise()));
      }
    }
  }

  private Expr expr(Expr value) {
    if (value instanceof Signal e) {
      return signal(e);
    } else if (value instanceof Expr.Slice e) {
      return signal(e.signal()).bits(e.low(), e.width());
    } else if (value instanceof Expr.Not e) {
      return expr(e.operand()).not();
    } else if (value instanceof Expr.Binary e) {
      return new Expr.Binary(e.operator(), expr(e.left()), expr(e.right()));
    } else if (value instanceof Expr.Mux e) {
      return expr(e.condition()).choose(expr(e.ifTrue()), expr(e.ifFalse()));
    } else if (value instanceof Expr.Concat e) {
      return new Expr.Concat(e.parts().stream().map(this::expr).toList());
    } else if (value instanceof Expr.Read e) {
      return ((Memory) copyOf(e.memory())).read(expr(e.address()));
    } else if (value instanceof Expr.ShiftOut e) {
      return ((ShiftRegister) copyOf(e.register())).out();
    }
    return value instanceof Expr.GateResult ? flat.gates().orElseThrow().result() : value;
  }
}
