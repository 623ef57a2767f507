package dev.scanwire.runtime.order;

import dev.scanwire.runtime.cube.CubeSet;

/** One way to order a set. The same set always gets the same order. */
@FunctionalInterface
public interface Ordering {
  /**
   * {@return the patterns' indices, in the order in which to apply them}
   *
   * @param cubes the patterns
   */
  int[] order(CubeSet cubes);
}
