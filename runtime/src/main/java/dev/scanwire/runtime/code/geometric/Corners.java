package dev.scanwire.runtime.code.geometric;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.order.Junctions;
import dev.scanwire.runtime.order.Ordering;

/**
 * An order with few corners. Where two neighbouring patterns start or stop differing, some shape
 * must have a corner, so their count estimates the shapes that one pattern adds to the other.
 */
final class Corners {
  /** A batch of patterns is held in memory, so wider ones are judged by their start. */
  private static final int MOST_COLUMNS = 1 << 14;

  private Corners() {}

  /** With {@code filled}, an X repeats the bit before it; otherwise it agrees with anything. */
  static Ordering fewest(boolean filled) {
    return new Junctions<>(cube -> start(cube, filled), Corners::between);
  }

  private static Cube start(Cube cube, boolean filled) {
    Cube start = new Cube(Math.min(cube.width(), MOST_COLUMNS));
    for (int word = 0; word < start.words(); word++) {
      start.setWord(word, cube.careWord(word), cube.valueWord(word));
    }
    if (filled) {
      LowPowerFill.apply(start);
    }
    return start;
  }

  private static int between(Cube a, Cube b) {
    int corners = 0;
    long carried = 0;
    for (int word = 0; word < a.words(); word++) {
      long care = a.careWord(word) & b.careWord(word);
      long differs =
          LowPowerFill.word(care, (a.valueWord(word) ^ b.valueWord(word)) & care, carried);
      corners += Long.bitCount(differs ^ (differs << 1 | carried));
      carried = differs >>> 63;
    }
    return corners;
  }
}
