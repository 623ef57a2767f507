package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.decoder.FanOutNetwork;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.stream.CoreTest;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.ChipIdentity;
import java.util.ArrayList;
import java.util.List;

/** The top level: everything between the tester's pins and the scan cells. */
public final class Chip {
  public static final String TOP = "scanwire_chip";

  private Chip() {}

  /**
   * The chip for a stream's code and chain shape. It does not depend on the patterns.
   *
   * @throws InputException if the stream's runs would overflow its counter
   */
  public static RtlModule build(TestStream stream, ChipOptions options) {
    if (options.flaws().contains(Flaw.NO_SYNCHRONISER) && !options.isSynchronised()) {
      throw new InputException(
          "a buffer this shallow between aligned clocks has no synchroniser to leave out");
    }
    if (options.jtag() && stream.symbols().alphabet() == Alphabet.TERNARY) {
      throw new InputException(
          stream.code() + " needs Hi-Z, which TDI and SVF cannot carry; choose a binary code");
    }
    if (options.jtag() && stream.chains().channels() > 1) {
      throw new InputException(
          "the stream has "
              + stream.chains().channels()
              + " channels, and a TAP and SVF have only TDI; encode it for one");
    }
    if (options.detector() == DetectorForm.FPGA
        && stream.symbols().alphabet() == Alphabet.TERNARY
        && stream.chains().channels() > 1) {
      throw new InputException("the fpga detector is built for one channel only");
    }
    if (stream.netlist().isPresent() && stream.logic().isEmpty()) {
      throw new InputException(
          Phrase.of(
              "the stream's signature covers the responses of %s; give that file with %s",
              stream.netlist().get(), Setting.NETLIST));
    }
    if (!options.decoder().equals(DecoderSource.BUILT_IN) && stream.chains().fanOut().isPresent()) {
      throw new InputException(
          Phrase.of(
              "broadcast has a fan-out network and no decoder, so leave out %s", Setting.DECODER));
    }
    ChipIdentity.check(identity(stream, options), stream);
    RtlModule m = new RtlModule(TOP, summary(stream, options));
    Shell shell = new Shell(m, stream, options);
    if (!stream.cores().isEmpty()) {
      InterleavedCores.describe(shell, stream, options);
    } else if (stream.chains().fanOut().isPresent()) {
      BroadcastPath.describe(shell, stream, options);
    } else {
      SerialPath.describe(shell, stream, options);
    }
    return m;
  }

  /** The word that the chip answers with during set-up. */
  public static int identity(TestStream stream, ChipOptions options) {
    return ChipIdentity.of(stream, stream.counterBits() == 0 ? 0 : options.counterBits());
  }

  /** A chain's cells in the flat design. */
  public static String cellsPath(int core, Chains chains, int chain) {
    return numbered("chain", core) + (chains.count() == 1 ? ".cells" : ".cells_" + chain);
  }

  /** The name of one of several like parts. The first has no number. */
  public static String numbered(String name, int index) {
    return index == 0 ? name : name + "_" + index;
  }

  /** The decoder alone; of several, the first. */
  public static RtlModule decoder(TestStream stream, ChipOptions options) {
    return decoder(stream, options, 0);
  }

  /** The decoder of one of the {@link Chains#handshakes}. */
  public static RtlModule decoder(TestStream stream, ChipOptions options, int handshake) {
    int counterBits = options.counterBits();
    if (options.flaws().contains(Flaw.SHORT_COUNTER)) {
      if (stream.counterBits() < 3) {
        throw new InputException(
            stream.code() + " has no run counter here that could be too short");
      }
      counterBits = stream.counterBits() - 1;
    }
    return stream.chains().fanOut().isPresent()
        ? FanOutNetwork.build(stream.chains().fanOut().get())
        : options
            .decoder()
            .build(
                stream.code(),
                stream.symbols().alphabet(),
                stream.chains().group(handshake).serialWidth(),
                counterBits);
  }

  private static String summary(TestStream stream, ChipOptions options) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Code "
            + stream.code()
            + (stream.isDiff() ? " of differences" : "")
            + ", "
            + (stream.cores().isEmpty() ? stream.chains() : "interleaved")
            + ".");
    for (int i = 0; i < stream.cores().size(); i++) {
      CoreTest core = stream.cores().get(i);
      lines.add(
          "Core %d, \"%s\": slot %d, %s."
              .formatted(i, SafeText.of(core.name()), core.slot(), core.alone().chains()));
    }
    lines.add(
        "Buffer depth %d, pin delay %d, identity %08x."
            .formatted(options.fifo(), options.pinDelay(), identity(stream, options)));
    lines.add(
        options.isSynchronised()
            ? "The two clocks may be unrelated."
            : "scan_clk MUST be "
                + options.clocks().ratio()
                + " times ate_clk, and phase-aligned with it.");
    lines.add(
        "After reset, send %s as 32 symbols%s, top bit first, and then the stream."
            .formatted(
                stream.cores().isEmpty() ? "the capture count" : "the number 1",
                stream.chains().channels() > 1 ? " on channel 0" : ""));
    options.flaws().stream()
        .sorted()
        .forEach(flaw -> lines.add("BROKEN ON PURPOSE: " + flaw + "."));
    return String.join("\n", lines);
  }
}
