package dev.scanwire.cosim.flow;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** Hears what a {@link Flow} finds while it works. By default it does nothing. */
public interface FlowListener {
  /** The total of a step whose end cannot be told. */
  long UNKNOWN_TOTAL = -1;

  /** A long step. It is told how much has been done, from any thread, and closed at its end. */
  @FunctionalInterface
  interface Step extends LongConsumer, AutoCloseable {
    /**
     * Lets the step count the passes over its patterns.
     *
     * @param cubes the patterns
     * @return a view of the same patterns, which the flow then reads
     */
    default CubeSet passesOver(CubeSet cubes) {
      return cubes;
    }

    @Override
    default void close() {}
  }

  /**
   * Hears each warning once, as it arises.
   *
   * @param warning what the user should know
   */
  default void warn(Warning warning) {}

  /**
   * Hears of each file that has been read besides the pattern files that were named.
   *
   * @param file a netlist, a library or an included file
   */
  default void read(Path file) {}

  /**
   * Hears that a long step begins.
   *
   * @param name for people, with its unit if that is not patterns
   * @param total how much there is to do, or {@link #UNKNOWN_TOTAL}
   * @return what is told of its progress
   */
  default Step begin(String name, long total) {
    return done -> {};
  }
}
