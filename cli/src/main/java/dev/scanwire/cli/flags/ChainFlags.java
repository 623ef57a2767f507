package dev.scanwire.cli.flags;

import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.runtime.chain.Loading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The chains that the decoder loads. */
public final class ChainFlags {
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

  public Flow applyTo(Flow flow) {
    flow.chains(given);
    Optional.ofNullable(loading).ifPresent(flow::loading);
    Optional.ofNullable(channels).ifPresent(flow::channels);
    return nonScan ? flow.nonScan() : flow;
  }
}
