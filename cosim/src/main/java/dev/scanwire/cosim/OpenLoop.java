package dev.scanwire.cosim;

import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.testbench.Vector;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Pins;
import java.util.function.Consumer;

/**
 * A test for a tester that cannot answer the handshake. The model shows in which cycles a symbol
 * passes, and only those offer one.
 */
@Internal
public final class OpenLoop {
  private OpenLoop() {}

  /** Gives the vectors of the whole test in order, with equal neighbours joined. */
  public static void record(TestStream stream, ChipOptions chip, Consumer<Vector> sink) {
    Recorder recorder =
        new Recorder(Pinout.of(Chip.build(stream, chip)), PortDriver.of(chip), sink);
    CosimResult result = new Cosimulation(stream, chip.ideal()).watch(recorder).run();
    if (!result.passed()) {
      throw new IllegalStateException("the model failed its own test: " + result.findings());
    }
    recorder.flush();
  }

  private static final class Recorder implements Kernel.Observer {

    private final PortDriver port;
    private final int handshakes;
    private final Consumer<Vector> sink;
    private final int[] driven;
    private final int[] sensed;
    private final StringBuilder levels = new StringBuilder();

    private String pending = "";
    private long cycles;

    Recorder(Pinout pinout, PortDriver port, Consumer<Vector> sink) {
      this.sink = sink;
      this.port = port;
      handshakes = pinout.handshakes();
      driven = new int[pinout.channels()];
      sensed = new int[driven.length];
    }

    @Override
    public void edge(int clocks, int sample) {}

    @Override
    public void channel(int channel, int newDriven, int newSensed) {
      driven[channel] = newDriven;
      sensed[channel] = newSensed;
    }

    @Override
    public void cycle(int newDriven, int newSensed) {
      channel(0, newDriven, newSensed);
      boolean live = (newDriven & Pins.RST_N) != 0;
      levels.setLength(0);
      levels.append(live ? '1' : '0');
      port.appendLevels(levels, driven, sensed, handshakes);
      if (!pending.contentEquals(levels)) {
        flush();
        pending = levels.toString();
      }
      cycles++;
    }

    void flush() {
      if (cycles > 0) {
        sink.accept(new Vector(pending, cycles));
      }
      cycles = 0;
    }
  }
}
