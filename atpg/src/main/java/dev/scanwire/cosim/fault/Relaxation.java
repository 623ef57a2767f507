package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Takes from patterns the bits that no fault needs. For one thread. */
public final class Relaxation {
  /**
   * The care bits that a fault may add to a cube in each pass, so that it goes where it is cheap.
   */
  private static final int[] BUDGETS = {2, Integer.MAX_VALUE};

  private final Faults faults;
  private final Implication full;
  private final Implication kept;
  private final Justifier justifier;
  private final FaultSimulator simulator;
  private final Cube blank;

  /**
   * Prepares for a circuit.
   *
   * @param faults those that must stay detected
   */
  public Relaxation(Faults faults) {
    this.faults = faults;
    full = new Implication(faults);
    kept = new Implication(faults);
    justifier = new Justifier(faults);
    simulator = new FaultSimulator(faults);
    blank = new Cube(faults.circuit().width());
  }

  /**
   * Turns bits into X.
   *
   * @param patterns as wide as the circuit
   * @return the same patterns in the same order, which detect the same faults under any fill
   */
  public CubeSet relax(CubeSet patterns) {
    Grading before = Grading.of(faults, patterns, 2, Grading.Listener.NONE);
    Map<Integer, List<Integer>> essential = before.essential();
    CubeSpool cubes = new CubeSpool(patterns.width());
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      cubes.add(part(patterns.get(pattern), essential.getOrDefault(pattern, List.of())));
    }
    BitSet left = before.detected(2);
    CubeSet relaxed = cubes;
    for (int budget : BUDGETS) {
      left.andNot(Grading.of(faults, left, relaxed, 2, Grading.Listener.NONE).detected(1));
      relaxed = cover(patterns, relaxed, left, budget);
    }
    BitSet lost = before.detected(1);
    lost.andNot(Grading.of(faults, lost, relaxed, 2, Grading.Listener.NONE).detected(1));
    if (!lost.isEmpty()) {
      throw new IllegalStateException("relaxing lost the fault " + faults.name(lost.nextSetBit(0)));
    }
    return relaxed;
  }

  /** Adds the faults that are left to cubes whose patterns detect them, and takes them off. */
  private CubeSet cover(CubeSet patterns, CubeSet cubes, BitSet left, int budget) {
    CubeSpool grown = new CubeSpool(patterns.width());
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      int lane = pattern % Long.SIZE;
      if (lane == 0) {
        simulator.load(patterns, pattern);
      }
      int[] detected =
          left.stream().filter(fault -> (simulator.detecting(fault) >>> lane & 1) != 0).toArray();
      if (detected.length == 0) {
        grown.add(cubes.get(pattern));
        continue;
      }
      full.load(patterns.get(pattern));
      kept.load(cubes.get(pattern));
      for (int fault : detected) {
        left.set(fault, !add(fault, budget));
      }
      grown.add(kept.cube());
    }
    return grown;
  }

  private boolean add(int fault, int budget) {
    full.inject(fault);
    if (!full.detects()) {
      throw new IllegalArgumentException("the pattern does not detect " + faults.name(fault));
    }
    boolean cheap = justifier.justify(fault, full, kept).length <= budget;
    full.reject();
    if (cheap) {
      kept.keep();
    } else {
      kept.reject();
    }
    return cheap;
  }

  /** The bits of a pattern that these faults need. It must detect each of them. */
  Cube part(Cube pattern, List<Integer> wanted) {
    return part(pattern, blank, wanted);
  }

  /** The same, added to some of its bits. */
  Cube part(Cube pattern, Cube given, List<Integer> wanted) {
    full.load(pattern);
    kept.load(given);
    wanted.forEach(fault -> add(fault, Integer.MAX_VALUE));
    return kept.cube();
  }

  /**
   * Gives each fault that a pattern detects, with the bits that it alone needs.
   *
   * @param pattern as wide as the circuit
   * @param parts is given each part, with the number of its fault
   */
  public void split(Cube pattern, ObjIntConsumer<Cube> parts) {
    simulator.load(pattern);
    full.load(pattern);
    kept.load(blank);
    for (int fault = 0; fault < faults.size(); fault++) {
      if (simulator.detecting(fault) != 0) {
        full.inject(fault);
        Cube part = new Cube(pattern.width());
        for (int input : justifier.justify(fault, full, kept)) {
          part.set(input, pattern.isOne(input));
        }
        full.reject();
        kept.reject();
        parts.accept(part, fault);
      }
    }
  }
}
