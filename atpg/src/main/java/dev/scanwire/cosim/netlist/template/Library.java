package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.error.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The modules and cells of one file, by name. */
public interface Library {
  /** What the file defines. */
  Set<String> names();

  /**
   * One of {@link #names}, with these parameters if it has any.
   *
   * @throws InputException if it cannot be modelled
   */
  Template get(String name, Map<String, Constant> parameters);

  /**
   * The ports of one of {@link #names}, as far as they are known, even if it cannot be modelled.
   */
  Outline outline(String name);

  /**
   * Ports with no function.
   *
   * @param order their names, or none if they can only be connected by name
   */
  record Outline(List<String> order, Map<String, Template.Direction> directions) {
    public static final Outline UNKNOWN = new Outline(List.of(), Map.of());
  }
}
