package dev.scanwire.cosim.outside;

import dev.scanwire.cosim.kernel.Edges;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.kernel.Waveform;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.ToolException;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Pins;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chip in another process.
 *
 * <p>Each tester cycle is one line to it. For each channel after the first there is a character,
 * {@code 'p'} plus its driven pins; and then one for each edge, {@code '0'} plus the first
 * channel's driven pins times 4 plus the rising clocks. It answers each edge with a line of
 * {@code @@} and all its outputs in binary, the first last. Any other line is the design's own
 * output.
 */
final class PipeSession implements Session {
  private static final String MARK = "@@";
  private static final int SILENCE_SECONDS = 30;

  private final Engine engine;
  private final Process process;
  private final BufferedReader in;
  private final OutputStream out;
  private final Pinout pinout;
  private final int[] channels;

  /** Where each output that the chip has starts in an answer, from its end. */
  private final Map<String, Integer> offsets = new HashMap<>();

  private final int outputBits;
  private final List<LongSupplier> sampled;
  private final boolean hasProbe;
  private String answer = "";
  private final Consumer<String> log;
  private final List<ProbedCells> cores = new ArrayList<>();
  private final Thread watchdog = new Thread(this::watch, "scanwire-watchdog");
  private final AtomicLong cycles = new AtomicLong();
  private volatile boolean waiting;
  private volatile boolean hung;
  private @Nullable Waveform waveform;
  private int driven;
  private int sample;

  PipeSession(
      Engine engine,
      Process process,
      TestStream stream,
      Pinout pinout,
      List<String> outputs,
      Consumer<String> log) {
    this.engine = engine;
    this.process = process;
    this.pinout = pinout;
    channels = new int[pinout.channels()];
    int bits = 0;
    for (String output : outputs) {
      offsets.put(output, bits);
      bits += pinout.width(output);
    }
    outputBits = bits;
    hasProbe =
        pinout.outputs().stream()
            .filter(port -> port.startsWith(Pinout.PROBE))
            .allMatch(outputs::contains);
    sampled =
        Stream.concat(pinout.sensed().stream(), Stream.of(Pinout.PROBE)).map(this::output).toList();
    this.log = log;
    in = process.inputReader(StandardCharsets.ISO_8859_1);
    out = process.getOutputStream();
    for (int part = 0; part < stream.parts().size(); part++) {
      cores.add(new ProbedCells(stream, part, this::output));
    }
    watchdog.setDaemon(true);
    watchdog.start();
  }

  @Override
  public int cycle(int newDriven, Edges edges, Listener listener) {
    driven = newDriven;
    try {
      for (int channel = 1; channel < channels.length; channel++) {
        out.write('p' + channels[channel]);
      }
      for (int i = 0; i < edges.count(); i++) {
        out.write('0' + (driven << 2 | edges.clocks(i)));
      }
      out.write('\n');
      out.flush();
      for (int i = 0; i < edges.count(); i++) {
        sample = nextSample();
        if ((edges.clocks(i) & Edges.SCAN) != 0) {
          cores.forEach(ProbedCells::edge);
        }
        if (waveform != null) {
          waveform.sample(edges.clocks(i), edges.timePs(i));
        }
        listener.edge(edges.clocks(i), sample);
      }
    } catch (IOException e) {
      throw new ToolException(
          "%s %s in cycle %d"
              .formatted(
                  engine,
                  hung
                      ? "gave no answer for " + SILENCE_SECONDS + " s, as in a combinational loop,"
                      : "stopped",
                  cycles.get()),
          e);
    }
    cycles.incrementAndGet();
    return sample;
  }

  private int nextSample() throws IOException {
    waiting = true;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith(MARK, line.length() - outputBits - MARK.length())) {
        waiting = false;
        answer = line.substring(line.length() - outputBits);
        int value = (int) sampled.get(PROBE_SHIFT).getAsLong() << PROBE_SHIFT;
        for (int pin = 0; pin < PROBE_SHIFT; pin++) {
          value |= (int) (sampled.get(pin).getAsLong() & 1) << pin;
        }
        return answer.chars().allMatch(level -> level == '0' || level == '1')
            ? value
            : value | UNKNOWN;
      }
      log.accept(engine + ": " + line);
    }
    throw new EOFException();
  }

  @Override
  public Pinout pinout() {
    return pinout;
  }

  @Override
  public void drive(int channel, int newDriven) {
    channels[channel] = newDriven;
  }

  /** A probe that the user's chip lacks reads as 0. */
  @Override
  public LongSupplier output(String port) {
    int offset = offsets.getOrDefault(port, 0);
    int width = offsets.containsKey(port) ? pinout.width(port) : 0;
    return () -> {
      long value = 0;
      for (int bit = 0; bit < width; bit++) {
        value |= (answer.charAt(outputBits - 1 - offset - bit) == '1' ? 1L : 0) << bit;
      }
      return value;
    };
  }

  private void watch() {
    try {
      for (long before = -1; !process.waitFor(SILENCE_SECONDS, TimeUnit.SECONDS); ) {
        hung = waiting && cycles.get() == before;
        before = cycles.get();
        if (hung) {
          process.destroyForcibly();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean hasProbe() {
    return hasProbe;
  }

  @Override
  public void captured(int core, Cube into) {
    cores.get(core).copyTo(into);
  }

  @Override
  public void trace(Waveform target) {
    waveform = target;
    target.addChannels(pinout, channel -> channel == 0 ? driven : channels[channel]);
    target.add(pinout.offer(), 1, () -> (driven & Pins.IN_VALID) / Pins.IN_VALID);
    target.add(pinout.reset(), 1, () -> (driven & Pins.RST_N) / Pins.RST_N);
    pinout.compared().forEach(port -> target.add(port, pinout.width(port), output(port)));
    if (hasProbe) {
      traceSample(target, "probe.push", Probe.PUSH << PROBE_SHIFT);
      traceSample(target, "probe.take", Probe.TAKE << PROBE_SHIFT);
      traceSample(target, "probe.symbol", 3 << Probe.SYMBOL_SHIFT << PROBE_SHIFT);
      traceSample(target, "probe.valid", Probe.VALID << PROBE_SHIFT);
      traceSample(target, "probe.out", Probe.OUT << PROBE_SHIFT);
      traceSample(target, "probe.capture", Probe.CAPTURE << PROBE_SHIFT);
    }
  }

  private void traceSample(Waveform target, String name, int mask) {
    target.add(name, Integer.bitCount(mask), () -> (sample & mask) / Integer.lowestOneBit(mask));
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
