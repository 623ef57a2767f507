package dev.scanwire.cosim;

import dev.scanwire.cosim.crossing.Crossings;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.monitor.Violation;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.Optional;

/**
 * Something that can run a chip. All give the same signature and cycle counts.
 *
 * <pre>{@code
 * try (Simulator icarus = new OutsideSimulator(Engine.ICARUS, null, System.err::println)) {
 *   CosimResult result = new Cosimulation(stream, ChipOptions.DEFAULTS).on(icarus).run();
 * }
 * }</pre>
 */
public interface Simulator extends AutoCloseable {
  /**
   * {@return the compiled model} It is by far the fastest, and the only one that needs no other
   * tool.
   */
  static Simulator builtin() {
    return new BuiltinSimulator();
  }

  /**
   * Powers a chip up.
   *
   * @param stream the encoded test
   * @param chip the chip's options
   * @param disturbances those to simulate
   * @return the running chip, which the caller closes
   * @throws dev.scanwire.runtime.error.InputException if this simulator cannot run it
   */
  Session start(TestStream stream, ChipOptions chip, Disturbances disturbances);

  /**
   * {@return the signals that cross between the chip's clock domains in an unsafe way, if known}
   *
   * @param stream the encoded test
   * @param chip the chip's options
   */
  default Optional<List<Violation>> crossings(TestStream stream, ChipOptions chip) {
    return Optional.of(
        Crossings.of(new FlatDesign(Chip.build(stream, chip))).violations(Violation::new));
  }

  /** Removes what it has built. */
  @Override
  default void close() {}
}
