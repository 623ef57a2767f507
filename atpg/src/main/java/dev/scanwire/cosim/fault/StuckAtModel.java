package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.code.broadcast.FaultModel;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The fault simulator and relaxation, as the broadcast encoder needs them. For one thread. */
public final class StuckAtModel implements FaultModel {
  private final Faults faults;
  private final FaultSimulator simulator;
  private final Relaxation relaxation;

  /**
   * Prepares for a circuit.
   *
   * @param faults those that must stay detected
   */
  public StuckAtModel(Faults faults) {
    this.faults = faults;
    simulator = new FaultSimulator(faults);
    relaxation = new Relaxation(faults);
  }

  @Override
  public int faults() {
    return faults.size();
  }

  @Override
  public List<BitSet> detected(List<Cube> cubes, BitSet wanted) {
    List<BitSet> detected = Stream.generate(BitSet::new).limit(cubes.size()).toList();
    CubeSpool set = new CubeSpool(faults.circuit().width());
    cubes.forEach(set::add);
    for (int first = 0; first < cubes.size(); first += Long.SIZE) {
      simulator.load(set, first);
      for (int fault = wanted.nextSetBit(0); fault >= 0; fault = wanted.nextSetBit(fault + 1)) {
        for (long lanes = simulator.detecting(fault); lanes != 0; lanes &= lanes - 1) {
          detected.get(first + Long.numberOfTrailingZeros(lanes)).set(fault);
        }
      }
    }
    return detected;
  }

  @Override
  public Cube part(Cube pattern, Cube given, List<Integer> wanted) {
    return relaxation.part(pattern, given, wanted);
  }

  @Override
  public CubeSet relax(CubeSet patterns) {
    return relaxation.relax(patterns);
  }
}
