package dev.scanwire.runtime.chain;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.cube.LowPowerFill;

/** Turns cubes into the serial form for some chains, and back. Any number of threads may use it. */
@Internal
public final class SerialForm {
  private final Chains chains;

  /** For each column, its place in the serial form. One chain needs none. */
  private final int[] positions;

  public SerialForm(Chains chains) {
    this.chains = chains;
    this.positions = new int[chains.count() == 1 ? 0 : chains.width()];
    for (int chain = 0; chain < chains.count() && positions.length > 0; chain++) {
      int padding = chains.shifts(chain) - chains.length(chain);
      for (int cell = 0; cell < chains.length(chain); cell++) {
        positions[chains.column(chain, cell)] = chains.position(chain, padding + cell);
      }
    }
  }

  /** Whether every cube is its own serial form, so that nothing need be moved. */
  public boolean isIdentity() {
    return positions.length == 0;
  }

  /** The serial form of each cube, with X for padding. */
  public CubeSet of(CubeSet cubes) {
    if (isIdentity()) {
      return cubes;
    }
    CubeSpool set = new CubeSpool(chains.serialWidth());
    Cube serial = new Cube(set.width());
    cubes.forEach(
        cube -> {
          place(cube, serial);
          set.add(serial);
        });
    return set;
  }

  /** Writes the serial form of one cube. */
  public void place(Cube cube, Cube serial) {
    if (positions.length == 0) {
      serial.copy(cube);
      return;
    }
    serial.clear();
    for (int word = 0; word < cube.words(); word++) {
      for (long left = cube.careWord(word); left != 0; left &= left - 1) {
        int column = 64 * word + Long.numberOfTrailingZeros(left);
        serial.set(positions[column], cube.isOne(column));
      }
    }
  }

  /** What the cells hold after the load of a serial form that has no X. */
  public void load(Cube serial, Cube into) {
    for (int word = 0; word < into.words(); word++) {
      long bits = positions.length == 0 ? serial.valueWord(word) : 0;
      for (int column = 64 * word; column < Math.min(positions.length, 64 * word + 64); column++) {
        bits |= (serial.isOne(positions[column]) ? 1L : 0) << column;
      }
      into.setWord(word, -1L, bits);
    }
  }

  /** Gives a serial form the {@link LowPowerFill} of each chain by itself. */
  public void fillForLowPower(Cube serial) {
    if (isIdentity()) {
      LowPowerFill.apply(serial);
      return;
    }
    for (int chain = 0; chain < chains.count(); chain++) {
      int shifts = chains.shifts(chain);
      int first = 0;
      while (first < shifts - 1 && !serial.isCare(chains.position(chain, first))) {
        first++;
      }
      boolean last = serial.isOne(chains.position(chain, first));
      for (int shift = 0; shift < shifts; shift++) {
        int position = chains.position(chain, shift);
        last = serial.isCare(position) ? serial.isOne(position) : last;
        serial.set(position, last);
      }
    }
  }
}
