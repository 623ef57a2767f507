package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A netlist with each column of a set of cubes bound to a flip-flop or an input pin. */
public final class ScanDesign {
  /**
   * Where a column goes.
   *
   * @param node an input pin or a state
   * @param loadInverted whether the node holds the opposite of the column
   * @param unloadInverted whether it is seen as the opposite of what it holds
   */
  record Column(int node, boolean loadInverted, boolean unloadInverted) {}

  private final Binding binding;
  private final Netlist netlist;
  private final List<Column> columns;

  private ScanDesign(Binding binding, List<Column> columns) {
    this.binding = binding;
    this.columns = columns;
    netlist = binding.netlist();
  }

  private ScanDesign(Binding binding) {
    this(binding, binding.matching().columns);
  }

  /**
   * Binds by a pattern file's names. With {@link Layout#NONE} the columns are the netlist's own:
   * its scan chains and then its data inputs; or, if it has no scan cells, its data inputs and then
   * every flip-flop.
   *
   * @param netlist the design
   * @param layout what a pattern file or a stream says of its columns
   * @return the binding
   * @throws InputException with the differences, if the two disagree
   */
  public static ScanDesign of(Netlist netlist, Layout layout) {
    return new ScanDesign(Binding.of(netlist, layout, Binding.ANY_WIDTH));
  }

  /**
   * Binds to a pattern file. A test-mode pin that the file keeps at one level is held there.
   *
   * @param netlist the design
   * @param patterns the file
   * @param withInputs as in {@link PatternSet#cubes}
   * @return the binding; {@link #requireWidth} tells whether plain cubes fit it
   * @throws InputException with the differences, if the two disagree
   */
  public static ScanDesign of(Netlist netlist, PatternSet patterns, boolean withInputs) {
    Layout layout = patterns.layout(withInputs);
    int width = layout.isEmpty() ? patterns.cubes(withInputs).width() : Binding.ANY_WIDTH;
    return new ScanDesign(
        Binding.of(netlist, layout, width).withConstants(() -> patterns.cubes(withInputs)));
  }

  /**
   * Binds to a stream, as to its pattern file.
   *
   * @param netlist the design
   * @param stream the test of one core
   * @return the binding
   * @throws InputException with the differences, if the two disagree
   */
  public static ScanDesign of(Netlist netlist, TestStream stream) {
    return new ScanDesign(
        Binding.of(netlist, stream.layout(), stream.width()).withConstants(stream::decode));
  }

  /**
   * The design as a non-scan core, whose flip-flops carry their state from pattern to pattern.
   *
   * @return a binding in which every flip-flop follows the columns of the inputs
   * @throws InputException if it has scan chains
   */
  public ScanDesign asNonScan() {
    if (!chainLengths().isEmpty()) {
      throw new InputException(
          Phrase.of(
              "%s with %s needs cubes and a netlist that have no scan chains",
              Setting.NON_SCAN, Setting.NETLIST));
    }
    Set<Column> all = new LinkedHashSet<>(columns);
    netlist.flops().stream()
        .filter(flop -> !flop.latch())
        .forEach(flop -> all.add(new Column(flop.state(), false, false)));
    return new ScanDesign(binding, List.copyOf(all));
  }

  /** {@return the design, with the pins that the patterns hold among its constraints} */
  public Netlist netlist() {
    return netlist;
  }

  /** {@return the number of columns} */
  public int width() {
    return columns.size();
  }

  /** {@return the number of columns that are input pins} */
  public int inputColumns() {
    return binding.inputColumns();
  }

  /**
   * Names a column.
   *
   * @param column from 0
   * @return its flip-flop or its input pin
   */
  public String columnName(int column) {
    return netlist.sourceName(columns.get(column).node());
  }

  /**
   * {@return the lengths of the chains that the first columns lie in; none if there are no scan
   * cells}
   */
  public List<Integer> chainLengths() {
    return List.copyOf(matching().chainLengths);
  }

  /**
   * Refuses cubes of another width.
   *
   * @param width the bits in each cube
   * @param file names the cubes in the message
   * @throws InputException with both widths, if they differ
   */
  public void requireWidth(int width, String file) {
    if (width != width()) {
      throw new InputException(
          "%s: its patterns have %d bits, but %s has %d: %d flip-flops and %d data inputs"
              .formatted(
                  file, width, netlist.file(), width(), width() - inputColumns(), inputColumns()));
    }
  }

  /**
   * {@return the logic at one capture, in which an input that is not a column or a control is X}
   */
  public Circuit circuit() {
    return CaptureView.forFaults(this, netlist, 'X');
  }

  /**
   * The logic as the generated chip has it, which holds the inputs that are not columns at 0.
   *
   * @param stuck the nets and branches that are stuck at a value, by the names of their faults
   * @return the logic at one capture
   * @throws InputException if the netlist has no such net
   */
  public Circuit onChip(Map<String, Boolean> stuck) {
    return CaptureView.forFaults(this, netlist.withStuck(stuck), '0');
  }

  /**
   * Gives a stream the signature of this design's responses. The design may have sources of X, as
   * long as no load of the stream lets one through.
   *
   * @param stream with this design's columns
   * @return the signed copy
   * @throws InputException with the pattern, the responses and the causes, if a response is X
   */
  public TestStream sign(TestStream stream) {
    Circuit exact = CaptureView.forSignature(this, netlist, '0');
    new UnknownResponses(exact).requireNone(stream);
    return stream.withLogic(exact.asLogic());
  }

  /**
   * The logic of a faulty chip, for {@link TestStream#onChipWith}. The faults act at the captures.
   * Where one makes a response X, as by leaving a bus undriven, the source of that X gives 0.
   *
   * @param stuck as in {@link #onChip}
   * @return the logic
   * @throws InputException if the netlist has no such net
   */
  public Logic faultyLogic(Map<String, Boolean> stuck) {
    return CaptureView.forSignature(this, netlist.withStuck(stuck), '0').asLogic();
  }

  /**
   * Puts the levels of the held pins into their columns.
   *
   * @param cubes with this design's columns
   * @return the same cubes if no pin is held
   * @throws InputException if a cube drives a held pin to the other level
   */
  public CubeSet held(CubeSet cubes) {
    return Columns.held(cubes, this);
  }

  /**
   * The cubes with the columns that this netlist has under {@link Layout#NONE}, which is how a
   * plain cube file is read with it. A column that these cubes lack is X, unless it is held.
   *
   * @param cubes with this design's columns
   * @return the reordered copy
   * @throws InputException if they have a column that it lacks
   */
  public CubeSet inOwnOrder(CubeSet cubes) {
    ScanDesign own = own();
    return own.held(Columns.moved(cubes, this, own));
  }

  /**
   * What a file of cubes {@link #inOwnOrder in own order} must say of them, so that it is read
   * alike with no pin held by the user.
   *
   * @return {@link Layout#NONE} if no pin is held
   */
  public Layout ownLayout() {
    return controls().held.isEmpty() ? Layout.NONE : Columns.layout(own().binding);
  }

  private ScanDesign own() {
    return binding.layout().isEmpty() ? this : of(netlist, Layout.NONE);
  }

  /**
   * Holds a file's clock pulses against a capture here, which pulses every clock once.
   *
   * @param patterns the file that this design is bound to
   * @return a sentence that counts the patterns that differ, if any does
   */
  public Optional<String> otherClocking(PatternSet patterns) {
    int[] others = otherwiseClocked(patterns);
    return others.length == 0
        ? Optional.empty()
        : Optional.of(
            "%d of its patterns, the first being pattern %d, do not pulse every clock once and together; here they do"
                .formatted(others.length, others[0]));
  }

  int[] otherwiseClocked(PatternSet patterns) {
    if ((patterns.chains().isEmpty() && !patterns.isSequential())
        || patterns.format() == PatternFormat.PLAIN) {
      return new int[0];
    }
    Set<Integer> clocks = new HashSet<>();
    for (int pin = 0; pin < patterns.inputs().size(); pin++) {
      if (matching()
          .input(patterns.inputs().get(pin).name())
          .filter(controls().clocks::get)
          .isPresent()) {
        clocks.add(pin);
      }
    }
    return IntStream.range(0, patterns.size())
        .filter(
            pattern -> {
              List<List<Integer>> pulses =
                  patterns.cycles(pattern).stream()
                      .flatMap(cycle -> cycle.pulses().stream())
                      .toList();
              return pulses.size() != 1
                  || (!clocks.isEmpty() && !clocks.equals(Set.copyOf(pulses.get(0))));
            })
        .toArray();
  }

  /** {@return the messages of {@link #typedWarnings}} */
  public List<String> warnings() {
    return typedWarnings().stream().map(Warning::message).toList();
  }

  /** {@return what a user should hear about the binding} */
  public List<Warning> typedWarnings() {
    BitSet bound = new BitSet();
    columns.forEach(column -> bound.set(column.node()));
    List<String> loose =
        netlist.flops().stream()
            .filter(flop -> !flop.latch() && !bound.get(flop.state()))
            .map(Flop::name)
            .toList();
    List<Warning> warnings = new ArrayList<>();
    if (!loose.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.UNKNOWN_VALUE,
              "%s: no pattern loads %s, so X is assumed"
                  .formatted(netlist.file(), Names.some(loose))));
    }
    if (!controls().guessed.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.CLOCKING,
              "%s: several pins reach a clock, and %s is pulsed; constrain those that select it"
                  .formatted(netlist.file(), Names.some(controls().guessed))));
    }
    return warnings;
  }

  /** The same binding, with columns for the data inputs that the file's layout left out. */
  ScanDesign withInputs() {
    Layout layout = binding.layout();
    return layout.withInputs()
        ? this
        : of(netlist, new Layout(layout.chains(), layout.inputs(), true));
  }

  /** See {@link Binding#pinsAtCapture}. */
  char[] pinsAtCapture(char spare) {
    return binding.pinsAtCapture(spare);
  }

  /** Whether the netlist is from before scan insertion, so that its chains are only names. */
  boolean isBoundByName() {
    return matching().byName;
  }

  List<Column> columns() {
    return columns;
  }

  Controls controls() {
    return binding.controls();
  }

  Matching matching() {
    return binding.matching();
  }
}
