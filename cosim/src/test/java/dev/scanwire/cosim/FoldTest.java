package dev.scanwire.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.netlist.Netlists;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.cosim.outside.Engine;
import dev.scanwire.cosim.outside.OutsideSimulator;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Samples;
import dev.scanwire.testkit.Tools;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every fault that the fault simulator credits to a stream changes its signature. */
class FoldTest {
  private static final int INPUTS = 6;
  private static final int CELLS = 42;
  private static final int PINS = 120;

  /** Under triples the words of these pins add up to nothing, as do those of pins 4,960 apart. */
  private static int[] cancellingPins(SplittableRandom random) {
    Logic words = wires(PINS).withFold(Fold.TRIPLES);
    Map<Integer, int[]> pairs = new HashMap<>();
    for (int tries = 0; tries < 100_000; tries++) {
      int[] pair = random.ints(0, PINS).distinct().limit(2).sorted().toArray();
      int[] other = pairs.putIfAbsent(words.word(pair[0]) ^ words.word(pair[1]), pair);
      if (other != null && other[0] != pair[0]) {
        return new int[] {pair[0], pair[1], other[0], other[1]};
      }
    }
    throw new AssertionError("no four pins cancel");
  }

  private static Logic wires(int pins) {
    Gates.Builder gates = new Gates.Builder();
    gates.add(Gate.INPUT, "a");
    return new Logic("wires", gates.build(), new int[1], new int[pins]);
  }

  /**
   * Random gates, each of which fans out to a few pins and cells and to nothing else. One drives
   * four pins that cancel under triples, and some cells store another cell directly.
   */
  private static ScanDesign design(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder();
    IntStream.range(0, INPUTS).forEach(input -> text.append("INPUT(s%d)\n".formatted(input)));
    int hubs = 24;
    for (int hub = 0; hub <= hubs; hub++) {
      int[] reads = random.ints(0, INPUTS + CELLS).distinct().limit(2).toArray();
      text.append(
          "h%d = %s(s%d, s%d)\n"
              .formatted(hub, List.of("AND", "NOR", "XOR").get(hub % 3), reads[0], reads[1]));
    }
    for (int cell = INPUTS; cell < INPUTS + CELLS; cell++) {
      text.append(
          "s%d = DFF(%s)\n"
              .formatted(cell, cell % 7 == 0 ? "s" + (cell - 1) : "h" + random.nextInt(hubs)));
    }
    List<Integer> four = Arrays.stream(cancellingPins(random)).boxed().toList();
    for (int pin = 0; pin < PINS; pin++) {
      text.append(
          "OUTPUT(o%d)\no%d = BUF(h%d)\n"
              .formatted(pin, pin, four.contains(pin) ? hubs : random.nextInt(hubs)));
    }
    return ScanDesign.of(Netlists.read(text.toString()), Layout.NONE);
  }

  static Stream<Named<EncodeOptions>> architectures() {
    int width = INPUTS + CELLS;
    EncodeOptions fdr = EncodeOptions.of("fdr");
    Chains parallel = Chains.even(width, 5, Loading.PARALLEL);
    return Stream.of(
        Named.of("one chain", fdr),
        Named.of("parallel", fdr.withChains(parallel)),
        Named.of("selector", fdr.withChains(Chains.even(width, 5, Loading.SELECTOR))),
        Named.of("channels", fdr.withChains(parallel.onChannels(3))),
        Named.of("broadcast", EncodeOptions.of("broadcast:channels=4").withChains(parallel)),
        Named.of("trc", EncodeOptions.of("trc")));
  }

  private static TestStream unsigned(long seed, EncodeOptions options) {
    return TestStream.encode(Samples.random(seed, 10, INPUTS + CELLS, 0.3), options);
  }

  /** The credited faults on nets that leave the signature as it is. */
  private static List<String> escapes(ScanDesign design, TestStream unsigned) {
    int good = unsigned.withLogic(design.onChip(Map.of()).logic()).signature();
    Faults faults = new Faults(design.onChip(Map.of()));
    BitSet credited = Grading.detectedBy(faults, unsigned.decode());
    assertThat(credited.cardinality()).isGreaterThan(faults.size() / 4);
    return credited.stream()
        .mapToObj(faults::name)
        .filter(name -> name.matches("\\w+/[01]"))
        .filter(
            name -> {
              Map<String, Boolean> stuck =
                  Map.of(name.substring(0, name.length() - 2), name.endsWith("1"));
              return unsigned.withLogic(design.onChip(stuck).logic()).signature() == good;
            })
        .toList();
  }

  @ParameterizedTest
  @MethodSource("architectures")
  @Tag("slow")
  void noCreditedFaultEscapesAsSomeDoUnderTriples(EncodeOptions options) {
    for (long seed = 1; seed <= 4; seed++) {
      ScanDesign design = design(seed);
      TestStream stream = unsigned(seed, options);
      assertThat(escapes(design, stream)).as("seed %d", seed).isEmpty();
      assertThat(escapes(design, stream.withFold(Fold.TRIPLES)))
          .as("seed %d", seed)
          .anyMatch(name -> name.startsWith("h24/"));
    }
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void theModelAndIcarusFailTheFaultThatTriplesPass(EncodeOptions options) {
    assertFailsOnlyUnderDense(
        design(1), unsigned(1, options), "h24", ChipOptions.DEFAULTS, Engine.ICARUS);
  }

  @Test
  void soDoesVhdlAndAChipBehindATap() {
    TestStream stream = unsigned(1, EncodeOptions.of("fdr"));
    assertFailsOnlyUnderDense(
        design(1), stream, "h24", ChipOptions.DEFAULTS.withJtag(true), Engine.GHDL);
  }

  @Test
  void soDoesANonScanCore() {
    List<Integer> four = Arrays.stream(cancellingPins(new SplittableRandom(9))).boxed().toList();
    StringBuilder text = new StringBuilder("INPUT(a)\nINPUT(b)\nq = DFF(b)\nn = AND(a, q)\n");
    IntStream.range(0, PINS)
        .forEach(
            pin ->
                text.append(
                    "OUTPUT(o%d)\no%d = BUF(%s)\n"
                        .formatted(pin, pin, four.contains(pin) ? "n" : "b")));
    assertFailsOnlyUnderDense(
        ScanDesign.of(Netlists.read(text.toString()), Layout.NONE),
        TestStream.encode(
            CubeSet.of("01", "11", "10", "10"),
            EncodeOptions.of("fdr").withChains(Chains.boundary(2))),
        "n",
        ChipOptions.DEFAULTS,
        Engine.ICARUS);
  }

  private static void assertFailsOnlyUnderDense(
      ScanDesign design, TestStream unsigned, String net, ChipOptions chip, Engine engine) {
    Logic faulty = design.onChip(Map.of(net, true)).logic();
    for (Fold fold : Fold.values()) {
      TestStream stream = unsigned.withFold(fold).withLogic(design.onChip(Map.of()).logic());
      int expected = stream.withLogic(faulty).signature();
      assertThat(expected == stream.signature())
          .as("%s passes it", fold)
          .isEqualTo(fold == Fold.TRIPLES);
      assertChipGives(expected, stream, faulty, chip, engine);
    }
  }

  private static void assertChipGives(
      int signature, TestStream stream, Logic built, ChipOptions chip, Engine engine) {
    Cosimulation setUp = new Cosimulation(stream, chip).plant(new Fault.WrongLogic(built));
    assertThat(setUp.run().test().measurement().signature()).isEqualTo(signature);
    Tools.require(engine == Engine.ICARUS ? "iverilog" : "ghdl");
    try (Simulator simulator = new OutsideSimulator(engine, null, line -> {})) {
      assertThat(setUp.on(simulator).run().test().measurement().signature()).isEqualTo(signature);
    }
  }

  /** Its one cell stores, and its one pin gives, the NOR of the cell and a constant. */
  private static Logic norWith(Gate constant) {
    Gates.Builder gates = new Gates.Builder();
    int[] nor = {gates.add(Gate.NOR, "y", gates.add(Gate.INPUT, "a"), gates.add(constant, "c"))};
    return new Logic("nor", gates.build(), nor, nor);
  }

  @ParameterizedTest
  @EnumSource(names = {"ICARUS", "GHDL"})
  void anUnknownGateIsZeroEverywhere(Engine engine) {
    TestStream stream =
        Samples.encode(CubeSet.of("0", "1", "0"), "fdr", Fill.PAPER).withLogic(norWith(Gate.ZERO));
    assertThat(stream.withLogic(norWith(Gate.UNKNOWN)).signature())
        .isEqualTo(stream.signature())
        .isNotEqualTo(stream.withLogic(norWith(Gate.ONE)).signature());
    assertChipGives(
        stream.signature(), stream, norWith(Gate.UNKNOWN), ChipOptions.DEFAULTS, engine);
  }

  @Test
  void aCounterWatchesACellThatStoresAnotherDirectly() {
    Gates.Builder gates = new Gates.Builder();
    IntStream.range(0, 2).forEach(column -> gates.add(Gate.INPUT, null));
    int zero = gates.add(Gate.ZERO, null);
    Logic good = new Logic("good", gates.build(), new int[] {1, 0}, new int[0]);
    Logic open = new Logic("open", gates.build(), new int[] {zero, 0}, new int[0]);
    TestStream stream = Samples.encode(CubeSet.of("01", "11"), "trc", Fill.PAPER);
    assertThat(stream.withLogic(open).signature()).isNotEqualTo(stream.withLogic(good).signature());
    TestStream triples = stream.withFold(Fold.TRIPLES);
    assertThat(triples.withLogic(open).signature()).isEqualTo(triples.withLogic(good).signature());
  }

  /** The JDK's generator is SplitMix64, and shares no code with the fold. */
  @Test
  void theWordsAreThoseOfTheManual() {
    SplittableRandom splitMix =
        new SplittableRandom(ByteBuffer.wrap("Scanwire".getBytes(UTF_8)).getLong());
    Logic logic = wires(1 << 20);
    int[] words = IntStream.range(0, 1 << 20).map(logic::word).toArray();
    assertThat(words)
        .isEqualTo(
            IntStream.generate(() -> (int) (splitMix.nextLong() >>> 32))
                .limit(words.length)
                .toArray());
    assertThat(Arrays.stream(words).filter(word -> word == 0)).isEmpty();
  }

  /**
   * A word that is another's, some MISR steps on, would cancel it in a later capture of a counter.
   */
  @Test
  void noWordIsAShiftOfAnother() {
    for (Fold fold : Fold.values()) {
      Logic logic = wires(5000).withFold(fold);
      Set<Integer> seen = new HashSet<>();
      for (int pin = 0; pin < 5000; pin++) {
        int word = logic.word(pin);
        for (int step = 0; step < 4; step++) {
          seen.add(word);
          word = word << 1 ^ (word >> 31 & 0x04C11DB7);
        }
      }
      assertThat(seen.size() == 4 * 5000).as("%s", fold).isEqualTo(fold == Fold.DENSE);
    }
  }
}
