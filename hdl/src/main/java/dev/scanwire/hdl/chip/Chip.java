package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.ChipIdentity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Builds the chip: everything between the tester's pins and the scan cells. Any thread may use it.
 *
 * <pre>{@code
 * RtlModule top = Chip.build(stream, ChipOptions.builder().fifo(32).build());
 * Map<String, String> files = Language.VERILOG.files(top);
 * }</pre>
 */
public final class Chip {
  /** The name of the top module. */
  public static final String TOP = "scanwire_chip";

  private Chip() {}

  /**
   * {@return the top module for a stream's code and chains} Only a broadcast chip depends on the
   * patterns.
   *
   * @param stream the encoded test
   * @param options the chip's options
   * @throws InputException if the options do not suit the stream, or it is signed with a netlist
   *     and lacks its logic
   */
  public static RtlModule build(TestStream stream, ChipOptions options) {
    return build(stream, options, StandInCore::new);
  }

  /** {@code cores} gives the design that each of the stream's parts tests. */
  static RtlModule build(TestStream stream, ChipOptions options, Function<TestStream, Core> cores) {
    if (options.flaws().contains(Flaw.NO_SYNCHRONISER) && !options.isSynchronised()) {
      throw new InputException(
          "a buffer this shallow between aligned clocks has no synchroniser to leave out");
    }
    TestPort.of(options)
        .addTo(Combination.of(stream))
        .with(Feature.FPGA_DETECTOR, options.detector() == DetectorForm.FPGA)
        .with(Feature.USER_DECODER, !options.decoder().equals(DecoderSource.BUILT_IN))
        .require();
    if (stream.netlist().isPresent() && stream.logic().isEmpty()) {
      throw new InputException(
          Phrase.of(
              "the stream's signature covers the responses of %s; give that file with %s",
              stream.netlist().get(), Setting.NETLIST));
    }

    ChipIdentity.check(identity(stream, options), stream);
    ChipBuilder builder = ChipBuilder.of(stream);
    RtlModule m = new RtlModule(TOP, summary(builder, options));
    builder.describe(new Shell(m, builder, options, cores), options);
    return m;
  }

  /**
   * {@return the word that the chip answers with during set-up}
   *
   * @param stream the encoded test
   * @param options the chip's options
   */
  public static int identity(TestStream stream, ChipOptions options) {
    return ChipIdentity.of(stream, stream.counterBits() == 0 ? 0 : options.counterBits());
  }

  /**
   * {@return the path of a chain's cells in the flattened design}
   *
   * @param core an index into {@link TestStream#parts}
   * @param chains that core's
   * @param chain from 0
   */
  public static String cellsPath(int core, Chains chains, int chain) {
    return numbered("chain", core) + "." + StandInCore.cellsName(chains, chain);
  }

  /**
   * {@return the name of one of several like parts} The first has no number.
   *
   * @param name that of the first
   * @param index from 0
   */
  public static String numbered(String name, int index) {
    return index == 0 ? name : name + "_" + index;
  }

  /**
   * {@return the decoder alone; of several, the first}
   *
   * @param stream the encoded test
   * @param options the chip's options
   */
  public static RtlModule decoder(TestStream stream, ChipOptions options) {
    return decoder(stream, options, 0);
  }

  /**
   * {@return the decoder of one of the {@link Chains#handshakes}}
   *
   * @param stream the encoded test
   * @param options the chip's options
   * @param handshake from 0
   */
  public static RtlModule decoder(TestStream stream, ChipOptions options, int handshake) {
    int counterBits = options.counterBits();
    if (options.flaws().contains(Flaw.SHORT_COUNTER)) {
      if (stream.counterBits() < 3) {
        throw new InputException(
            stream.code() + " has no run counter here that could be too short");
      }
      counterBits = stream.counterBits() - 1;
    }
    return ChipBuilder.of(stream).decoder(options.decoder(), handshake, counterBits);
  }

  private static String summary(ChipBuilder builder, ChipOptions options) {
    TestStream stream = builder.stream;
    List<String> lines = new ArrayList<>();
    lines.add(
        "Code "
            + stream.code()
            + (stream.isDiff() ? " of differences" : "")
            + ", "
            + builder.shapeText());
    lines.add(
        "Buffer depth %d, pin delay %d, identity %08x."
            .formatted(options.fifo(), options.pinDelay(), identity(stream, options)));
    lines.add(
        options.isSynchronised()
            ? "The two clocks may be unrelated."
            : "scan_clk MUST be "
                + options.clocks().ratio()
                + " times ate_clk, and phase-aligned with it.");
    lines.add("After reset, send " + builder.setupText() + ", top bit first, and then the stream.");
    options.flaws().stream()
        .sorted()
        .forEach(flaw -> lines.add("BROKEN ON PURPOSE: " + flaw + "."));
    return String.join("\n", lines);
  }
}
