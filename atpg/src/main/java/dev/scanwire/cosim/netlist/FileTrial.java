package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.Map;

/** A pattern file as it is written, beside the test that a chip applies in its place. */
@Internal
public final class FileTrial {
  private final ScanDesign chip;
  private final ScanDesign whole;
  private final FilePins pins;

  /** {@code chip} is bound to the file, with its inputs or without. */
  public FileTrial(ScanDesign chip, PatternSet patterns) {
    this.chip = chip;
    whole = chip.withInputs();
    pins = new FilePins(chip.netlist(), patterns);
  }

  /** The circuit with a column for every data input of the file. */
  public Circuit circuit() {
    return whole.circuit();
  }

  /** The chip's loads in that circuit's columns. */
  public CubeSet applied(CubeSet loads) {
    char[] levels = chip.controls().withHeld(chip.pinsAtCapture('0'));
    CubeSpool applied = new CubeSpool(whole.width());
    Cube into = new Cube(whole.width());
    loads.forEach(
        load -> {
          for (int column = 0; column < into.width(); column++) {
            int node = whole.columns().get(column).node();
            into.set(
                column,
                column < load.width()
                    ? load.isOne(column)
                    : node < levels.length && levels[node] == '1');
          }
          applied.add(into);
        });
    return applied;
  }

  /** The patterns that do not pulse every clock once. */
  public int[] otherwiseClocked() {
    return chip.otherwiseClocked(pins.patterns);
  }

  /** Whether a fault, by its name, turns a response to one of some patterns into its opposite. */
  public boolean detects(String fault, int[] patterns) {
    Map<String, Boolean> stuck =
        Map.of(fault.substring(0, fault.length() - 2), fault.endsWith("1"));
    return new Replay(pins, chip.netlist().withStuck(stuck)).isContradicted(patterns);
  }
}
