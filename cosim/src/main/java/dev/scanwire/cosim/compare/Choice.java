package dev.scanwire.cosim.compare;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The code that does best on a set.
 *
 * <p>All codes first run on a small sample. Those that come close to its leader then run on a large
 * one, which is the whole set unless that is larger still. A test-per-clock code is never chosen,
 * since it needs a core whose outputs can be watched on every clock.
 *
 * <pre>{@code
 * TestStream smallest = Choice.of(cubes, Objective.BITS, Settings.builder().build()).stream();
 * }</pre>
 *
 * @param stream the whole set in the chosen code
 * @param objective what to minimise
 * @param ranking the last round that had a contest, the winner first
 * @param patterns the patterns that the figures of that round are for
 */
public record Choice(TestStream stream, Objective objective, List<Entry> ranking, int patterns) {
  /**
   * A code with its best parameters, its figure for the objective, and its size.
   *
   * @param code with all its parameters
   * @param score in the objective's unit; lower is better
   * @param testerBits the size of its stream
   */
  public record Entry(CodeSpec code, long score, long testerBits) {}

  private record Trial(String code, TestStream stream, Entry entry) {
    boolean grows() {
      return entry.testerBits >= stream.originalBits();
    }
  }

  private static final long SMALL_SAMPLE_BITS = 1 << 16;
  private static final long LARGE_SAMPLE_BITS = 1 << 21;

  /** How far behind the leader of the small sample a code may be, and still go on. */
  private static final double MARGIN = 1.25;

  /**
   * Chooses a code, in parallel. The same set and settings always give the same choice.
   *
   * @param cubes the patterns
   * @param objective what to minimise
   * @param settings what is the same for every code
   * @return the winner and the ranking
   * @throws dev.scanwire.runtime.error.InputException if the settings do not go together
   */
  public static Choice of(CubeSet cubes, Objective objective, Settings settings) {
    List<String> entrants = entrants(objective);
    entrants.removeIf(code -> !settings.admits(code));
    Choice choice = among(entrants, cubes, objective, settings);
    // Only the whole set shows whether a run overflows the chip's counter.
    while (choice.stream.counterBits() > settings.chip().counterBits()) {
      String name = choice.stream.code().name();
      entrants.removeIf(code -> CodeSpec.parse(code).name().equals(name));
      choice = among(entrants, cubes, objective, settings);
    }
    return choice;
  }

  private static Choice among(
      List<String> entrants, CubeSet cubes, Objective objective, Settings settings) {
    CubeSet sample = cubes.sample(SMALL_SAMPLE_BITS);
    List<Trial> trials = rank(sample, entrants, objective, settings);
    List<String> finalists = finalists(trials);
    if (sample.size() < cubes.size() && finalists.size() > 1) {
      sample = cubes.sample(LARGE_SAMPLE_BITS);
      trials = rank(sample, finalists, objective, settings);
    }
    Trial winner = trials.get(0);
    TestStream stream = winner.stream;
    if (sample.size() < cubes.size()) {
      // The parameters are part of what was measured, unless only the size counts.
      boolean searchAgain = objective == Objective.BITS && cubes.bits() <= LARGE_SAMPLE_BITS;
      stream =
          encode(cubes, searchAgain ? winner.code : stream.code().toString(), objective, settings);
    }
    return new Choice(stream, objective, trials.stream().map(Trial::entry).toList(), sample.size());
  }

  /**
   * Encodes in one code. Under {@link Objective#TIME} a searched order is the fastest found.
   *
   * @param cubes the patterns
   * @param code such as {@code golomb:m=4}
   * @param objective what to minimise
   * @param settings what is the same for every code
   * @return the test
   * @throws dev.scanwire.runtime.error.InputException if the code cannot have these settings
   */
  public static TestStream encode(
      CubeSet cubes, String code, Objective objective, Settings settings) {
    TestStream smallest = TestStream.encode(cubes, settings.options(code));
    return objective == Objective.TIME && settings.order() == Order.SEARCH
        ? FastestOrder.of(cubes, smallest, settings)
        : smallest;
  }

  private static List<String> entrants(Objective objective) {
    List<String> codes = new ArrayList<>(Codes.variants());
    codes.removeIf(code -> Codes.of(CodeSpec.parse(code)) instanceof PerClockCode);
    if (objective == Objective.TIME) {
      codes.add("geometric:memories=2");
    } else if (objective == Objective.AREA) {
      // A search for size would pass over the smallest decoders.
      codes.addAll(List.of("runlength:b=2", "runlength:b=3", "golomb:m=2", "golomb:m=4"));
    }
    return codes;
  }

  private static List<Trial> rank(
      CubeSet cubes, List<String> codes, Objective objective, Settings settings) {
    Set<CodeSpec> seen = new HashSet<>();
    List<Trial> all =
        codes.parallelStream().map(code -> trial(cubes, code, objective, settings)).toList();
    return all.stream()
        .filter(trial -> seen.add(trial.entry.code))
        .sorted(
            Comparator.comparing((Trial trial) -> objective == Objective.AREA && trial.grows())
                .thenComparingLong(trial -> trial.entry.score)
                .thenComparingLong(trial -> trial.entry.testerBits))
        .toList();
  }

  private static Trial trial(CubeSet cubes, String code, Objective objective, Settings settings) {
    TestStream stream = encode(cubes, code, objective, settings);
    return new Trial(
        code,
        stream,
        new Entry(stream.code(), objective.score(stream, settings), stream.symbols().testerBits()));
  }

  /** Those close to the leader. Where the scores are equal, the sizes must be close. */
  private static List<String> finalists(List<Trial> trials) {
    Entry leader = trials.get(0).entry;
    return trials.stream()
        .filter(
            trial ->
                trial.entry.score == leader.score
                    ? (double) trial.entry.testerBits <= MARGIN * (double) leader.testerBits
                    : (double) trial.entry.score <= MARGIN * (double) leader.score)
        .map(Trial::code)
        .toList();
  }
}
