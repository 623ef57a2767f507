package dev.scanwire.runtime.cube;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * An ordered set of cubes of one width. Any number of threads may read it.
 *
 * <pre>{@code
 * CubeSet cubes = CubeSet.of("01XX", "X10X");
 * cubes.forEach(cube -> System.out.println(cube.careBits()));
 * }</pre>
 */
public interface CubeSet {
  /** {@return the number of columns in each pattern} */
  int width();

  /** {@return the number of patterns} */
  int size();

  /**
   * Copies one pattern into a cube of this set's width.
   *
   * @param pattern from 0
   * @param into is overwritten
   */
  void read(int pattern, Cube into);

  /**
   * Makes a set from text.
   *
   * @param cubes one or more lines of 0, 1 and X, of equal length
   * @return the set
   * @throws IllegalArgumentException for other characters or unequal lengths
   */
  static CubeSet of(String... cubes) {
    CubeSpool set = new CubeSpool(cubes[0].length());
    for (String cube : cubes) {
      set.add(Cube.parse(cube));
    }
    return set;
  }

  /**
   * {@return a copy of one pattern}
   *
   * @param pattern from 0
   */
  default Cube get(int pattern) {
    Cube cube = new Cube(width());
    read(pattern, cube);
    return cube;
  }

  /**
   * Visits every pattern in order.
   *
   * @param action gets the same cube each time, so it must copy what it keeps
   */
  default void forEach(Consumer<Cube> action) {
    Cube cube = new Cube(width());
    for (int pattern = 0; pattern < size(); pattern++) {
      read(pattern, cube);
      action.accept(cube);
    }
  }

  /** {@return the width times the number of patterns} */
  default long bits() {
    return (long) width() * size();
  }

  /** {@return the number of bits that are not X} It reads the whole set. */
  default long careBits() {
    long[] count = {0};
    forEach(cube -> count[0] += cube.careBits());
    return count[0];
  }

  /**
   * {@return a view of chosen patterns}
   *
   * @param size the patterns in the view
   * @param source gives, for each index of the view, an index of this set
   */
  default CubeSet select(int size, IntUnaryOperator source) {
    return new CubeView(width(), size, (pattern, into) -> read(source.applyAsInt(pattern), into));
  }

  /**
   * {@return a view of about {@code bits} bits, and at least one pattern; or this set, if it has no
   * more} The patterns come in evenly spread groups of neighbours, since some codes gain from
   * those.
   *
   * @param bits the wanted width times patterns
   */
  default CubeSet sample(long bits) {
    int count = (int) Math.max(1, Math.min(size(), bits / width()));
    if (count >= size()) {
      return this;
    }
    int group = Math.min(32, (count + 3) / 4);
    int groups = count / group;
    long spare = size() - (long) groups * group;
    return select(
        groups * group,
        pattern -> pattern + (int) (spare * (2L * (pattern / group) + 1) / (2L * groups)));
  }

  /**
   * {@return the columns from one up to another: this set if they are all, and else a copy}
   *
   * @param from the first column
   * @param end the column after the last
   */
  default CubeSet columns(int from, int end) {
    if (end - from == width()) {
      return this;
    }
    CubeSpool set = new CubeSpool(end - from);
    Cube part = new Cube(set.width());
    forEach(
        cube -> {
          for (int word = 0; word < part.words(); word++) {
            part.setWord(word, cube.careFrom(from + 64 * word), cube.valueFrom(from + 64 * word));
          }
          set.add(part);
        });
    return set;
  }

  /**
   * {@return a view in which {@code change} has been applied to each cube}
   *
   * @param change alters a cube in place, at each read and on any thread
   */
  default CubeSet map(Consumer<Cube> change) {
    return new CubeView(
        width(),
        size(),
        (pattern, into) -> {
          read(pattern, into);
          change.accept(into);
        });
  }
}
