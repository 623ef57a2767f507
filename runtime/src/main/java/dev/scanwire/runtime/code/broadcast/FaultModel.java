package dev.scanwire.runtime.code.broadcast;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import java.util.BitSet;
import java.util.List;

/**
 * A fault simulator, as an encoder needs it to split patterns. Faults are numbered from 0. Each
 * model is used by one thread.
 */
public interface FaultModel {
  /** {@return the number of faults} */
  int faults();

  /**
   * For each cube, which of the wanted faults it detects under every fill.
   *
   * @param cubes the patterns
   * @param wanted the faults to simulate
   * @return the detected faults of each cube, in order
   */
  List<BitSet> detected(List<Cube> cubes, BitSet wanted);

  /**
   * {@return the bits of a pattern that some faults need} It must detect them all.
   *
   * @param pattern one that detects the faults
   * @param given bits of the same pattern that are there already, and so cost nothing
   * @param faults their numbers
   */
  Cube part(Cube pattern, Cube given, List<Integer> faults);

  /**
   * {@return the patterns without the bits that none of their faults needs}
   *
   * @param patterns those of the test
   */
  CubeSet relax(CubeSet patterns);
}
