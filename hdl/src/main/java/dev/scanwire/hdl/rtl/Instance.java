package dev.scanwire.hdl.rtl;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One use of a module within another, from {@link RtlModule#instance(String, RtlModule)}. Each port
 * is joined to a signal of the parent. Connections ignore the conditions that are open.
 */
public final class Instance {
  private final Contents parent;
  private final String name;
  private final RtlModule module;
  private final @Nullable OutsideModule outside;
  private final Map<Signal, Signal> joined = new HashMap<>();

  Instance(Contents parent, String name, RtlModule module, @Nullable OutsideModule outside) {
    this.parent = parent;
    this.name = name;
    this.module = module;
    this.outside = outside;
    for (Port port : module.ports()) {
      if (!port.isInput() && !port.isInout()) {
        Signal inner = port.signal();
        joined.put(inner, parent.declare(wireName(inner), Signal.Kind.WIRE, inner.width()));
      }
    }
    parent.instances.add(this);
  }

  private String wireName(Signal port) {
    String plain = name + "_" + port.name();
    return outside == null ? plain : parent.freeName(plain);
  }

  /** {@return the instance's name, without the prefix {@code u_} that it has in the HDL} */
  public String name() {
    return name;
  }

  /** {@return the module; for an outside one, an empty module with its name and ports} */
  public RtlModule module() {
    return module;
  }

  /** {@return the module, if it is one that is written elsewhere} */
  public Optional<OutsideModule> outside() {
    return Optional.ofNullable(outside);
  }

  /**
   * Drives an input, or joins an inout to a bus.
   *
   * @param input the port's name
   * @param value a value of the parent; for an inout, one of its buses or inouts
   * @return this instance
   * @throws IllegalArgumentException if there is no such port, or the value does not fit it
   */
  public Instance connect(String input, Expr value) {
    Signal inner = module.contents.port(input, true);
    Folding.requireWidth(name + "." + input, value, inner.width());
    if (inner.isBus() && !(value instanceof Signal bus && bus.isBus())) {
      throw new IllegalArgumentException(name + "." + input + " is an inout, and needs a bus");
    }
    joined.put(inner, value instanceof Signal s ? s : parent.wire(wireName(inner), value));
    return this;
  }

  /**
   * Drives the clock and the reset that {@link RtlModule#domain} declared.
   *
   * @param prefix the prefix that it was given
   * @param domain a domain of the parent; the module itself chooses the edge
   * @return this instance
   * @throws IllegalArgumentException if there are no such ports
   */
  public Instance connectDomain(String prefix, Domain domain) {
    return connect(prefix + "clk", domain.clock()).connect(prefix + "rst_n", domain.reset());
  }

  /**
   * Reads an output.
   *
   * @param output the port's name
   * @return the parent's signal that carries it
   * @throws IllegalArgumentException if there is no such output
   */
  public Signal output(String output) {
    return outer(module.contents.port(output, false));
  }

  /**
   * Finds what a port is joined to.
   *
   * @param port the signal of one of {@code module().ports()}
   * @return the parent's signal
   * @throws IllegalStateException if the port is not connected
   */
  public Signal outer(Signal port) {
    Signal outer = joined.get(port);
    if (outer == null) {
      throw new IllegalStateException(name + "." + port.name() + " is not connected");
    }
    return outer;
  }
}
