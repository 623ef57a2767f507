package dev.scanwire.runtime.cube;

import dev.scanwire.runtime.file.Spool;
import java.util.Objects;

/**
 * A set that is built by appending, and may be far larger than the heap.
 *
 * <p>One thread builds it. After that, any number may read it.
 */
public final class CubeSpool implements CubeSet {
  private final Spool planes = new Spool();
  private final int width;
  private int size;

  /**
   * Makes an empty set.
   *
   * @param width the bits in a pattern
   */
  public CubeSpool(int width) {
    this.width = width;
  }

  /**
   * Appends a copy of the cube.
   *
   * @param cube of this set's width
   * @throws IllegalArgumentException if its width differs
   */
  public void add(Cube cube) {
    requireWidth(cube);
    cube.writeTo(planes);
    size = Math.incrementExact(size);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int pattern, Cube into) {
    requireWidth(into);
    into.readFrom(planes, 2L * into.words() * Objects.checkIndex(pattern, size));
  }

  private void requireWidth(Cube cube) {
    if (cube.width() != width) {
      throw new IllegalArgumentException(
          "the set is " + width + " bits wide, but the cube has " + cube.width());
    }
  }
}
