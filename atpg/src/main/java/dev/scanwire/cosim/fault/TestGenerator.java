package dev.scanwire.cosim.fault;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Makes compact test cubes. Each starts with the hardest fault left and takes as many others as
 * fit. Then, round by round, the cubes that are needed least are dissolved into the rest.
 *
 * <pre>{@code
 * ScanDesign design = ScanDesign.of(Netlist.read(Path.of("top.v")), Layout.NONE);
 * CubeSet cubes = TestGenerator.generate(new Faults(design.circuit()), 1, 4, done -> {}).cubes();
 * }</pre>
 */
public final class TestGenerator {
  /**
   * The cubes, and what became of the faults.
   *
   * @param redundant those that nothing can detect, by a proof that assumes nothing
   * @param aborted those that the SAT solver gave up on; any that are left are {@link
   *     Outcome#untestable untestable}
   */
  public record Result(CubeSet cubes, BitSet detected, BitSet redundant, BitSet aborted) {}

  /**
   * A result with the faults that are out of reach.
   *
   * @param result the cubes, and the other faults
   * @param untestable by fault, the pin or the cell that keeps every capture from detecting it
   */
  public record Outcome(Result result, Map<Integer, String> untestable) {}

  private static final int RANDOM_PATTERNS = 2048;
  private static final int EASY = 64;
  private static final int FIRST_BACKTRACKS = 30;
  private static final int FURTHER_BACKTRACKS = 3;

  /** Keeps the time for a cube from growing with the circuit. */
  private static final int MOST_FAILURES = 5000;

  private final Faults faults;
  private final int width;
  private final CubeGrower grower;
  private final Relaxation relaxation;
  private final FaultSimulator simulator;

  /** Those that no capture detects, by proof. */
  private final BitSet undetectable = new BitSet();

  private final BitSet aborted = new BitSet();
  private final Map<Integer, Cube> solved = new HashMap<>();
  private final int[] hardestFirst;

  private TestGenerator(Faults faults, long seed) {
    this.faults = faults;
    width = faults.circuit().width();
    grower = new CubeGrower(faults);
    relaxation = new Relaxation(faults);
    simulator = new FaultSimulator(faults);
    Grading random = Grading.of(faults, randomPatterns(seed), EASY, Grading.Listener.NONE);
    Topology topology = faults.topology;
    hardestFirst =
        faults.all().stream()
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(random::count)
                    .thenComparingInt(
                        fault ->
                            -topology.setCost[2 * faults.source(fault) + 1 - faults.stuckAt(fault)]
                                - topology.seeCost[faults.node(fault)]))
            .mapToInt(Integer::intValue)
            .toArray();
    settle(faults.all().stream().filter(fault -> random.count(fault) == 0).toArray());
  }

  /**
   * Generates tests. The result depends only on the arguments.
   *
   * @param faults the faults of a circuit
   * @param seed orders the faults
   * @param rounds how often to try for fewer cubes
   * @param progress hears how many of the {@code rounds + 1} passes are done
   * @return the cubes, and what became of the faults
   */
  public static Result generate(Faults faults, long seed, int rounds, LongConsumer progress) {
    return run(faults, seed, rounds, progress).result();
  }

  /**
   * As {@link #generate}, with the reasons of the untestable faults.
   *
   * @param faults the faults of a circuit
   * @param seed orders the faults
   * @param rounds how often to try for fewer cubes
   * @param progress hears how many of the {@code rounds + 1} passes are done
   * @return the cubes, and what became of each fault
   */
  public static Outcome run(Faults faults, long seed, int rounds, LongConsumer progress) {
    TestGenerator generator = new TestGenerator(faults, seed);
    BitSet left = faults.all();
    left.andNot(generator.undetectable);
    left.andNot(generator.aborted);
    List<Cube> cubes = generator.cover(left);
    for (int round = 0; round < rounds && cubes.size() > 1; round++) {
      progress.accept(round + 1L);
      List<Cube> fewer = generator.dissolve(cubes, round);
      cubes = fewer.size() <= cubes.size() ? fewer : cubes;
    }
    CubeSet result = generator.setOf(generator.relaxed(cubes));
    BitSet detected = Grading.detectedBy(faults, result);
    generator.aborted.andNot(detected);
    if (detected.intersects(generator.undetectable)
        || detected.cardinality()
                + generator.undetectable.cardinality()
                + generator.aborted.cardinality()
            != faults.size()) {
      throw new IllegalStateException("fault simulation does not confirm the generated tests");
    }
    Map<Integer, String> reasons = Excuses.of(faults, generator.undetectable);
    reasons.values().removeIf(Excuses.REDUNDANT::equals);
    reasons.keySet().forEach(generator.undetectable::clear);
    return new Outcome(
        new Result(result, detected, generator.undetectable, generator.aborted), reasons);
  }

  private CubeSet randomPatterns(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CubeSpool patterns = new CubeSpool(width);
    Cube cube = new Cube(width);
    for (int pattern = 0; pattern < RANDOM_PATTERNS; pattern++) {
      for (int word = 0; word < cube.words(); word++) {
        cube.setWord(word, -1L, random.nextLong());
      }
      patterns.add(cube);
    }
    return patterns;
  }

  /** Finds the undetectable faults first, so that no cube is searched for them. */
  private void settle(int[] suspects) {
    Implication values = new Implication(faults);
    values.load(new Cube(width));
    Podem podem = new Podem(faults, values);
    List<Integer> hard = new ArrayList<>();
    for (int fault : suspects) {
      if (!podem.search(fault, FIRST_BACKTRACKS)) {
        hard.add(fault);
      }
      values.reject();
    }
    List<Miter.Answer> answers =
        hard.parallelStream().map(fault -> Miter.solve(faults, fault)).toList();
    for (int i = 0; i < hard.size(); i++) {
      note(hard.get(i), answers.get(i));
    }
  }

  private void note(int fault, Miter.Answer answer) {
    answer
        .test()
        .ifPresentOrElse(
            test -> solved.put(fault, test),
            () -> (answer.redundant() ? undetectable : aborted).set(fault));
  }

  /** New cubes for the faults, which are taken off the set. */
  private List<Cube> cover(BitSet left) {
    List<Cube> cubes = new ArrayList<>();
    for (int fault : hardestFirst) {
      if (left.get(fault) && start(fault)) {
        cubes.add(grow(left));
      }
      left.clear(fault);
    }
    return cubes;
  }

  private boolean start(int fault) {
    if (!solved.containsKey(fault)) {
      grower.start(new Cube(width));
      if (grower.add(fault, FIRST_BACKTRACKS)) {
        return true;
      }
      note(fault, Miter.solve(faults, fault));
    }
    Cube test = solved.get(fault);
    if (test != null) {
      grower.start(relaxation.part(test, List.of(fault)));
    }
    return test != null;
  }

  private Cube grow(BitSet left) {
    int failures = 0;
    for (int at = 0; at < hardestFirst.length && failures < MOST_FAILURES; at++) {
      int fault = hardestFirst[at];
      if (left.get(fault) && grower.isOpen(fault) && !grower.add(fault, FURTHER_BACKTRACKS)) {
        failures++;
      }
    }
    Cube cube = grower.cube();
    simulator.load(cube);
    for (int fault = left.nextSetBit(0); fault >= 0; fault = left.nextSetBit(fault + 1)) {
      left.set(fault, simulator.detecting(fault) == 0);
    }
    return cube;
  }

  private List<Cube> dissolve(List<Cube> cubes, int round) {
    Grading grading = Grading.of(faults, setOf(cubes), 2, Grading.Listener.NONE);
    Map<Integer, List<Integer>> essential = grading.essential();
    List<Cube> neededMostFirst =
        IntStream.range(0, cubes.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(cube -> -essential.getOrDefault(cube, List.of()).size()))
            .map(cubes::get)
            .toList();
    int spared = cubes.size() - 1 - cubes.size() / (3 + round % 4 * 2);
    List<Cube> hosts = relaxed(neededMostFirst.subList(0, spared));
    BitSet left = grading.detected(1);
    left.andNot(Grading.of(faults, left, setOf(hosts), 2, Grading.Listener.NONE).detected(1));
    List<Cube> result = new ArrayList<>();
    for (Cube host : hosts) {
      grower.start(host);
      result.add(grow(left));
    }
    result.addAll(cover(left));
    return result;
  }

  /** Without the bits that no fault needs, and without the cubes that are then empty. */
  private List<Cube> relaxed(List<Cube> cubes) {
    CubeSet relaxed = relaxation.relax(setOf(cubes));
    List<Cube> needed =
        IntStream.range(0, relaxed.size())
            .mapToObj(relaxed::get)
            .filter(cube -> cube.careBits() > 0)
            .toList();
    return needed.isEmpty() ? List.of(new Cube(width)) : needed;
  }

  private CubeSet setOf(List<Cube> cubes) {
    CubeSpool set = new CubeSpool(width);
    cubes.forEach(set::add);
    return set;
  }
}
