package dev.scanwire.runtime.chain;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which tester channel feeds each chain, in each partition of a broadcast test.
 *
 * <p>It is immutable.
 */
public final class FanOut {
  /** Partitions times chains. Each is an input of a multiplexer on the chip. */
  public static final int MOST_CONNECTIONS = 1 << 18;

  private final int channels;
  private final int sizeBits;
  private final int[][] sources;

  /**
   * Makes a fan-out.
   *
   * @param channels 1 to {@link Chains#MOST_CHANNELS}
   * @param sizeBits the width of the chip's counter of a partition's patterns
   * @param sources for each partition, each chain's channel
   * @throws InputException if it exceeds the limits
   */
  public FanOut(int channels, int sizeBits, List<int[]> sources) {
    this.channels = channels;
    this.sizeBits = sizeBits;
    this.sources = sources.stream().map(int[]::clone).toArray(int[][]::new);
    if (channels < 1
        || channels > Chains.MOST_CHANNELS
        || sizeBits < 1
        || sizeBits >= Integer.SIZE
        || sources.isEmpty()
        || sources.stream()
            .flatMapToInt(Arrays::stream)
            .anyMatch(source -> source < 0 || source >= channels)) {
      throw new InputException(
          "a fan-out must join each chain to one of 1 to " + Chains.MOST_CHANNELS + " channels");
    }
    if ((long) partitions() * chains() > MOST_CONNECTIONS) {
      throw new InputException(
          Phrase.of(
              "%d partitions of %d chains need more than %d multiplexer inputs; give more channels, or %s search",
              partitions(), chains(), MOST_CONNECTIONS, Setting.ORDER));
    }
  }

  /** {@return the number of tester channels} */
  public int channels() {
    return channels;
  }

  /** {@return the number of chains that it feeds} */
  public int chains() {
    return sources[0].length;
  }

  /** {@return the number of partitions: groups of patterns that share one wiring} */
  public int partitions() {
    return sources.length;
  }

  /** {@return the width, in bits, of the chip's counter of a partition's patterns} */
  public int sizeBits() {
    return sizeBits;
  }

  /** {@return the tester cycles that bring a partition's size} */
  public int sizeRows() {
    return (sizeBits + channels - 1) / channels;
  }

  /**
   * {@return the channel that feeds a chain}
   *
   * @param partition from 0
   * @param chain from 0
   */
  public int source(int partition, int chain) {
    return sources[partition][chain];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FanOut that
        && channels == that.channels
        && sizeBits == that.sizeBits
        && Arrays.deepEquals(sources, that.sources);
  }

  @Override
  public int hashCode() {
    return Objects.hash(channels, sizeBits, Arrays.deepHashCode(sources));
  }

  /** All that the chip depends on. */
  @Override
  public String toString() {
    return channels + " " + sizeBits + " " + Arrays.deepToString(sources);
  }
}
