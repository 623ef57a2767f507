package dev.scanwire.cosim.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What reading a netlist may need besides its file. Start from {@link #NONE}; each {@code with}
 * method gives a changed copy.
 *
 * <pre>{@code
 * Netlist.read(design, NetlistOptions.NONE.withLibrary(cells).withConstraint("test_mode", true))
 * }</pre>
 */
public final class NetlistOptions {
  /** No library, macro, black box or constraint; the top module is the one that could be. */
  public static final NetlistOptions NONE = new NetlistOptions();

  final List<Path> libraries = new ArrayList<>();
  final Map<String, String> macros = new LinkedHashMap<>();
  final Set<String> blackBoxes = new LinkedHashSet<>();
  final Map<String, Boolean> constraints = new LinkedHashMap<>();
  String top = "";

  private NetlistOptions() {}

  private NetlistOptions changed(Consumer<NetlistOptions> change) {
    NetlistOptions copy = new NetlistOptions();
    copy.libraries.addAll(libraries);
    copy.macros.putAll(macros);
    copy.blackBoxes.addAll(blackBoxes);
    copy.constraints.putAll(constraints);
    copy.top = top;
    change.accept(copy);
    return copy;
  }

  /**
   * Adds a cell library. Of two cells with one name, that of the later library counts.
   *
   * @param file Liberty, or Verilog simulation models; it is told by its content
   * @return the changed options
   */
  public NetlistOptions withLibrary(Path file) {
    return changed(copy -> copy.libraries.add(file));
  }

  /**
   * Names the top module.
   *
   * @param module its name, or empty if only one could be
   * @return the changed options
   */
  public NetlistOptions withTop(String module) {
    return changed(copy -> copy.top = module);
  }

  /**
   * Defines a Verilog macro, for the libraries and the netlist.
   *
   * @param name without its accent
   * @param text what it stands for, which may be nothing
   * @return the changed options
   */
  public NetlistOptions withMacro(String name, String text) {
    return changed(copy -> copy.macros.put(name, text));
  }

  /**
   * Makes a module or a cell a source of X. It need not be defined.
   *
   * @param module its name
   * @return the changed options
   */
  public NetlistOptions withBlackBox(String module) {
    return changed(copy -> copy.blackBoxes.add(module));
  }

  /**
   * Holds an input pin at a level throughout the test. A scan enable is still turned on to shift.
   *
   * @param pin its name, with the index if it is part of a bus
   * @param one whether the level is 1
   * @return the changed options
   */
  public NetlistOptions withConstraint(String pin, boolean one) {
    return changed(copy -> copy.constraints.put(pin, one));
  }
}
