package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rewrites cubes by what a design's columns are, and says what they are for a file's header. */
final class Columns {
  private Columns() {}

  /** See {@link ScanDesign#inOwnOrder}. */
  static CubeSet moved(CubeSet cubes, ScanDesign from, ScanDesign to) {
    Map<Integer, Integer> places = new HashMap<>();
    to.columns().forEach(column -> places.put(column.node(), places.size()));
    int[] targets =
        from.columns().stream()
            .mapToInt(column -> places.getOrDefault(column.node(), -1))
            .toArray();
    CubeSpool moved = new CubeSpool(to.width());
    Cube into = new Cube(to.width());
    cubes.forEach(
        cube -> {
          into.clear();
          for (int column = 0; column < targets.length; column++) {
            if (cube.isCare(column) && targets[column] < 0) {
              throw new InputException(
                  "%s: the cubes need \"%s\", which is a control pin or outside the chains, and so has no column in a plain cube file"
                      .formatted(from.netlist().file(), from.columnName(column)));
            } else if (cube.isCare(column)) {
              into.set(
                  targets[column],
                  cube.isOne(column)
                      ^ from.columns().get(column).loadInverted()
                      ^ to.columns().get(targets[column]).loadInverted());
            }
          }
          moved.add(into);
        });
    return moved;
  }

  /** See {@link ScanDesign#held}. */
  static CubeSet held(CubeSet cubes, ScanDesign design) {
    Map<Integer, Character> levels = new HashMap<>();
    for (int column = 0; column < cubes.width(); column++) {
      Character level = design.controls().held.get(design.columns().get(column).node());
      if (level != null) {
        levels.put(column, level);
      }
    }
    if (levels.isEmpty()) {
      return cubes;
    }
    CubeSpool held = new CubeSpool(cubes.width());
    Cube cube = new Cube(cubes.width());
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      cubes.read(pattern, cube);
      levels.forEach(
          (column, level) -> {
            if (cube.isCare(column) && cube.charAt(column) != level) {
              throw new InputException(
                  "%s: \"%s\" is held at %c, but pattern %d drives it to %c"
                      .formatted(
                          design.netlist().file(),
                          design.columnName(column),
                          level,
                          held.size(),
                          cube.charAt(column)));
            }
            cube.set(column, level == '1');
          });
      held.add(cube);
    }
    return held;
  }

  /** The layout that binds a netlist as its own columns do. */
  static Layout layout(Binding own) {
    Netlist netlist = own.netlist();
    Controls controls = own.controls();
    List<Chain> chains = new ArrayList<>();
    List<InputPin> pins = new ArrayList<>();
    for (ScanPaths.Traced traced : own.matching().traced) {
      chains.add(chain(netlist, "c" + (chains.size() + 1), traced));
      pins.add(new InputPin(netlist.sourceName(traced.scanIn()), InputPin.Role.SCAN_IN, 'X'));
    }
    for (int pin = 0; pin < controls.shift.length; pin++) {
      if (controls.capture[pin] != 'X') {
        // Files call a reset a clock too.
        InputPin.Role role =
            controls.scanEnables.get(pin) ? InputPin.Role.SCAN_ENABLE : InputPin.Role.CLOCK;
        pins.add(new InputPin(netlist.sourceName(pin), role, controls.shift[pin]));
      }
    }
    own.matching().columns.stream()
        .skip(chains.stream().mapToInt(Chain::length).sum())
        .map(ScanDesign.Column::node)
        .forEach(
            node ->
                pins.add(
                    new InputPin(
                        netlist.sourceName(node),
                        InputPin.Role.DATA,
                        node < controls.shift.length ? controls.shift[node] : 'X')));
    return new Layout(chains, pins, true);
  }

  private static Chain chain(Netlist netlist, String name, ScanPaths.Traced traced) {
    List<String> cells = new ArrayList<>();
    BitSet inversions = new BitSet();
    boolean odd = false;
    for (int at = traced.cells().size() - 1; at >= 0; at--) {
      ScanPaths.End cell = traced.cells().get(at);
      inversions.set(cells.size(), odd != cell.inverted());
      odd = cell.inverted();
      cells.add(netlist.sourceName(cell.node()));
    }
    inversions.set(cells.size(), odd != traced.inverts());
    return new Chain(
        name,
        netlist.sourceName(traced.scanIn()),
        traced.scanOut(),
        cells.size(),
        cells,
        inversions);
  }
}
