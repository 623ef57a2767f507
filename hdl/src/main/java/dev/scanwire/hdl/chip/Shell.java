package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.lib.CrossingBuffer;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Handshake;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.stream.Compactor;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What every chip has around its decoders: the pads, the buffers and the sequencer. */
final class Shell {
  private static final int REPLY_DEPTH = 2;
  private static final Handshake REPLY = new Handshake("reply_bit", "reply", "reply_room", 1);

  final RtlModule m;
  final Domain scan;
  final Instance port;
  final Compactor compactor;
  private final Function<TestStream, Core> cores;
  private final ChipOptions options;
  private final Pads pads;
  private final boolean sharesHandshake;
  private final List<Instance> buffers = new ArrayList<>();

  Shell(RtlModule m, ChipBuilder builder, ChipOptions options, Function<TestStream, Core> cores) {
    TestStream stream = builder.stream;
    this.cores = cores;
    compactor = Compactor.of(stream);
    this.m = m;
    this.options = options;
    int identity = Chip.identity(stream, options);
    pads = TestPort.of(options).pads(m, identity);
    scan = pads.scan();
    sharesHandshake = stream.architecture().symbolsPerTransfer() > 1;
    addBuffers(stream.chains(), stream.symbols().alphabet() == Alphabet.TERNARY);
    port = place("port", builder.sequencer(identity));
    port.connect("data", symbol(0).bit(0)).connect("available", available(0));
  }

  /** The design that one of the stream's parts tests. */
  Core core(TestStream part) {
    return cores.apply(part);
  }

  /** Adds a module to the scan domain. */
  Instance place(String name, RtlModule module) {
    return m.instance(name, module).connectDomain("", scan);
  }

  /** Adds one of several modules that do the same job, but may differ. */
  Instance place(String name, int index, RtlModule module) {
    return place(Chip.numbered(name, index), module.rename(Chip.numbered(module.name(), index)));
  }

  /** The oldest symbol in a handshake's buffer; or, if channels share it, those of them all. */
  Signal symbol(int handshake) {
    return buffers.get(handshake).output("read_data");
  }

  Signal available(int handshake) {
    return buffers.get(handshake).output("available");
  }

  /**
   * Lets a decoder take from a buffer, and gives the monitors a probe of that and of what it feeds.
   */
  void drain(int handshake, Expr wanted, Expr valid, Expr out, Expr capture) {
    Instance buffer = buffers.get(handshake);
    Signal take =
        m.wire(
            Chip.numbered("take", handshake),
            handshake == 0 ? port.output("take").or(wanted) : wanted);
    buffer.connect("take", take);
    Expr symbol = sharesHandshake ? symbol(handshake).bit(0) : symbol(handshake);
    Probe.output(
        m,
        Probe.ofChannel(handshake),
        Probe.of(buffer.output("push"), take, symbol, valid, out, capture));
  }

  /** Ends the test with the signature of one register. */
  private void send(Expr unloaded, Instance misr) {
    misr.connect("shift_out", port.output("shift_signature"));
    port.connect("unloaded", unloaded).connect("signature_bit", misr.output("top_bit"));
    pads.done(port.output("done"));
    addReplies();
  }

  /** Ends the test once the MISRs are {@code unloaded}. Of several, {@code choice} may pick one. */
  void finish(Expr unloaded, List<Instance> misrs, Expr choice) {
    if (!compactor.hasCollector()) {
      send(unloaded, misrs.get(0));
      return;
    }
    Instance collector = place("collector", SignatureCollector.build(compactor));
    collector.connect("unloaded", unloaded).connect("choice", choice);
    collector.connect(
        "top_bits", Selection.word(misrs.stream().map(misr -> misr.output("top_bit")).toList()));
    for (int i = 0; i < misrs.size(); i++) {
      misrs.get(i).connect("shift_out", collector.output("shift").bit(i));
    }
    send(collector.output("collected"), collector);
  }

  private void addBuffers(Chains chains, boolean ternary) {
    Signal pins = pads.data(chains.channels(), ternary);
    Signal offers = pads.offers(chains.handshakes());
    List<Expr> symbols =
        sharesHandshake
            ? List.of(pins)
            : ternary
                ? TriStateInput.attach(m, pins, pads.ate(), options.detector())
                : IntStream.range(0, pins.width()).mapToObj(pins::bit).toList();
    CrossingBuffer.Crossing crossing = CrossingBuffer.Crossing.SYNCHRONISED;
    if (!options.isSynchronised()) {
      crossing =
          options.clocks().ratio() == 1
              ? CrossingBuffer.Crossing.SAME_EDGES
              : CrossingBuffer.Crossing.FASTER_READER;
    }
    RtlModule module =
        CrossingBuffer.build(
            "scanwire_symbol_buffer",
            symbols.get(0).width(),
            options.fifo(),
            options.pinDelay(),
            crossing,
            bufferDefects());
    for (Expr symbol : symbols) {
      int handshake = buffers.size();
      buffers.add(
          m.instance(Chip.numbered("symbols", handshake), module)
              .connectDomain("write_", pads.ate())
              .connectDomain("read_", scan)
              .connect("write_data", symbol)
              .connect("offer", offers.bit(handshake)));
    }
    pads.enable(Selection.word(buffers.stream().map(buffer -> buffer.output("room")).toList()));
  }

  private Set<CrossingBuffer.Defect> bufferDefects() {
    Set<CrossingBuffer.Defect> defects = EnumSet.noneOf(CrossingBuffer.Defect.class);
    if (options.flaws().contains(Flaw.NO_SYNCHRONISER)) {
      defects.add(CrossingBuffer.Defect.NO_SYNCHRONISER);
    }
    if (options.flaws().contains(Flaw.LATE_EN)) {
      defects.add(CrossingBuffer.Defect.LATE_ROOM);
    }
    return defects;
  }

  /**
   * The identity and the signature go back to the tester's domain through a buffer of their own.
   */
  private void addReplies() {
    RtlModule module =
        CrossingBuffer.build(
            "scanwire_reply_buffer",
            1,
            REPLY_DEPTH,
            0,
            CrossingBuffer.Crossing.SYNCHRONISED,
            Set.of());
    Instance buffer =
        m.instance("replies", module)
            .connectDomain("write_", scan)
            .connectDomain("read_", pads.ate());
    Signal available = buffer.output("available");
    REPLY.from(port).connect(CrossingBuffer.writeSide(1).into(buffer));
    buffer.connect("take", available);
    Signal valid = m.register("sig_valid", pads.ate(), 1);
    Signal bit = m.register("sig_out", pads.ate(), 1);
    valid.set(available);
    bit.set(available.and(buffer.output("read_data")));
    pads.reply(valid, bit);
  }
}
