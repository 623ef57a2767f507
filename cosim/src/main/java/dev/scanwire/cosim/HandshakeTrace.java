package dev.scanwire.cosim;

import dev.scanwire.cosim.kernel.Edges;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Keeps a few cycles of the first channel's pins: those around a given cycle, or the first stall.
 */
@Internal
public final class HandshakeTrace implements Kernel.Observer {
  /**
   * One tester cycle.
   *
   * @param number counted from power-up
   * @param level a {@link Symbol}
   */
  public record Cycle(long number, int level, boolean offered, boolean enabled, boolean captures) {}

  private final int length;
  private final TestPort port;
  private final Deque<Cycle> cycles = new ArrayDeque<>();
  private long centre;
  private long now;
  private long accepted;
  private boolean captures;
  private List<Cycle> opening = List.of();

  /**
   * {@code centre} is -1 for the first stall after set-up or, if there is none, the stream's start.
   */
  public HandshakeTrace(ChipOptions chip, int length, long centre) {
    this.length = length;
    this.centre = centre;
    port = TestPort.of(chip);
  }

  @Override
  public void edge(int clocks, int sample) {
    captures |= (clocks & Edges.SCAN) != 0 && (sample >>> Session.PROBE_SHIFT & Probe.CAPTURE) != 0;
  }

  @Override
  public void cycle(int driven, int sensed) {
    if (centre < 0 || now < centre + length / 2) {
      boolean offered = port.isOffering(driven, sensed);
      boolean enabled = (sensed & Pins.EN) != 0;
      cycles.add(new Cycle(now, driven & Pins.BIT_IN, offered, enabled, captures));
      if (cycles.size() > length) {
        cycles.remove();
      }
      if (offered && enabled && ++accepted == PinTester.WORD_BITS + length - 2) {
        opening = List.copyOf(cycles);
      }
      centre = centre < 0 && accepted > PinTester.WORD_BITS && offered && !enabled ? now : centre;
    }
    captures = false;
    now++;
  }

  public List<Cycle> cycles() {
    return centre < 0 && !opening.isEmpty() ? opening : List.copyOf(cycles);
  }
}
