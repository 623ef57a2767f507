package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;

/** Adds tests for further faults to a cube, in its don't-cares. For one thread. */
final class CubeGrower {
  private final Implication search;
  private final Implication kept;
  private final Podem podem;
  private final Justifier justifier;

  CubeGrower(Faults faults) {
    search = new Implication(faults);
    kept = new Implication(faults);
    podem = new Podem(faults, search);
    justifier = new Justifier(faults);
  }

  void start(Cube cube) {
    search.load(cube);
    kept.load(cube);
  }

  /** False only if the cube can no longer detect the fault. It takes almost no time. */
  boolean isOpen(int fault) {
    return podem.isOpen(fault);
  }

  /** Tries to make the cube detect a fault. It is unchanged if that fails. */
  boolean add(int fault, int backtracks) {
    boolean found = podem.search(fault, backtracks);
    int[] inputs = found ? justifier.justify(fault, search, kept) : new int[0];
    search.reject();
    kept.keep();
    for (int input : inputs) {
      search.set(input, kept.level(input, Implication.GOOD));
    }
    search.keep();
    return found;
  }

  Cube cube() {
    return kept.cube();
  }
}
