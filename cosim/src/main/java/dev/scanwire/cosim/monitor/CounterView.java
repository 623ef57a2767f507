package dev.scanwire.cosim.monitor;

import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.runtime.cube.Cube;
import java.util.function.Supplier;

/**
 * What a capture sees under a test-per-clock code. The edge of a capture may shift the counter too,
 * so its cells are kept from the shift before.
 */
final class CounterView implements Supplier<Cube> {
  private final Session session;
  private final Cube cells;

  CounterView(Session session, int width) {
    this.session = session;
    this.cells = new Cube(width);
  }

  /** Call it after a shift. */
  void keep() {
    session.captured(0, cells);
  }

  /** Reverses the cells: a counter has column 0 where bits enter, and a chain where they leave. */
  @Override
  public Cube get() {
    Cube columns = new Cube(cells.width());
    for (int cell = 0; cell < cells.width(); cell++) {
      columns.set(cells.width() - 1 - cell, cells.isOne(cell));
    }
    return columns;
  }
}
