package dev.scanwire.runtime.chain;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chains that a cube's columns lie in. The columns are each chain's scan cells in turn, and
 * then the inputs. An input has a wrapper cell at the scan-in end of a chain; the shortest chains
 * get them, so that they add the least to the longest.
 *
 * <pre>{@code
 * Chains chains = Chains.even(cubes.width(), 8, Loading.PARALLEL).onChannels(2);
 * TestStream.encode(cubes, EncodeOptions.of("fdr").withChains(chains));
 * }</pre>
 *
 * <p>It is immutable.
 */
public final class Chains {
  /** The greatest number of chains. */
  public static final int MOST_CHAINS = 1024;

  /** The greatest number of tester channels. */
  public static final int MOST_CHANNELS = 64;

  private final List<Integer> scanCells;
  private final int inputs;
  private final Loading loading;
  private final int[] lengths;
  private final int longest;

  /** For each chain and one more: the scan cells in those before it, and the wrapper cells. */
  private final int[] cellsBefore;

  private final int[] wrappersBefore;

  /**
   * For each decoder and one more: the chains of those before it, and their bits in the serial
   * form.
   */
  private final int[] chainsBefore;

  private final int[] bitsBefore;

  /** For each chain, its decoder. */
  private final int[] decoders;

  private final boolean boundary;
  private final @Nullable FanOut fanOut;

  private Chains(List<Integer> scanCells, int inputs, Loading loading) {
    this(scanCells, inputs, loading, 1, false, null);
  }

  private Chains(
      List<Integer> scanCells,
      int inputs,
      Loading loading,
      int groups,
      boolean boundary,
      @Nullable FanOut fanOut) {
    this.boundary = boundary;
    this.fanOut = fanOut;
    this.scanCells = scanCells;
    this.inputs = inputs;
    this.loading = loading;
    lengths = scanCells.stream().mapToInt(Integer::intValue).toArray();
    PriorityQueue<Integer> shortest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingInt(chain -> lengths[chain])
                .thenComparing(chain -> chain));
    IntStream.range(0, lengths.length).forEach(shortest::add);
    for (int input = 0; input < inputs; input++) {
      int chain = shortest.remove();
      lengths[chain]++;
      shortest.add(chain);
    }
    longest = Arrays.stream(lengths).max().orElseThrow();
    cellsBefore = new int[lengths.length + 1];
    wrappersBefore = new int[lengths.length + 1];
    for (int chain = 0; chain < lengths.length; chain++) {
      cellsBefore[chain + 1] = cellsBefore[chain] + scanCells.get(chain);
      wrappersBefore[chain + 1] = wrappersBefore[chain] + lengths[chain] - scanCells.get(chain);
    }
    chainsBefore = new int[groups + 1];
    bitsBefore = new int[groups + 1];
    decoders = new int[lengths.length];
    for (int group = 0; group < groups; group++) {
      int first = chainsBefore[group];
      int end = endOfGroup(first, groups - group);
      IntSummaryStatistics own = Arrays.stream(lengths, first, end).summaryStatistics();
      long bits =
          bitsBefore[group]
              + (loading == Loading.PARALLEL ? own.getMax() * own.getCount() : own.getSum());
      chainsBefore[group + 1] = end;
      bitsBefore[group + 1] = (int) Math.min(Integer.MAX_VALUE, bits);
      Arrays.fill(decoders, first, end, group);
    }
  }

  /**
   * Takes chains for as long as that brings the group nearer to its share of the cells that are
   * left.
   */
  private int endOfGroup(int first, int groupsLeft) {
    double share = (double) Arrays.stream(lengths, first, lengths.length).sum() / groupsLeft;
    int end = first + 1;
    for (long cells = lengths[first];
        end <= lengths.length - groupsLeft && (double) cells + lengths[end] / 2.0 <= share;
        end++) {
      cells += lengths[end];
    }
    return end;
  }

  /**
   * {@return the boundary register of a core that has no scan cells: a cell for each input, which a
   * capture leaves alone}
   *
   * @param width the bits in a pattern
   */
  public static Chains boundary(int width) {
    return new Chains(List.of(width), 0, Loading.PARALLEL, 1, true, null);
  }

  /**
   * {@return the same chains in groups of neighbours, each with a decoder and a tester channel}
   *
   * @param channels the number of groups
   * @throws InputException if there are fewer chains than that
   */
  public Chains onChannels(int channels) {
    if (channels < 1 || channels > Math.min(count(), MOST_CHANNELS)) {
      throw new InputException(
          Phrase.of(
              "%s must be 1 to %d, and each needs a chain; there are %d channels for %d",
              Setting.CHANNELS, MOST_CHANNELS, channels, count()));
    }
    return new Chains(scanCells, inputs, loading, channels, boundary, null);
  }

  /**
   * {@return the same chains, which must be loaded in parallel, behind a broadcast fan-out}
   *
   * @param newFanOut one for this number of chains
   * @throws InputException if it is not, or the chains do not shift together
   */
  public Chains withFanOut(FanOut newFanOut) {
    if (newFanOut.chains() != count() || loading != Loading.PARALLEL || count() == 1) {
      throw new InputException("the fan-out is not for " + this);
    }
    return new Chains(scanCells, inputs, loading, 1, false, newFanOut);
  }

  /** {@return the broadcast network that feeds the chains, if there is one} */
  public Optional<FanOut> fanOut() {
    return Optional.ofNullable(fanOut);
  }

  /** {@return whether this is the boundary register of a core without scan cells} */
  public boolean isBoundary() {
    return boundary;
  }

  /** {@return the number of tester channels} */
  public int channels() {
    return fanOut == null ? handshakes() : fanOut.channels();
  }

  /** {@return the number of decoders, each with its own handshake} A fan-out counts as one. */
  public int handshakes() {
    return chainsBefore.length - 1;
  }

  /**
   * {@return the first chain of a decoder's group; for the decoder after the last, the count}
   *
   * @param decoder 0 to {@link #handshakes}
   */
  public int firstChain(int decoder) {
    return chainsBefore[decoder];
  }

  /**
   * {@return where a decoder's bits start in the serial form; after the last, its width}
   *
   * @param decoder 0 to {@link #handshakes}
   */
  public int firstBit(int decoder) {
    return bitsBefore[decoder];
  }

  /**
   * {@return one decoder's chains by themselves}
   *
   * @param decoder from 0
   */
  public Chains group(int decoder) {
    return handshakes() == 1
        ? this
        : of(
            Arrays.stream(lengths, firstChain(decoder), firstChain(decoder + 1)).boxed().toList(),
            0,
            loading);
  }

  private int groupSize(int chain) {
    return firstChain(decoders[chain] + 1) - firstChain(decoders[chain]);
  }

  /**
   * {@return one chain with every column in it}
   *
   * @param width the bits in a pattern
   */
  public static Chains single(int width) {
    return new Chains(List.of(width), 0, Loading.PARALLEL);
  }

  /**
   * Cuts the columns into chains whose lengths differ by at most one, the longer first.
   *
   * @param width the bits in a pattern
   * @param count the number of chains
   * @param loading how the chains are loaded
   * @return the chains
   * @throws InputException if there are too few columns, or too many chains
   */
  public static Chains even(int width, int count, Loading loading) {
    if (count < 1 || count > Math.min(width, MOST_CHAINS)) {
      throw new InputException(
          "patterns of %d bits can have 1 to %d chains, not %d"
              .formatted(width, Math.min(width, MOST_CHAINS), count));
    }
    return of(
        IntStream.range(0, count)
            .mapToObj(i -> width / count + (i < width % count ? 1 : 0))
            .toList(),
        0,
        loading);
  }

  /**
   * {@return chains of given lengths}
   *
   * @param scanCells the cells in each
   * @param inputs the number of wrapper cells to add
   * @param loading how the chains are loaded
   * @throws InputException if a chain is empty, or the chains or their padding exceed the limits
   */
  public static Chains of(List<Integer> scanCells, int inputs, Loading loading) {
    if (scanCells.isEmpty() || scanCells.size() > MOST_CHAINS) {
      throw new InputException(
          Phrase.of(
              "one decoder loads 1 to %d chains, not %d; join them with %s N",
              MOST_CHAINS, scanCells.size(), Setting.CHAINS));
    }
    long width = inputs + scanCells.stream().mapToLong(Integer::longValue).sum();
    if (Collections.min(scanCells) < 1 || inputs < 0 || width > Cube.MAX_WIDTH) {
      throw new InputException(
          "each chain needs a cell, and all together may have at most " + Cube.MAX_WIDTH);
    }
    if (scanCells.size() == 1) {
      return single((int) width);
    }
    Chains chains = new Chains(List.copyOf(scanCells), inputs, loading);
    if (loading == Loading.PARALLEL && (long) chains.longest * chains.count() > Cube.MAX_WIDTH) {
      throw new InputException(
          Phrase.of(
              "%d chains padded to %d cells are more than %d bits; use %s selector",
              chains.count(), chains.longest, Cube.MAX_WIDTH, Setting.LOADING));
    }
    return chains;
  }

  /** {@return the number of chains} */
  public int count() {
    return lengths.length;
  }

  /** {@return how one decoder's bits reach the chains} */
  public Loading loading() {
    return loading;
  }

  /** {@return each chain's cells, without the wrapper cells} */
  public List<Integer> scanCells() {
    return scanCells;
  }

  /** {@return the number of wrapper cells in all chains} */
  public int inputs() {
    return inputs;
  }

  /** {@return the number of columns in a cube} */
  public int width() {
    return cellsBefore[count()] + inputs;
  }

  /**
   * {@return the cells in a chain, with its wrapper cells}
   *
   * @param chain from 0
   */
  public int length(int chain) {
    return lengths[chain];
  }

  /** {@return the cells in the longest chain} */
  public int longest() {
    return longest;
  }

  /**
   * {@return the column that a cell holds after a load}
   *
   * @param chain from 0
   * @param cell from 0, at scan-out
   */
  public int column(int chain, int cell) {
    int own = cellsBefore[chain + 1] - cellsBefore[chain];
    return cell < own
        ? cellsBefore[chain] + cell
        : cellsBefore[count()] + wrappersBefore[chain] + cell - own;
  }

  /** {@return the bits in a pattern's serial form} */
  public int serialWidth() {
    return firstBit(handshakes());
  }

  /**
   * {@return how often a chain shifts in one load} All but the last {@link #length} bring padding.
   *
   * @param chain from 0
   */
  public int shifts(int chain) {
    return loading == Loading.PARALLEL
        ? (firstBit(decoders[chain] + 1) - firstBit(decoders[chain])) / groupSize(chain)
        : lengths[chain];
  }

  /**
   * {@return where in the serial form the bit for one of a chain's {@link #shifts} is}
   *
   * @param chain from 0
   * @param shift from 0
   */
  public int position(int chain, int shift) {
    return loading == Loading.PARALLEL
        ? firstBit(decoders[chain]) + shift * groupSize(chain) + chain - firstChain(decoders[chain])
        : cellsBefore[chain] + wrappersBefore[chain] + shift;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chains that
        && scanCells.equals(that.scanCells)
        && inputs == that.inputs
        && loading == that.loading
        && handshakes() == that.handshakes()
        && boundary == that.boundary
        && Objects.equals(fanOut, that.fanOut);
  }

  @Override
  public int hashCode() {
    return Objects.hash(scanCells, inputs, loading, handshakes(), boundary, fanOut);
  }

  /** For people: {@code 4 chains of 104 to 105 cells, loaded in parallel}. */
  @Override
  public String toString() {
    if (count() == 1) {
      return (boundary ? "a boundary register of " : "a chain of ") + longest + " cells";
    }
    int shortest = Arrays.stream(lengths).min().orElseThrow();
    return "%d chains of %s%d cells, loaded %s%s"
        .formatted(
            count(),
            shortest == longest ? "" : shortest + " to ",
            longest,
            loading == Loading.PARALLEL ? "in parallel" : "through a selector",
            channels() == 1 ? "" : " from " + channels() + " channels");
  }
}
