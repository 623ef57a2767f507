package dev.scanwire.cosim.flow;

import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.NetlistOptions;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.order.Order;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Takes a pattern file, or a stream file, to a test that can be written, built and played. Set what
 * should differ from the defaults, and then call {@link #encode}. A flow is for one thread.
 *
 * <pre>{@code
 * EncodedTest test =
 *     Flow.of(Path.of("b15.stil")).netlist(Path.of("b15.v"), NetlistOptions.NONE).encode();
 * test.write(Path.of("b15.scw"));
 * test.warnings().forEach(warning -> System.err.println(warning.message()));
 * boolean good = test.run().passed();
 * }</pre>
 *
 * <p>A stream is taken as it is, unless a setting asks for it to be encoded again. Nothing is read
 * or checked until it is needed; bad input is then an {@link InputException}.
 */
public final class Flow {
  /** The name under which the best code for the objective is chosen. */
  public static final String AUTO = "auto";

  private final Path file;
  private final Choices choices = new Choices();
  private FlowListener listener = new FlowListener() {};

  private Flow(Path file) {
    this.file = file;
  }

  /**
   * Starts a flow.
   *
   * @param file a pattern file or a stream file, told by its content; {@code -} is standard input
   * @return a flow with the defaults
   */
  public static Flow of(Path file) {
    return new Flow(file);
  }

  /**
   * Sets who hears of warnings, files and progress.
   *
   * @param newListener is called on the thread that works the flow
   * @return this flow
   */
  public Flow listener(FlowListener newListener) {
    listener = newListener;
    return this;
  }

  /**
   * Takes only a pattern file's scan loads, and leaves its data inputs out.
   *
   * @return this flow
   */
  public Flow withoutInputs() {
    choices.withInputs = false;
    return this;
  }

  /**
   * Puts a design's gates behind the scan cells, so that the signature covers their responses.
   *
   * @param file {@code .bench} or Verilog
   * @param options its libraries, black boxes and held pins, or {@link NetlistOptions#NONE}
   * @return this flow
   */
  public Flow netlist(Path file, NetlistOptions options) {
    choices.netlist = file;
    choices.netlistOptions = options;
    return this;
  }

  /**
   * Names the code. By default a stream keeps its own, and for a pattern file it is chosen.
   *
   * @param code such as {@code tsc:l=16}, where parameters left out are searched for; or {@link
   *     #AUTO}
   * @return this flow
   */
  public Flow code(String code) {
    choices.code = code;
    return this;
  }

  /**
   * Names the code that is taken wherever one would be chosen.
   *
   * @param code as for {@link #code}
   * @return this flow
   */
  public Flow codeIfNone(String code) {
    choices.codeIfNone = code;
    return this;
  }

  /**
   * Says what a code, or an order, is chosen for.
   *
   * @param objective by default the fewest tester bits
   * @return this flow
   */
  public Flow objective(Objective objective) {
    choices.objective = objective;
    return this;
  }

  /**
   * Says how don't-cares are settled.
   *
   * @param fill by default that of a stream, or the one that suits the objective
   * @return this flow
   */
  public Flow fill(Fill fill) {
    choices.fill = fill;
    return this;
  }

  /**
   * Says whether the patterns may be reordered.
   *
   * @param order by default as in a stream, and kept for a pattern file
   * @return this flow
   */
  public Flow order(Order order) {
    choices.order = order;
    return this;
  }

  /**
   * Says whether each pattern is coded XOR the one before.
   *
   * @param diff by default as in a stream, and false for a pattern file
   * @return this flow
   */
  public Flow diff(boolean diff) {
    choices.diff = diff;
    return this;
  }

  /**
   * Says how a netlist's output pins go into the signature.
   *
   * @param fold by default that of a stream, and dense for a pattern file
   * @return this flow
   */
  public Flow fold(Fold fold) {
    choices.fold = fold;
    return this;
  }

  /**
   * Cuts the patterns into other chains than the file's, or than the netlist's if the file has
   * none.
   *
   * @param chains one number, of even chains; or the cells in each chain
   * @return this flow
   */
  public Flow chains(List<Integer> chains) {
    choices.chains.given = List.copyOf(chains);
    return this;
  }

  /**
   * Says how several chains are loaded.
   *
   * @param loading by default as in a stream, and in parallel for a pattern file
   * @return this flow
   */
  public Flow loading(Loading loading) {
    choices.chains.loading = loading;
    return this;
  }

  /**
   * Gives groups of chains a decoder and a tester channel each.
   *
   * @param channels by default those of a stream, and 1 for a pattern file
   * @return this flow
   */
  public Flow channels(int channels) {
    choices.chains.channels = channels;
    return this;
  }

  /**
   * Takes the patterns as the inputs of a core without scan cells, in their order.
   *
   * @return this flow
   */
  public Flow nonScan() {
    choices.chains.nonScan = true;
    return this;
  }

  /**
   * Describes the chip, which also steers the choice of a code.
   *
   * @param chip by default {@link ChipOptions#DEFAULTS}
   * @return this flow
   */
  public Flow chip(ChipOptions chip) {
    choices.chip = chip;
    return this;
  }

  /**
   * Takes symbols that were encoded elsewhere, in a code that only the chip's own decoder knows.
   *
   * @param file the stream as 0, 1 and Z
   * @return this flow
   */
  public Flow symbols(Path file) {
    choices.symbols = file;
    return this;
  }

  /**
   * Lets a stream that is signed with a netlist be encoded again without it. That gives a warning,
   * where it would be refused.
   *
   * @return this flow
   */
  public Flow allowStimuliOnly() {
    choices.needsResponses = false;
    return this;
  }

  /**
   * Reads the files, encodes the cubes, and signs the stream.
   *
   * @return the test
   * @throws InputException if a file is bad, the settings do not go together, or the netlist
   *     contradicts the file or lets X reach a response
   */
  public EncodedTest encode() {
    return new Encoding(choices, reading()).one(file);
  }

  /**
   * As {@link #encode}, for several cores that share one tester channel.
   *
   * @param others the files of the cores after this flow's own; all get the same settings
   * @param slots the decoders that the cores share; by default the Golomb code's {@code m}
   * @return the test of all cores
   * @throws InputException as {@link #encode} does
   */
  public EncodedTest interleave(List<Path> others, OptionalInt slots) {
    return new Encoding(choices, reading())
        .interleaved(Stream.concat(Stream.of(file), others.stream()).toList(), slots);
  }

  /**
   * Only reads the file.
   *
   * @return what it holds; the listener has heard its warnings
   * @throws InputException with the place and the cause
   */
  public TestFile read() {
    return reading().file(file);
  }

  /**
   * Binds a netlist to a file's columns, for fault simulation.
   *
   * @param netlist the design
   * @param contents what {@link #read} gave
   * @return the binding; the listener has heard its warnings
   * @throws InputException with the differences, if the two disagree
   */
  public ScanDesign bind(Netlist netlist, TestFile contents) {
    return reading().bind(netlist, contents, false);
  }

  /**
   * What every code gets when the codes are compared on a file. A stream lends only its chains.
   *
   * @param contents what {@link #read} gave
   * @return the settings for {@code Comparison.of}
   * @throws InputException if the chains do not fit the patterns
   */
  public Settings settings(TestFile contents) {
    return choices.settings().withChains(choices.chains.of(contents, List.of()));
  }

  private Reading reading() {
    return new Reading(choices, listener);
  }
}
