package dev.scanwire.cosim.fault;

import dev.scanwire.cosim.netlist.FileTrial;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Counts the faults that a file's test detects, and that the test a chip applies in its place does
 * not.
 */
@Internal
public final class CoverageLoss {
  /** The gate evaluations, of 64 patterns each, that may go into replaying the file with faults. */
  private static final long BUDGET = 20_000_000;

  private static final int FEWEST_TRIALS = 8;

  private CoverageLoss() {}

  /**
   * Words the loss.
   *
   * @param design bound to the file as the chip is
   * @param loads what the chip applies, filled
   */
  public static String of(ScanDesign design, PatternSet patterns, CubeSet loads) {
    FileTrial file = new FileTrial(design, patterns);
    Faults faults = new Faults(file.circuit());
    BitSet missed = faults.all();
    missed.andNot(Grading.detectedBy(faults, file.applied(loads)));
    int detected = faults.size() - missed.cardinality();
    // A pattern that one cube stands for is graded. The others are replayed, fault by fault.
    Optional<CubeSet> cubes = wholeCubes(patterns);
    int[] replayed =
        cubes.isPresent() ? file.otherwiseClocked() : IntStream.range(0, patterns.size()).toArray();
    BitSet lost =
        cubes.map(all -> detectedBy(faults, missed, all, replayed)).orElseGet(BitSet::new);
    missed.andNot(lost);
    int[] rest = replayed.length == 0 ? new int[0] : missed.stream().toArray();
    long cost =
        (long) faults.topology.gates.size() * Cube.wordsFor(replayed.length)
            + (long) replayed.length * loads.width()
            + 1;
    int trials = (int) Math.min(rest.length, Math.max(FEWEST_TRIALS, BUDGET / cost));
    long found =
        IntStream.range(0, trials)
            .parallel()
            .filter(
                trial ->
                    file.detects(
                        faults.name(rest[(int) ((long) trial * rest.length / trials)]), replayed))
            .count();
    boolean twice =
        Arrays.stream(replayed)
            .anyMatch(
                pattern ->
                    patterns.cycles(pattern).stream().mapToInt(cycle -> cycle.pulses().size()).sum()
                        > 1);
    return "the chip's test detects %,d of %,d stuck-at faults (%.2f%%), and misses %s that the file's detects%s"
        .formatted(
            detected,
            faults.size(),
            100.0 * detected / Math.max(1, faults.size()),
            trials == rest.length
                ? "%,d".formatted(lost.cardinality() + found)
                : "about %,d, by a sample of %,d,"
                    .formatted(lost.cardinality() + found * rest.length / trials, trials),
            twice ? "; with one pulse it detects no delay fault" : "");
  }

  /** {@code without} are patterns, in order. */
  private static BitSet detectedBy(Faults faults, BitSet wanted, CubeSet cubes, int[] without) {
    CubeSpool graded = new CubeSpool(cubes.width());
    IntStream.range(0, cubes.size())
        .filter(pattern -> Arrays.binarySearch(without, pattern) < 0)
        .forEach(pattern -> graded.add(cubes.get(pattern)));
    return Grading.of(faults, wanted, graded, 2, Grading.Listener.NONE).detected(1);
  }

  /** None if the file does more with its inputs than a cube can say. */
  private static Optional<CubeSet> wholeCubes(PatternSet patterns) {
    try {
      return Optional.of(patterns.cubes(true));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
