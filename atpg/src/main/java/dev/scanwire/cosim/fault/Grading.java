package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often a set of cubes detects each fault. */
public final class Grading {
  /** Hears of detections, 64 patterns at a time and in their order. */
  @FunctionalInterface
  public interface Listener {
    /** Hears nothing. */
    Listener NONE = (firstPattern, patterns, lanes) -> {};

    /**
     * Hears of one block of patterns.
     *
     * @param firstPattern the number of its first
     * @param patterns how many it has, up to 64
     * @param lanes by fault: bit {@code i} is set if pattern {@code firstPattern + i} detects it.
     *     The array is used again
     */
    void block(int firstPattern, int patterns, long[] lanes);
  }

  private final int[] counts;
  private final int[] first;
  private final int most;

  private Grading(int faults, int most) {
    this.most = most;
    counts = new int[faults];
    first = new int[faults];
    Arrays.fill(first, -1);
  }

  /**
   * Simulates on all cores.
   *
   * @param faults what to simulate
   * @param cubes as wide as the circuit; a detection must hold under every fill
   * @param most a fault is dropped once it has been detected so often; at least 2
   * @param listener hears each block, on the caller's thread
   * @return the counts
   */
  public static Grading of(Faults faults, CubeSet cubes, int most, Listener listener) {
    return of(faults, faults.all(), cubes, most, listener);
  }

  /**
   * Finds the faults that a set detects at all.
   *
   * @param faults what to simulate
   * @param cubes as wide as the circuit
   * @return a bit for each fault's number
   */
  public static BitSet detectedBy(Faults faults, CubeSet cubes) {
    return of(faults, cubes, 2, Listener.NONE).detected(1);
  }

  static Grading of(Faults faults, BitSet wanted, CubeSet cubes, int most, Listener listener) {
    Grading grading = new Grading(faults.size(), most);
    int blocks = Cube.wordsFor(cubes.size());
    int threads = Math.min(blocks, Runtime.getRuntime().availableProcessors());
    List<FaultSimulator> simulators =
        Stream.generate(() -> new FaultSimulator(faults)).limit(threads).toList();
    long[][] lanes = new long[threads][faults.size()];
    int[] live = wanted.stream().toArray();
    for (int block = 0; block < blocks; block += threads) {
      int start = block * Long.SIZE;
      int together = Math.min(threads, blocks - block);
      int[] now = live;
      IntStream.range(0, together)
          .parallel()
          .forEach(
              thread ->
                  simulate(
                      simulators.get(thread),
                      cubes,
                      start + thread * Long.SIZE,
                      now,
                      lanes[thread]));
      for (int thread = 0; thread < together; thread++) {
        int firstPattern = start + thread * Long.SIZE;
        grading.add(firstPattern, live, lanes[thread]);
        listener.block(
            firstPattern, Math.min(Long.SIZE, cubes.size() - firstPattern), lanes[thread]);
      }
      live = Arrays.stream(live).filter(fault -> grading.counts[fault] < most).toArray();
    }
    return grading;
  }

  private static void simulate(
      FaultSimulator simulator, CubeSet cubes, int first, int[] live, long[] lanes) {
    Arrays.fill(lanes, 0);
    if (live.length > 0) {
      simulator.load(cubes, first);
    }
    for (int fault : live) {
      lanes[fault] = simulator.detecting(fault);
    }
  }

  private void add(int firstPattern, int[] live, long[] lanes) {
    for (int fault : live) {
      if (counts[fault] == 0 && lanes[fault] != 0) {
        first[fault] = firstPattern + Long.numberOfTrailingZeros(lanes[fault]);
      }
      counts[fault] = (int) Math.min(most, (long) counts[fault] + Long.bitCount(lanes[fault]));
    }
  }

  /**
   * Counts the patterns that detect a fault.
   *
   * @param fault its number
   * @return the count, up to the {@code most} that was asked for
   */
  public int count(int fault) {
    return counts[fault];
  }

  /**
   * Finds the first pattern that detects a fault.
   *
   * @param fault its number
   * @return the pattern's number, or -1 if there is none
   */
  public int firstPattern(int fault) {
    return first[fault];
  }

  /**
   * Finds the faults that several patterns detect.
   *
   * @param times the least number of patterns, up to the {@code most} that was asked for
   * @return a new set, with a bit for each fault's number
   */
  public BitSet detected(int times) {
    BitSet found = new BitSet();
    IntStream.range(0, counts.length).filter(fault -> counts[fault] >= times).forEach(found::set);
    return found;
  }

  /**
   * {@return by pattern, the faults that no other pattern detects; a pattern with none is left out}
   */
  public Map<Integer, List<Integer>> essential() {
    return IntStream.range(0, counts.length)
        .filter(fault -> counts[fault] == 1)
        .boxed()
        .collect(Collectors.groupingBy(fault -> first[fault], TreeMap::new, Collectors.toList()));
  }
}
