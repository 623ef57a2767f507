package dev.scanwire.runtime.cube;

import dev.scanwire.runtime.Internal;
import java.util.stream.IntStream;

/** Fills a cube for the fewest weighted transitions. */
@Internal
public final class LowPowerFill {
  private LowPowerFill() {}

  /** Each X repeats the last care bit, and leading Xs take the first. All X becomes all 0. */
  public static void apply(Cube cube) {
    long carried = firstCareValue(cube);
    for (int word = 0; word < cube.words(); word++) {
      long filled = word(cube.careWord(word), cube.valueWord(word), carried);
      cube.setWord(word, -1L, filled);
      carried = filled >>> 63;
    }
  }

  /**
   * Fills 64 columns, of which each X repeats the bit before; the first repeats {@code carried}.
   */
  public static long word(long care, long value, long carried) {
    // Adding 1 at the start of a gap of Xs carries through the gap and clears it.
    long gaps = ~care;
    long afterOne = (value << 1 | carried) & gaps;
    return value | (gaps & ~(gaps + afterOne));
  }

  /** The first care bit of the joined cubes, or 0. */
  public static long firstCareValue(CubeSet cubes) {
    return IntStream.range(0, cubes.size())
        .mapToObj(cubes::get)
        .filter(cube -> cube.careBits() > 0)
        .mapToLong(LowPowerFill::firstCareValue)
        .findFirst()
        .orElse(0);
  }

  private static long firstCareValue(Cube cube) {
    for (int word = 0; word < cube.words(); word++) {
      if (cube.careWord(word) != 0) {
        return cube.valueWord(word) >>> Long.numberOfTrailingZeros(cube.careWord(word)) & 1;
      }
    }
    return 0;
  }
}
