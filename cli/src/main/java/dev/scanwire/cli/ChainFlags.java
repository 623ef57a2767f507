package dev.scanwire.cli;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The chains that the decoder loads. */
final class ChainFlags {
  @Option(
      names = "--chains",
      paramLabel = "N",
      split = ",",
      description =
          "Cut the patterns into N even chains, or into these lengths: 120,97,200. Default: the file's own.")
  private List<Integer> given = new ArrayList<>();

  @Option(
      names = "--loading",
      paramLabel = "HOW",
      description = "How several chains are loaded: parallel (default) or selector.")
  private @Nullable Loading loading;

  @Option(
      names = "--channels",
      paramLabel = "M",
      description = "Give M groups of chains a decoder and a tester channel each. Default: 1.")
  private @Nullable Integer channels;

  @Option(
      names = "--non-scan",
      description =
          "The core has no scan cells: load a boundary register, and keep the order. Clocked vectors without scan imply it.")
  private boolean nonScan;

  boolean areGiven() {
    return !given.isEmpty() || loading != null || channels != null || nonScan;
  }

  boolean isNonScan(Source.Contents contents) {
    return nonScan || needsOrder(contents);
  }

  /** Whether the file itself is a test without scan, whose patterns build on each other. */
  static boolean needsOrder(Source.Contents contents) {
    TestStream stream = contents.stream();
    return stream != null
        ? stream.chains().isBoundary()
        : requireNonNull(contents.patterns()).isSequential();
  }

  Chains of(Source.Contents contents) {
    return of(contents, List.of());
  }

  /** {@code traced} are the lengths of a netlist's chains, for a file that has none of its own. */
  Chains of(Source.Contents contents, List<Integer> traced) {
    TestStream stream = contents.stream();
    Chains chains = cut(contents, traced);
    int count =
        channels != null
            ? channels
            : stream == null ? 1 : Math.min(chains.count(), stream.chains().handshakes());
    if (isNonScan(contents)) {
      if (!given.isEmpty() || count != 1 || !contents.layout().chains().isEmpty()) {
        throw new InputException(
            contents.name()
                + ": a non-scan core has one boundary register, and no scan chains or further channels");
      }
      return Chains.boundary(chains.width());
    }
    boolean uncut = given.isEmpty() && chains.count() == 1 && count > 1;
    return (uncut ? Chains.even(chains.width(), count, Loading.PARALLEL) : chains)
        .onChannels(count);
  }

  private Chains cut(Source.Contents contents, List<Integer> traced) {
    TestStream stream = contents.stream();
    int width = contents.cubes().width();
    Loading how =
        loading != null ? loading : stream == null ? Loading.PARALLEL : stream.chains().loading();
    if (given.size() == 1) {
      return Chains.even(width, given.get(0), how);
    }
    if (given.size() > 1) {
      long sum = given.stream().mapToLong(Integer::longValue).sum();
      if (sum != width) {
        throw new InputException(
            "%s: its patterns have %d bits, but the lengths of --chains add up to %d"
                .formatted(contents.name(), width, sum));
      }
      return Chains.of(given, 0, how);
    }
    List<Integer> own =
        stream != null
            ? stream.chains().scanCells()
            : requireNonNull(contents.patterns()).chains().stream().map(Chain::length).toList();
    own = own.isEmpty() ? traced : own;
    return own.isEmpty()
        ? Chains.single(width)
        : Chains.of(own, width - own.stream().mapToInt(Integer::intValue).sum(), how);
  }
}
