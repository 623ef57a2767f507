package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.golomb.GolombCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;
import dev.scanwire.runtime.symbol.Symbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tests several cores through one channel, after section IV-C of Chandra and Chakrabarty's Golomb
 * paper. A 1 of a prefix keeps a decoder busy for m cycles, in which the others are served.
 *
 * <pre>{@code
 * EncodeOptions golomb = EncodeOptions.of("golomb");
 * List<Core> cores = List.of(new Core("cpu", cpu, golomb), new Core("dsp", dsp, golomb));
 * TestStream stream = Interleaving.encode(cores, OptionalInt.empty());
 * }</pre>
 */
public final class Interleaving {
  /** The greatest number of cores in one stream. */
  public static final int MOST_CORES = 64;

  /**
   * A core's patterns, and the options for them. All cores have the same code, fill and
   * differences.
   *
   * @param name for people, such as its file's
   * @param cubes the patterns
   * @param options how to encode them, in the code {@code golomb}
   * @param warnings for the core's own stream, as in {@link TestStream#withWarnings}
   */
  public record Core(String name, CubeSet cubes, EncodeOptions options, List<Warning> warnings) {
    /**
     * A core with no warnings.
     *
     * @param name for people, such as its file's
     * @param cubes the patterns
     * @param options how to encode them, in the code {@code golomb}
     */
    public Core(String name, CubeSet cubes, EncodeOptions options) {
      this(name, cubes, options, List.of());
    }
  }

  private Interleaving() {}

  /**
   * Encodes the cores as one stream. If m is left out, it is the one that gives the fewest symbols.
   *
   * @param cores 2 to {@link #MOST_CORES}
   * @param slots the most decoders to use; unset, m of them
   * @return the test of them all
   * @throws InputException if the code is not Golomb's, or the counts are out of range
   */
  public static TestStream encode(List<Core> cores, OptionalInt slots) {
    if (cores.size() < 2 || cores.size() > MOST_CORES || slots.orElse(1) < 1) {
      throw new InputException(
          Phrase.of("%s takes 2 to %s files, and 1 slot or more", Setting.INTERLEAVE, MOST_CORES));
    }
    CodeSpec given = cores.get(0).options.code();
    Combination.interleaving(given).require();
    List<TestStream> alone = encode(cores, given);
    if (!given.has("m")) {
      // The size falls and then rises with m, so the best for all lies between the cores' own.
      IntSummaryStatistics own =
          alone.stream().mapToInt(stream -> stream.code().number("m")).summaryStatistics();
      alone =
          IntStream.iterate(own.getMin(), m -> m <= own.getMax(), m -> 2 * m)
              .mapToObj(m -> encode(cores, given.with("m", m)))
              .min(
                  Comparator.comparingLong(
                      all -> all.stream().mapToLong(stream -> stream.symbols().size()).sum()))
              .orElseThrow();
    }
    int[] assigned =
        assign(alone, Math.min(cores.size(), slots.orElse(alone.get(0).code().number("m"))));
    List<CoreTest> tests = new ArrayList<>();
    for (TestStream stream : alone) {
      tests.add(new CoreTest(cores.get(tests.size()).name, assigned[tests.size()], stream));
    }
    return InterleavedScan.join(tests, composite(tests));
  }

  private static List<TestStream> encode(List<Core> cores, CodeSpec code) {
    return cores.parallelStream()
        .map(
            core ->
                TestStream.encode(core.cubes, core.options.withCode(code))
                    .withWarnings(core.warnings))
        .toList();
  }

  /** The longest core first, each to the slot that has the least to do. */
  private static int[] assign(List<TestStream> cores, int slots) {
    ToLongFunction<Integer> cycles =
        core -> cores.get(core).scanBits() + cores.get(core).symbols().size();
    long[] busy = new long[slots];
    int[] assigned = new int[cores.size()];
    for (int core :
        IntStream.range(0, cores.size())
            .boxed()
            .sorted(Comparator.comparingLong(cycles).reversed())
            .toList()) {
      assigned[core] =
          IntStream.range(0, slots)
              .boxed()
              .min(Comparator.comparingLong(slot -> busy[slot]))
              .orElseThrow();
      busy[assigned[core]] += cycles.applyAsLong(core);
    }
    return assigned;
  }

  /** Each core's capture count; then each unfinished slot in turn gets a 1, or a 0 and its tail. */
  private static Symbols composite(List<CoreTest> cores) {
    SymbolWriter out = new SymbolWriter(Alphabet.BINARY);
    cores.forEach(core -> out.field(core.alone().captures(), Integer.SIZE));
    List<Slot> busy = new ArrayList<>();
    cores.stream()
        .collect(
            Collectors.groupingBy(
                CoreTest::slot,
                TreeMap::new,
                Collectors.mapping(CoreTest::alone, Collectors.toList())))
        .values()
        .forEach(streams -> busy.add(new Slot(streams)));
    while (!busy.isEmpty()) {
      busy.forEach(slot -> slot.turn(out));
      busy.removeIf(slot -> slot.unsent <= 0);
    }
    return out.finish();
  }

  /** The runs of a slot's cores, end to end. A run may go on from one core into the next. */
  private static final class Slot {
    private final Iterator<TestStream> cores;
    private final int tail;
    private SymbolReader in;
    private long unread;
    private long unsent;
    private long run;

    Slot(List<TestStream> streams) {
      cores = streams.iterator();
      tail = GolombCode.tailBits(streams.get(0).code());
      unsent = streams.stream().mapToLong(TestStream::scanBits).sum();
      in = nextCore();
      run = nextRun();
    }

    private SymbolReader nextCore() {
      TestStream core = cores.next();
      unread = core.scanBits();
      return new SymbolReader(core.symbols());
    }

    private long nextRun() {
      long zeros = 0;
      while (unread > 0 || cores.hasNext()) {
        in = unread == 0 ? nextCore() : in;
        long length = Math.min(unread, (in.unary() << tail) + in.field(tail));
        zeros += length;
        unread -= length;
        if (unread > 0) {
          unread--;
          break;
        }
      }
      return zeros;
    }

    void turn(SymbolWriter out) {
      if (run >>> tail > 0) {
        out.field(1, 1);
        run -= 1L << tail;
        unsent -= 1L << tail;
      } else {
        out.field(run, 1 + tail);
        unsent -= run + 1;
        run = nextRun();
      }
    }
  }
}
