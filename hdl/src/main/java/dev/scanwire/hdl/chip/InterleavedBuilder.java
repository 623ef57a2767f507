package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.code.golomb.GolombCode;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.stream.CoreTest;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Several cores behind one channel, as in figures 13 and 16 of Chandra and Chakrabarty's Golomb
 * paper. Each slot has a decoder, which feeds its cores one after another.
 */
final class InterleavedBuilder extends ChipBuilder {
  private final List<CoreTest> cores;
  private final List<SerialPath> paths = new ArrayList<>();
  private final List<Instance> counters = new ArrayList<>();

  InterleavedBuilder(TestStream stream) {
    super(stream);
    cores = stream.cores();
  }

  @Override
  RtlModule sequencer(int identity) {
    return TestSequencer.keepingWord(identity);
  }

  @Override
  String loadProbe(int core, int handshake) {
    return Probe.ofCore(core);
  }

  @Override
  String shapeText() {
    StringBuilder text = new StringBuilder("interleaved.");
    for (int i = 0; i < cores.size(); i++) {
      CoreTest core = cores.get(i);
      text.append(
          "\nCore %d, \"%s\": slot %d, %s."
              .formatted(i, SafeText.of(core.name()), core.slot(), core.alone().chains()));
    }
    return text.toString();
  }

  @Override
  String setupText() {
    return "the number 1 as 32 symbols";
  }

  @Override
  void describe(Shell shell, ChipOptions options) {
    Instance demultiplexer =
        shell.place(
            "demultiplexer",
            Demultiplexer.build(stream.slots(), cores.size(), GolombCode.tailBits(stream.code())));
    RtlModule misr = SignatureRegister.build(shell.compactor);
    RtlModule counter = captureCounter();
    for (CoreTest core : cores) {
      counters.add(shell.place(Chip.numbered("captures", paths.size()), counter));
      // A core is on one channel and in the Golomb code, so its own architecture is serial.
      paths.add(
          new SerialPath(shell, (SerialBuilder) ChipBuilder.of(core.alone()), paths.size(), misr));
    }

    List<Expr> takes = new ArrayList<>();
    List<Expr> finished = new ArrayList<>();
    RtlModule module = Chip.decoder(stream, options);
    for (int slot = 0; slot < stream.slots(); slot++) {
      Instance decoder = shell.place(Chip.numbered("decoder", slot), module);
      decoder
          .connect("symbol", shell.symbol(0))
          .connect("available", demultiplexer.output("offered").bit(slot));
      takes.add(decoder.output("take"));
      finished.add(fillSlot(shell, demultiplexer, slot, decoder));
    }
    demultiplexer
        .connect("running", shell.port.output("running"))
        .connect("data", shell.symbol(0))
        .connect("available", shell.available(0));
    demultiplexer
        .connect("taken", Selection.word(takes))
        .connect("finished", Selection.word(finished));
    shell.port.connect("capture", Selection.all(finished));
    shell.drain(0, demultiplexer.output("take"), Expr.FALSE, Expr.FALSE, Expr.FALSE);
    shell.finish(
        Selection.all(paths.stream().map(SerialPath::unloaded).toList()),
        paths.stream().flatMap(path -> path.misrs().stream()).toList(),
        shell.port.output("word"));
  }

  /** Joins a slot's cores to its decoder, and gives whether the last has finished. */
  private Expr fillSlot(Shell shell, Instance demultiplexer, int slot, Instance decoder) {
    Expr turn = demultiplexer.output("started");
    Expr ready = Expr.FALSE;
    for (int core = 0; core < cores.size(); core++) {
      if (cores.get(core).slot() == slot) {
        SerialPath path = paths.get(core);
        // The counts shift through all counters, so the first core's is sent first.
        Instance counter =
            counters
                .get(core)
                .connect("load", demultiplexer.output("load_counts"))
                .connect("capture", path.capture())
                .connect(
                    "count_in",
                    core + 1 < cores.size()
                        ? counters.get(core + 1).output("count_out")
                        : shell.symbol(0));
        path.control(turn, counter.output("last"));
        Signal valid =
            shell.m.wire("core_" + core + "_valid", decoder.output("valid").and(path.ready(0)));
        Signal in = path.feed(0, valid, decoder.output("out"));
        Probe.output(
            shell.m,
            Probe.ofCore(core),
            Probe.of(Expr.FALSE, Expr.FALSE, Expr.FALSE, valid, in, path.capture()));
        ready = ready.or(path.ready(0));
        turn = counter.output("done");
      }
    }
    decoder.connect("ready", ready);
    return turn;
  }

  private static RtlModule captureCounter() {
    RtlModule m = new RtlModule("scanwire_capture_counter", "Counts one core's captures.");
    Domain scan = m.domain("", "Scan clock");
    Signal load = m.input("load", 1, "Shift a bit of the count in");
    Signal in = m.input("count_in", 1, "That bit");
    Signal capture = m.input("capture", 1, "The core captures on this edge");
    Signal left = m.register("captures_left", scan, 32);
    Signal last = m.output(m.wire("last", left.is(1)), "The next capture is the last");
    Signal done = m.output(m.register("done", scan, 1), "The last has been made");
    m.output(m.wire("count_out", left.topBit()), "To the counter of the core before");
    m.when(load, () -> left.set(left.shiftedUp(in)))
        .elseWhen(capture, () -> left.set(left.minus(1)));
    m.when(capture.and(last), () -> done.set(1));
    return m;
  }
}
