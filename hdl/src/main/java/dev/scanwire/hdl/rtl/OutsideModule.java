package dev.scanwire.hdl.rtl;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A module that is written elsewhere, such as a user's design or a library cell. Scanwire
 * instantiates it, and writes no file for it. Declare it on one thread, before its first instance.
 *
 * <pre>{@code
 * OutsideModule adder =
 *     new OutsideModule("adder").parameter("W", 8).input("a", 8).input("b", 8).output("y", 8);
 * Signal sum = m.instance("add", adder).connect("a", a).connect("b", b).output("y");
 * }</pre>
 *
 * <p>Names are kept letter for letter, and escaped where the language needs it. A method throws
 * {@link IllegalArgumentException} for a name that is taken, or that is not printable ASCII without
 * spaces. In VHDL the module is a component with {@code std_logic} and {@code std_logic_vector}
 * ports.
 */
public final class OutsideModule {
  private final RtlModule boundary;
  private final Map<String, Object> parameters = new LinkedHashMap<>();
  private @Nullable RtlModule model;

  /**
   * Starts a module with no ports.
   *
   * @param name as in its own source, without the backslash of an escaped name
   */
  public OutsideModule(String name) {
    boundary = new RtlModule(checked(name), "");
  }

  private static String checked(String name) {
    if (!name.matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "a name must be printable ASCII without spaces, but is \"" + name + "\"");
    }
    return name;
  }

  /** {@return this module, with an input port of that many bits} */
  public OutsideModule input(String port, int width) {
    boundary.input(checked(port), width, "");
    return this;
  }

  /** {@return this module, with an output port of that many bits} */
  public OutsideModule output(String port, int width) {
    boundary.output(boundary.contents.declare(checked(port), Signal.Kind.WIRE, width), "");
    return this;
  }

  /** {@return this module, with a bidirectional port of that many bits} */
  public OutsideModule inout(String port, int width) {
    boundary.inout(checked(port), width, "");
    return this;
  }

  /** {@return this module, with an integer parameter, or generic, set in each instance} */
  public OutsideModule parameter(String name, int value) {
    return set(name, value);
  }

  /**
   * Sets a string parameter, or generic, in each instance.
   *
   * @param name the parameter's name
   * @param value printable ASCII, which the writers quote
   * @return this module
   * @throws IllegalArgumentException if the value has any other character
   */
  public OutsideModule parameter(String name, String value) {
    if (!value.matches("[ -~]*")) {
      throw new IllegalArgumentException("the value of " + name + " must be printable ASCII");
    }
    return set(name, value);
  }

  private OutsideModule set(String name, Object value) {
    if (parameters.putIfAbsent(checked(name), value) != null) {
      throw new IllegalArgumentException(boundary.name() + " already has a parameter " + name);
    }
    return this;
  }

  /**
   * Gives the built-in model something to simulate in this module's place. Without it, the model
   * refuses the design. The writers ignore it.
   *
   * @param standIn a module that behaves as this one does with these parameters
   * @return this module
   * @throws IllegalArgumentException if the ports differ in name, direction or width
   */
  public OutsideModule modelledBy(RtlModule standIn) {
    if (!ports(standIn).equals(ports(boundary))) {
      throw new IllegalArgumentException(
          "%s has the ports %s, but its model has %s"
              .formatted(boundary.name(), ports(boundary), ports(standIn)));
    }
    model = standIn;
    return this;
  }

  private static Set<String> ports(RtlModule module) {
    Set<String> all = new TreeSet<>();
    for (Port port : module.ports()) {
      String direction = port.isInput() ? "input" : port.isInout() ? "inout" : "output";
      all.add("%s %s[%d]".formatted(direction, port.signal(), port.signal().width()));
    }
    return all;
  }

  /** {@return the parameters in order, each an {@link Integer} or a {@link String}} */
  public Map<String, Object> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  Optional<RtlModule> model() {
    return Optional.ofNullable(model);
  }

  /** A module with the same name and ports, and nothing inside. */
  RtlModule boundary() {
    return boundary;
  }
}
