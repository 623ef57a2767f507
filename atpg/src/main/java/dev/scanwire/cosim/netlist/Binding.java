package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Decides how a netlist is read beside some cubes: which pins the cubes hold, and, where they name
 * no columns, which of the netlist's pins they have.
 *
 * @param netlist with the cubes' constants among its constraints
 */
record Binding(Netlist netlist, Layout layout, Controls controls, Matching matching) {
  static final int ANY_WIDTH = -1;

  /**
   * Binds.
   *
   * @param width that of the cubes, or {@link #ANY_WIDTH}
   */
  static Binding of(Netlist netlist, Layout layout, int width) {
    if (!layout.isEmpty()) {
      return of(netlist, layout, false);
    }
    // Cubes may also have columns for supply pins, or for scan cells taken as plain logic.
    Binding usual;
    try {
      usual = of(netlist, layout, false);
    } catch (InputException untraced) {
      if (!netlist.hasScanInOwnModules()) {
        throw untraced;
      }
      return of(netlist.withoutScan(), layout, width);
    }
    if (usual.fits(width)) {
      return usual;
    }
    Binding supplied = of(netlist, layout, true);
    if (!supplied.fits(width) && netlist.hasScanInOwnModules()) {
      supplied = of(netlist.withoutScan(), layout, width);
    }
    return supplied.fits(width) ? supplied : usual;
  }

  private static Binding of(Netlist netlist, Layout layout, boolean supplies) {
    Names<Integer> pins = Names.numbering(netlist.inputs());
    Map<Integer, InputPin> declared = new LinkedHashMap<>();
    layout
        .inputs()
        .forEach(pin -> pins.find(pin.name()).ifPresent(node -> declared.put(node, pin)));
    Controls controls = new Controls(netlist, declared);
    return new Binding(
        netlist, layout, controls, new Matching(netlist, controls, layout, supplies));
  }

  /** The cubes of a non-scan core have no columns for its flip-flops. */
  private boolean fits(int width) {
    return width == ANY_WIDTH
        || width == matching.columns.size()
        || (matching.chainLengths.isEmpty() && width == inputColumns());
  }

  int inputColumns() {
    return (int) nodes().filter(node -> netlist.flopAt(node) == null).count();
  }

  private IntStream nodes() {
    return matching.columns.stream().mapToInt(ScanDesign.Column::node);
  }

  /**
   * The level of each input pin at a capture, before the clocks pulse. A column is X.
   *
   * @param spare the level of the pins that are neither columns nor controls
   */
  char[] pinsAtCapture(char spare) {
    char[] pins = new String(controls.capture).replace('X', spare).toCharArray();
    nodes().filter(node -> node < pins.length).forEach(node -> pins[node] = 'X');
    return pins;
  }

  /**
   * The same with the mode pins held that have one level throughout the test.
   *
   * @param test asked for only if there are mode pins
   */
  Binding withConstants(Supplier<CubeSet> test) {
    int[] modePins = controls.modePins(pinsAtCapture('X')).toArray();
    if (modePins.length == 0) {
      return this;
    }
    CubeSet cubes = test.get();
    List<Integer> nodes = nodes().boxed().toList();
    Map<Integer, Character> constants = new LinkedHashMap<>();
    for (int pin : modePins) {
      int column = nodes.indexOf(pin);
      char level = column < 0 ? controls.shift[pin] : onlyLevel(cubes, column);
      if (level != 'X') {
        constants.put(pin, level);
      }
    }
    if (constants.isEmpty()) {
      return this;
    }
    Binding held = of(netlist.holding(constants), layout, nodes.size());
    return held.matching.columns.equals(matching.columns) ? held : this;
  }

  private static char onlyLevel(CubeSet cubes, int column) {
    char level = 'X';
    Cube cube = new Cube(cubes.width());
    for (int pattern = 0; pattern < cubes.size() && column < cubes.width(); pattern++) {
      cubes.read(pattern, cube);
      if (cube.isCare(column) && level != 'X' && level != cube.charAt(column)) {
        return 'X';
      }
      level = cube.isCare(column) ? cube.charAt(column) : level;
    }
    return level;
  }
}
