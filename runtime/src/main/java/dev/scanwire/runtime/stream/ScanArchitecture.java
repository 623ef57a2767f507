package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.broadcast.BroadcastCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.runtime.text.Labels;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * How a test gets from the tester's channels into the scan cells. An architecture owns the layout
 * of a stream's bits and its sections of the stream file.
 *
 * <p>Ask for the property that you need, such as {@link #handshakes}. Code that does so also works
 * with the architectures of later versions.
 *
 * <pre>{@code
 * ScanArchitecture architecture = StreamFile.read(Path.of("b15.scw")).architecture();
 * if (architecture.channels() > tester.abilities().channels()) {
 *   System.err.println(architecture + " needs a larger tester");
 * }
 * }</pre>
 *
 * <p>It is immutable, and any thread may use it.
 */
public abstract sealed class ScanArchitecture
    permits OneChainScan,
        ParallelScan,
        SelectorScan,
        ChannelScan,
        InterleavedScan,
        BroadcastScan,
        NonScan {
  /** The names of the architectures. Later versions add to them. */
  public enum Kind {
    /** One decoder shifts one chain. */
    ONE_CHAIN,
    /** One decoder collects a bit for each chain, and then all chains shift together. */
    PARALLEL,
    /** One decoder shifts one chain after another. */
    SELECTOR,
    /** Each group of chains has its own channel, handshake and decoder. */
    CHANNELS,
    /** Several cores take turns on one channel. */
    INTERLEAVED,
    /** A fan-out network feeds all chains from a few channels, with no decoder. */
    BROADCAST,
    /** One decoder shifts the boundary register of a core that has no scan cells. */
    NON_SCAN;

    /** The architecture that a code and chains ask for, whether or not it is valid. */
    static Kind of(CodeSpec code, Chains chains) {
      return code.name().equals(BroadcastCode.NAME) ? BROADCAST : of(chains);
    }

    /**
     * The architecture that chains have under a code that asks for none of its own.
     *
     * @param chains those of one core
     * @return its kind
     */
    @Internal
    public static Kind of(Chains chains) {
      if (chains.fanOut().isPresent()) {
        return BROADCAST;
      }
      if (chains.count() == 1) {
        return chains.isBoundary() ? NON_SCAN : ONE_CHAIN;
      }
      if (chains.handshakes() > 1) {
        return CHANNELS;
      }
      return chains.loading() == Loading.PARALLEL ? PARALLEL : SELECTOR;
    }

    /** The name in lower case, such as {@code one-chain}. */
    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  private final Kind kind;
  final Chains chains;

  ScanArchitecture(Kind kind, Chains chains) {
    this.kind = kind;
    this.chains = chains;
  }

  /** The architecture of one core, before its symbols have been encoded or read. */
  static ScanArchitecture of(CodeSpec code, Chains chains) {
    return switch (Kind.of(code, chains)) {
      case ONE_CHAIN -> new OneChainScan(chains);
      case PARALLEL -> new ParallelScan(chains);
      case SELECTOR -> new SelectorScan(chains);
      case CHANNELS -> new ChannelScan(chains);
      case BROADCAST -> new BroadcastScan(chains);
      case NON_SCAN -> new NonScan(chains);
      case INTERLEAVED -> throw new AssertionError("it is made of cores, not of chains");
    };
  }

  /**
   * Names the architecture, for a report or for an exhaustive switch.
   *
   * @return its kind
   */
  public final Kind kind() {
    return kind;
  }

  /**
   * Counts the tester's data pins.
   *
   * @return 1 to {@link Chains#MOST_CHANNELS}
   */
  public final int channels() {
    return chains.channels();
  }

  /**
   * Counts the pairs of {@code in_valid} and {@code en} pins. Each has a symbol buffer on the chip.
   *
   * @return {@link #channels} if each channel has its own pair, and otherwise 1
   */
  public final int handshakes() {
    return chains.handshakes();
  }

  /**
   * Tells whether there are several channels that stall independently.
   *
   * @return false for one channel, and for channels that share a handshake
   */
  public boolean hasHandshakePerChannel() {
    return false;
  }

  /**
   * Counts the symbols that pass together in one handshake.
   *
   * @return 1, unless channels share the handshake
   */
  public final int symbolsPerTransfer() {
    return channels() / handshakes();
  }

  /**
   * Counts the bits that one handshake's chains take in a scan cycle.
   *
   * @return 1 behind a serial decoder
   */
  public int bitsPerScanCycle() {
    return 1;
  }

  /**
   * Counts the scan cycles that shift one pattern in.
   *
   * @param handshake from 0 to {@link #handshakes} - 1
   * @return the cycles for that handshake's chains, with padding and without stalls
   */
  public final int scanCyclesPerLoad(int handshake) {
    return (chains.firstBit(handshake + 1) - chains.firstBit(handshake)) / bitsPerScanCycle();
  }

  /**
   * Tells whether a single decoder takes all the symbols and gives all the loads.
   *
   * @return whether the stream is one sequence of code words, as in the code's paper
   */
  public boolean hasOneDecoder() {
    return true;
  }

  /**
   * Tells whether the stream has one set of patterns of one width, as {@link TestStream#cubes} and
   * {@link TestStream#loads} need.
   *
   * @return false if only each of {@link TestStream#parts} has one
   */
  public boolean hasOnePatternSet() {
    return true;
  }

  /**
   * Tells whether a capture overwrites the cells. Cells that keep their load need no cyclical scan
   * register to decode differences.
   *
   * @return true for scan cells, and false for cells that only drive a core's inputs
   */
  public boolean capturesIntoCells() {
    return true;
  }

  /**
   * Tells whether the core keeps state from one pattern to the next.
   *
   * @return whether the patterns are a sequence, whose order must be kept
   */
  public boolean isSequential() {
    return false;
  }

  /**
   * Names a core, for a message.
   *
   * @param part an index into {@link TestStream#parts}
   * @return its name, or nothing for the only core of a chip
   */
  public Optional<String> coreName(int part) {
    return Optional.empty();
  }

  /**
   * The 32-bit word that the tester sends in set-up to run the whole test.
   *
   * @param captures the stream's
   * @return the capture count, unless the symbols carry the counts
   */
  @Internal
  public long setupWord(long captures) {
    return captures;
  }

  /**
   * The text that a chip's identity word hashes. Silicon holds that hash, so the text never
   * changes.
   *
   * @return all that the chip's shape depends on
   */
  @Internal
  public String identityText() {
    return chains.loading() + " " + chains.scanCells() + " " + chains.inputs();
  }

  /**
   * Counts the scan cycles in which the busiest decoder shifts.
   *
   * @param stream the one that has this architecture
   * @return the cycles of the whole test
   */
  @Internal
  public long busiestScanCycles(TestStream stream) {
    return stream.scanBits() / bitsPerScanCycle();
  }

  /** For people: {@code 4 chains of 104 to 105 cells, loaded in parallel}. */
  @Override
  public String toString() {
    return chains.toString();
  }

  // What follows is the layout of bits. These defaults are for one decoder on one channel.

  /** See {@link EncodeOptions#usesFaults}. */
  boolean usesFaults() {
    return false;
  }

  /** Encodes a set, with options that {@link Combination} has accepted. */
  TestStream encode(CubeSet cubes, EncodeOptions options) {
    return StreamEncoder.encode(cubes, options, this);
  }

  /** Writes one set's symbols. It is called for each spec that is tried, from several threads. */
  @FunctionalInterface
  interface Encoder {
    /** Gives the architecture that can read the symbols back. */
    ScanArchitecture write(CodeSpec code, Fill fill, SymbolWriter out);
  }

  /** The encoder of a set in serial form. */
  Encoder encoder(CubeSet serial) {
    return (code, fill, out) -> {
      Codes.of(code).encode(code, serial, fill, out);
      return this;
    };
  }

  /** The software decoder of loads in serial form, from a reader for each handshake. */
  Decoder decoder(CodeSpec code, List<SymbolReader> readers) {
    return Codes.ofComplete(code).decoder(code, chains.serialWidth(), readers.get(0));
  }

  /** See {@link TestStream#firstSymbol}. */
  long firstSymbol(int handshake, Symbols symbols) {
    return handshake == 0 ? 0 : symbols.size();
  }

  /** Refuses logic of another width. A sequential core's has further inputs, for its flip-flops. */
  final void requireFit(Logic logic) {
    int inputs = logic.gates().inputs();
    if (isSequential() ? inputs < chains.width() : inputs != chains.width()) {
      throw new IllegalArgumentException(
          "the stream has " + chains.width() + " columns, but the logic has " + inputs);
    }
  }

  void requireOnePatternSet() {}

  /** See {@link TestStream#cores}. */
  List<CoreTest> cores() {
    return List.of();
  }

  /** See {@link TestStream#parts}. */
  List<TestStream> parts(TestStream whole) {
    return List.of(whole);
  }

  /** The same architecture, with each of its {@link #cores} stripped. */
  ScanArchitecture stripped() {
    return this;
  }

  /** Writes the sections that say what the chip is like. */
  abstract void writeShape(SectionWriter file) throws IOException;

  /** Writes the sections that say whose symbols are where. */
  void writeIndex(SectionWriter file) throws IOException {}

  /**
   * Reads and checks its sections, beyond those that gave the chains, for a stream of so many
   * symbols.
   */
  ScanArchitecture read(SectionReader file, long symbols) throws IOException {
    return this;
  }
}
