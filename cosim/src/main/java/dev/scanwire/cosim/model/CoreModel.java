package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Core;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.logic.Gates;
import java.util.List;
import java.util.Optional;

/** The gates behind the chains, which are evaluated only when their response is read. */
final class CoreModel {
  private final Core core;
  private final List<Ring> rings;
  private final long[] rails;
  private final Cube loaded;
  private final Cube stored;
  private boolean valid;
  private int pins;

  CoreModel(Core core, List<Ring> rings) {
    this.core = core;
    this.rings = rings;
    rails = new long[2 * core.logic().gates().size()];
    loaded = new Cube(core.chains().width());
    stored = new Cube(loaded.width());
  }

  long response() {
    for (int row = 0; row < rings.size(); row++) {
      for (int cell = 0; cell < core.chains().length(row); cell++) {
        int column = core.column(row, cell);
        boolean one = rings.get(row).get(cell);
        valid &= loaded.isOne(column) == one;
        loaded.set(column, one);
      }
    }
    if (!valid) {
      Gates.apply(loaded, 0, rails);
      core.logic().evaluate(rails);
      pins = core.logic().respond(rails, 0, stored);
      valid = true;
    }
    return Integer.toUnsignedLong(pins);
  }

  void capture() {
    response();
    for (int row = 0; row < rings.size(); row++) {
      for (int cell = 0; cell < core.chains().length(row); cell++) {
        rings.get(row).set(cell, stored.isOne(core.column(row, cell)));
      }
    }
  }

  Optional<Cube> overwritten() {
    return core.counter() ? Optional.empty() : Optional.of(loaded);
  }
}
