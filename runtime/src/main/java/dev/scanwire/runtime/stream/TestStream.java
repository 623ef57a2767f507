package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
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

/**
 * An encoded test: the symbols to send, and all that is needed to build its chip and judge it. It
 * is immutable, and any thread may use it.
 *
 * <pre>{@code
 * TestStream stream = TestStream.encode(CubeSet.of("0X0X01", "XX0001"), EncodeOptions.of("fdr"));
 * System.out.println(stream.symbols().size() + " symbols");
 * }</pre>
 */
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

  /**
   * Encodes a set, and proves with the software decoder that no care bit is lost.
   *
   * @param cubes the patterns
   * @param options the code and the chains
   * @return the test
   * @throws InputException if there are no patterns, or the options do not go together
   */
  public static TestStream encode(CubeSet cubes, EncodeOptions options) {
    if (cubes.size() == 0) {
      throw new InputException("there are no patterns to encode");
    }
    return options.architecture(cubes.width()).encode(cubes, options);
  }

  /**
   * {@return a test with symbols in a code that Scanwire does not know} It cannot be written as a
   * file.
   *
   * @param cubes the patterns
   * @param chains those that the decoder loads
   * @param symbols what the tester sends
   * @param given each load in serial form, as the decoder gives it. Only the don't-cares are taken
   *     from it
   */
  public static TestStream foreign(CubeSet cubes, Chains chains, Symbols symbols, CubeSet given) {
    return ForeignLoads.stream(cubes, chains, symbols, given).signed();
  }

  /** {@return whether it was made by {@link #foreign}} */
  public boolean isForeign() {
    return header.foreignLoads() != null;
  }

  StreamHeader header() {
    return header;
  }

  Schedule schedule() {
    return schedule;
  }

  /** {@return the code with all its parameters} */
  public CodeSpec code() {
    return header.code();
  }

  /** {@return how the don't-cares were settled} */
  public Fill fill() {
    return header.fill();
  }

  /** {@return whether each pattern is coded XOR the one before, for a cyclical scan register} */
  public boolean isDiff() {
    return header.diff();
  }

  /** {@return whether the patterns are applied in another order than the original} */
  public boolean isReordered() {
    return schedule.isReordered();
  }

  /** {@return whether every symbol is a capture, with no shifting between} */
  public boolean isPerClock() {
    return !isForeign() && Codes.of(code()) instanceof PerClockCode;
  }

  /** {@return the bits in a pattern; for interleaved cores, the sum} */
  public int width() {
    return chains().width();
  }

  /** {@return how the symbols reach the scan cells} */
  public ScanArchitecture architecture() {
    return architecture;
  }

  /** {@return the chains; for interleaved cores, one that is as wide as all of them} */
  public Chains chains() {
    return architecture.chains;
  }

  /** {@return the cores of an {@link Interleaving}; for any other stream, none} */
  public List<CoreTest> cores() {
    return architecture.cores();
  }

  /** {@return the number of decoders that its cores share; 1 if it has no cores} */
  public int slots() {
    return cores().stream().mapToInt(CoreTest::slot).max().orElse(0) + 1;
  }

  /** {@return the stream of each core, or else this one} */
  public List<TestStream> parts() {
    return architecture.parts(this);
  }

  /**
   * {@return where one handshake's symbols start; after the last, their count}
   *
   * @param handshake 0 to {@link Chains#handshakes}
   */
  public long firstSymbol(int handshake) {
    return architecture.firstSymbol(handshake, symbols);
  }

  /** {@return the bits that the chains are given in the whole test, padding included} */
  public long scanBits() {
    return isPerClock()
        ? symbols.size()
        : parts().stream()
            .mapToLong(part -> (long) part.chains().serialWidth() * part.patterns())
            .sum();
  }

  /** {@return the number of patterns} */
  public int patterns() {
    return header.patterns();
  }

  /** {@return the captures that the chip makes} */
  public long captures() {
    return isPerClock() ? symbols.size() : header.patterns();
  }

  /** {@return the size of the patterns before compression, in bits} */
  public long originalBits() {
    return parts().stream().mapToLong(part -> (long) part.width() * part.patterns()).sum();
  }

  /** {@return the number of bits in the original cubes that are not X} */
  public long careBits() {
    return header.careBits();
  }

  /** {@return the saving in symbols, as the papers count it} It is negative if the set grew. */
  public double compressionPercent() {
    return 100.0 * (double) (originalBits() - symbols.size()) / (double) originalBits();
  }

  /**
   * {@return the run counter that a decoder needs for this stream, in bits, or 0 if any will do}
   */
  public int counterBits() {
    return header.counterBits();
  }

  /** {@return the 32-bit signature of a good chip} */
  public int signature() {
    return header.signature();
  }

  /** {@return what the tester sends after set-up} */
  public Symbols symbols() {
    return symbols;
  }

  /** {@return whether the original cubes were left out} */
  public boolean isStripped() {
    return parts().stream().anyMatch(part -> part.cubes == null);
  }

  /**
   * {@return the original cubes in their original order, unless the stream is stripped}
   *
   * @throws InputException for interleaved cores; ask each of {@link #parts}
   */
  public Optional<CubeSet> cubes() {
    architecture.requireOnePatternSet();
    return ownCubes();
  }

  Optional<CubeSet> ownCubes() {
    return Optional.ofNullable(cubes).map(Supplier::get);
  }

  /**
   * {@return the same test without the original cubes, and without the names unless its netlist
   * needs them}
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

  /** {@return what the pattern file said of the columns} */
  public Layout layout() {
    return origin.layout().get();
  }

  /**
   * {@return the same test, with names for its columns}
   *
   * @param layout from the pattern file
   */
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
    origin.aliasing().ifPresent(all::add);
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

    TestStream changed = from(origin.withFold(newFold));
    return logic().isPresent() ? changed.signed() : changed;
  }

  /**
   * {@return the netlist whose responses the signature covers} Without one it covers only the
   * stimuli.
   */
  public Optional<String> netlist() {
    return Optional.of(origin.netlist()).filter(name -> !name.isEmpty());
  }

  /**
   * {@return the logic behind the cells} A stream from a file has none until it is given it again.
   */
  public Optional<Logic> logic() {
    return Optional.ofNullable(origin.logic());
  }

  /**
   * {@return the same test of a chip with this logic, and so with another signature}
   *
   * @param logic the netlist's, with an input for each column
   * @throws IllegalArgumentException if the logic has another width
   */
  public TestStream withLogic(Logic logic) {
    return onChipWith(logic).signed();
  }

  /**
   * {@return the same test and signature, for a chip whose logic may be faulty}
   *
   * @param logic the netlist's, with an input for each column
   */
  public TestStream onChipWith(Logic logic) {
    architecture.requireOnePatternSet();
    architecture.requireFit(logic);
    return from(origin.withLogic(isPerClock() ? logic.withoutCapture() : logic));
  }

  /** {@return the same test of a chip with no logic} It takes the same time. */
  public TestStream withoutLogic() {
    return netlist().isEmpty() ? this : from(origin.withLogic(null)).signed();
  }

  private TestStream signed() {
    return new TestStream(
        header.signed(Signer.sign(this)), architecture, symbols, schedule, cubes, origin);
  }

  /**
   * {@return a new walk through the captures}
   *
   * @throws InputException for interleaved cores; ask each of {@link #parts}
   */
  public Loads loads() {
    architecture.requireOnePatternSet();
    return new Loads(
        code(), isDiff(), architecture, patterns(), symbols, schedule, header.foreignLoads());
  }

  /** {@return the filled patterns, in the original order} */
  public CubeSet decode() {
    return loads().patterns();
  }
}
