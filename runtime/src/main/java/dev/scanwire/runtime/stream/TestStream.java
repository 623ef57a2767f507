package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.symbol.Symbols;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An encoded test: the symbols to send, and all that is needed to build its chip and judge it. */
public final class TestStream {
  /** The code of a stream whose symbols were made elsewhere. */
  public static final CodeSpec FOREIGN = new CodeSpec("foreign", Map.of());

  private final StreamHeader header;
  private final ScanArchitecture architecture;
  private final Symbols symbols;
  private final Schedule schedule;
  private final Origin origin;
  private final @Nullable Supplier<CubeSet> cubes;

  TestStream(
      StreamHeader header,
      ScanArchitecture architecture,
      Symbols symbols,
      Schedule schedule,
      @Nullable Supplier<CubeSet> cubes) {
    this(header, architecture, symbols, schedule, cubes, Origin.NONE);
  }

  private TestStream(
      StreamHeader header,
      ScanArchitecture architecture,
      Symbols symbols,
      Schedule schedule,
      @Nullable Supplier<CubeSet> cubes,
      Origin origin) {
    this.origin = origin;
    this.header = header;
    this.architecture = architecture;
    this.symbols = symbols;
    this.schedule = schedule;
    this.cubes = cubes;
  }

  /** Encodes a set, and proves with the software decoder that no care bit is lost. */
  public static TestStream encode(CubeSet cubes, EncodeOptions options) {
    if (cubes.size() == 0) {
      throw new InputException("there are no patterns to encode");
    }
    return options.architecture(cubes.width()).encode(cubes, options);
  }

  /**
   * A test with symbols in a code that Scanwire does not know. It cannot be written as a file.
   *
   * @param given each load in serial form, as the decoder gives it. Only the don't-cares are taken
   *     from it
   */
  public static TestStream foreign(CubeSet cubes, Chains chains, Symbols symbols, CubeSet given) {
    SerialForm form = new SerialForm(chains);
    CubeSpool loads = new CubeSpool(chains.serialWidth());
    Cube wanted = new Cube(loads.width());
    Cube load = new Cube(loads.width());
    cubes.forEach(
        cube -> {
          form.place(cube, wanted);
          given.read(loads.size(), load);
          for (int word = 0; word < load.words(); word++) {
            load.setWord(
                word,
                -1L,
                wanted.valueWord(word) | (load.valueWord(word) & ~wanted.careWord(word)));
          }
          loads.add(load);
        });
    StreamHeader header =
        new StreamHeader(FOREIGN, Fill.PAPER, false, cubes.size(), cubes.careBits(), 0, 0, loads);
    return new TestStream(
            header,
            ScanArchitecture.of(FOREIGN, chains),
            symbols,
            new Schedule(Schedule.PLAIN, Schedule.PLAIN),
            () -> cubes)
        .signed();
  }

  public boolean isForeign() {
    return header.foreignLoads() != null;
  }

  StreamHeader header() {
    return header;
  }

  Schedule schedule() {
    return schedule;
  }

  /** The code with all its parameters. */
  public CodeSpec code() {
    return header.code();
  }

  public Fill fill() {
    return header.fill();
  }

  /** Whether each pattern is coded XOR the one before, for a cyclical scan register. */
  public boolean isDiff() {
    return header.diff();
  }

  /** Whether the patterns are applied in another order than the original. */
  public boolean isReordered() {
    return schedule.isReordered();
  }

  /** Whether every symbol is a capture, with no shifting between. */
  public boolean isPerClock() {
    return !isForeign() && Codes.of(code()) instanceof PerClockCode;
  }

  public int width() {
    return chains().width();
  }

  public ScanArchitecture architecture() {
    return architecture;
  }

  public Chains chains() {
    return architecture.chains;
  }

  /** The cores of an {@link Interleaving}; for any other stream, none. */
  public List<CoreTest> cores() {
    return architecture.cores();
  }

  /** The decoders that its cores share. */
  public int slots() {
    return cores().stream().mapToInt(CoreTest::slot).max().orElse(0) + 1;
  }

  /** The stream of each core, or else this one. */
  public List<TestStream> parts() {
    return architecture.parts(this);
  }

  /**
   * Where the symbols for one of the {@link Chains#handshakes} start; after the last, their count.
   */
  public long firstSymbol(int handshake) {
    return architecture.firstSymbol(handshake, symbols);
  }

  /** The bits that the chains are given in the whole test, padding included. */
  public long scanBits() {
    return isPerClock()
        ? symbols.size()
        : parts().stream()
            .mapToLong(part -> (long) part.chains().serialWidth() * part.patterns())
            .sum();
  }

  public int patterns() {
    return header.patterns();
  }

  /** The captures that the chip makes. */
  public long captures() {
    return isPerClock() ? symbols.size() : header.patterns();
  }

  public long originalBits() {
    return parts().stream().mapToLong(part -> (long) part.width() * part.patterns()).sum();
  }

  public long careBits() {
    return header.careBits();
  }

  /** The saving in symbols, as the papers count it. It is negative if the set grew. */
  public double compressionPercent() {
    return 100.0 * (double) (originalBits() - symbols.size()) / (double) originalBits();
  }

  /** The run counter that a decoder needs for this stream, in bits, or 0 if any will do. */
  public int counterBits() {
    return header.counterBits();
  }

  /** What a good chip answers. */
  public int signature() {
    return header.signature();
  }

  public Symbols symbols() {
    return symbols;
  }

  /** Whether the original cubes were left out. */
  public boolean isStripped() {
    return parts().stream().anyMatch(part -> part.cubes == null);
  }

  /** The original cubes in their original order, unless the stream is stripped. */
  public Optional<CubeSet> cubes() {
    requireOneCore();
    return ownCubes();
  }

  Optional<CubeSet> ownCubes() {
    return Optional.ofNullable(cubes).map(Supplier::get);
  }

  /**
   * The same test without the original cubes, and without the names unless its netlist needs them.
   */
  public TestStream stripped() {
    return new TestStream(
        header,
        architecture.stripped(),
        symbols,
        schedule,
        null,
        netlist().isEmpty() ? origin.withLayout(Layout.NONE) : origin);
  }

  Origin origin() {
    return origin;
  }

  TestStream from(Origin newOrigin) {
    return new TestStream(header, architecture, symbols, schedule, cubes, newOrigin);
  }

  /** What the pattern file said of the columns. */
  public Layout layout() {
    return origin.layout().get();
  }

  public TestStream withLayout(Layout layout) {
    return from(origin.withLayout(layout));
  }

  /**
   * What a user must know of this test before trusting a pass. Show them whenever it is played.
   *
   * @return those that the stream was given, those of its cores, and one of the kind {@link
   *     Warning.Kind#ALIASING} if it is signed with {@link Fold#TRIPLES}; each once
   */
  public List<Warning> warnings() {
    Set<Warning> all = new LinkedHashSet<>(origin.warnings());
    cores().forEach(core -> all.addAll(core.alone().warnings()));
    if (netlist().isPresent() && fold() == Fold.TRIPLES) {
      all.add(
          new Warning(
              Warning.Kind.ALIASING,
              "the signature has the fold triples, in which a fault that flips several outputs can cancel and pass; for a new chip, encode it again with %s and the fold dense"
                  .formatted(origin.netlist())));
    }
    return List.copyOf(all);
  }

  /**
   * The same test with further warnings, such as a pattern file's. They are written with the
   * stream, and stay when it is stripped. It keeps up to 1,000, each as one line of up to 4,096
   * characters.
   *
   * @param more of these, it keeps those whose kind {@link Warning.Kind#concernsTest concerns the
   *     test}
   * @return the changed copy
   */
  public TestStream withWarnings(List<Warning> more) {
    List<Warning> all = new ArrayList<>(origin.warnings());
    all.addAll(more);
    cores().forEach(core -> all.removeAll(core.alone().warnings()));
    return from(origin.withWarnings(all));
  }

  /**
   * How the output pins go into the signature, once the stream has a netlist.
   *
   * @return {@link Fold#DENSE}, unless the stream was signed or set up with another
   */
  public Fold fold() {
    return origin.fold();
  }

  /**
   * The same test for a chip with another fold. A stream that has its logic is signed anew, and any
   * other will use the fold in {@link #withLogic}.
   *
   * @param newFold {@link Fold#TRIPLES} for a chip that version 0.1.0 built
   * @return the changed copy
   * @throws InputException if the stream is signed with a netlist, and has not been given its logic
   *     again
   */
  public TestStream withFold(Fold newFold) {
    if (newFold == fold()) {
      return this;
    }
    if (netlist().isPresent() && logic().isEmpty()) {
      throw new InputException(
          Phrase.of(
              "another fold needs a new signature, and so the netlist; give %s with %s",
              origin.netlist(), Setting.NETLIST));
    }
    TestStream changed = from(origin.withFold(newFold));
    return logic().isPresent() ? changed.signed() : changed;
  }

  /** The netlist whose responses the signature covers. Without one it covers only the stimuli. */
  public Optional<String> netlist() {
    return Optional.of(origin.netlist()).filter(name -> !name.isEmpty());
  }

  /** The logic behind the cells. A stream from a file has none until it is given it again. */
  public Optional<Logic> logic() {
    return Optional.ofNullable(origin.logic());
  }

  /** The same test of a chip with this logic, and so with another signature. */
  public TestStream withLogic(Logic logic) {
    return onChipWith(logic).signed();
  }

  /** The same test and signature, for a chip whose logic may be faulty. */
  public TestStream onChipWith(Logic logic) {
    requireOneCore();
    if (architecture.isSequential()
        ? logic.gates().inputs() < width()
        : logic.gates().inputs() != width()) {
      throw new IllegalArgumentException(
          "the stream has " + width() + " columns, but the logic has " + logic.gates().inputs());
    }
    return from(origin.withLogic(isPerClock() ? logic.withoutCapture() : logic));
  }

  /** The same test of a chip with no logic. It takes the same time. */
  public TestStream withoutLogic() {
    return netlist().isEmpty() ? this : from(origin.withLogic(null)).signed();
  }

  private TestStream signed() {
    return new TestStream(
        header.signed(Signer.sign(this)), architecture, symbols, schedule, cubes, origin);
  }

  private void requireOneCore() {
    if (!architecture.hasOnePatternSet()) {
      throw new InputException(
          "this stream interleaves "
              + cores().size()
              + " cores, and has no one set of patterns; give one core's file");
    }
  }

  public Loads loads() {
    requireOneCore();
    return new Loads(
        code(), isDiff(), architecture, patterns(), symbols, schedule, header.foreignLoads());
  }

  /** The filled patterns, in the original order. */
  public CubeSet decode() {
    CubeSpool filled = new CubeSpool(width());
    for (Loads loads = loads(); loads.next(); ) {
      if (loads.pattern() >= 0) {
        filled.add(loads.load());
      }
    }
    return schedule.restore(filled);
  }
}
