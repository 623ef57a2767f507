package dev.scanwire.cosim.kernel;

import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.tester.Pins;
import java.util.function.LongSupplier;

/**
 * One chip, running in some simulator, for one thread. A <i>sample</i> is its outputs in one {@code
 * int}: the sensed {@link Pins}, the {@link Probe} bits, and {@link #UNKNOWN}.
 */
public interface Session extends AutoCloseable {
  /** Where the {@link Probe} bits start in a sample; the sensed {@link Pins} lie below. */
  int PROBE_SHIFT = 4;

  /** Set in a sample in which some output is neither 0 nor 1. Such an output reads as 0. */
  int UNKNOWN = 1 << (PROBE_SHIFT + Probe.WIDTH);

  /** Is told of each edge, on the session's thread. */
  @FunctionalInterface
  interface Listener {
    /**
     * Some clocks have risen.
     *
     * @param clocks {@link Edges#ATE}, {@link Edges#SCAN} or both
     * @param sample the outputs from just before the edge
     */
    void edge(int clocks, int sample);
  }

  /**
   * Runs one tester cycle.
   *
   * @param driven the first channel's inputs, as for {@link Pins#cycle}
   * @param edges the clock edges of this cycle
   * @param listener is told of each
   * @return the sample from just before the tester's edge
   * @throws dev.scanwire.runtime.error.ToolException if an outside simulator fails
   */
  int cycle(int driven, Edges edges, Listener listener);

  /** {@return the chip's ports} */
  Pinout pinout();

  /**
   * Sets the inputs of another channel for the next cycle.
   *
   * @param channel from 1 up
   * @param driven as for {@link Pins#drive}
   */
  void drive(int channel, int driven);

  /**
   * Starts watching an output. Call it before the first cycle.
   *
   * @param port the name of an output of up to 64 bits
   * @return gives its value from just before the latest edge
   */
  LongSupplier output(String port);

  /** {@return whether the chip has a {@code probe} output} If not, only its pins can be watched. */
  boolean hasProbe();

  /**
   * Reads what a core's chains held at a capture. Call it from the listener, on that edge.
   *
   * @param core counted from 0
   * @param into a cube of that core's width, which is overwritten
   */
  void captured(int core, Cube into);

  /**
   * Records this chip from now on. Call it before the first cycle.
   *
   * @param waveform gets the signals that this simulator can see, and a sample before each edge
   */
  void trace(Waveform waveform);

  /** Stops the simulator, and removes its files. */
  @Override
  void close();
}
