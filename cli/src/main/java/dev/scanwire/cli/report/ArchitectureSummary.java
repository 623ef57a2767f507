package dev.scanwire.cli.report;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** What a report says of the patterns, the chains and the channels, in each architecture. */
public final class ArchitectureSummary {
  /** What an architecture adds, given only its chains, and then given its stream. */
  private record Lines(
      BiConsumer<Report, Chains> ofChains, BiConsumer<Report, TestStream> ofStream) {}

  private ArchitectureSummary() {}

  private static Lines lines(ScanArchitecture.Kind kind) {
    return switch (kind) {
      case ONE_CHAIN -> new Lines((report, chains) -> {}, (report, stream) -> {});
      case PARALLEL, SELECTOR -> new Lines(ArchitectureSummary::lengths, (report, stream) -> {});
      case CHANNELS -> new Lines(ArchitectureSummary::lengths, ArchitectureSummary::channels);
      case INTERLEAVED -> new Lines((report, chains) -> {}, CoreSummary::describe);
      case BROADCAST -> new Lines(ArchitectureSummary::lengths, BroadcastSummary::describe);
      case NON_SCAN -> new Lines(ArchitectureSummary::boundary, (report, stream) -> {});
    };
  }

  static void describe(Report report, TestStream stream) {
    if (stream.architecture().hasOnePatternSet()) {
      Summaries.patterns(report, stream.patterns(), stream.width(), stream.careBits());
      chains(report, stream.chains());
    }
    lines(stream.architecture().kind()).ofStream.accept(report, stream);
  }

  public static void chains(Report report, Chains chains) {
    report.put("chains", chains.count()).put("channels", chains.channels());
    lines(ScanArchitecture.Kind.of(chains)).ofChains.accept(report, chains);
  }

  private static void boundary(Report report, Chains chains) {
    report.put("nonScan", true).line("core", "non-scan, behind %s", chains);
  }

  private static void lengths(Report report, Chains chains) {
    int padding = chains.serialWidth() - chains.width();
    report.put("loading", chains.loading()).put("paddingBits", padding);
    report.put(
        "chainLengths", IntStream.range(0, chains.count()).mapToObj(chains::length).toList());
    report.line(
        "chains",
        "%s%s",
        chains,
        padding == 0 ? "" : "; %,d bits of padding in each pattern".formatted(padding));
  }

  private static void channels(Report report, TestStream stream) {
    List<Long> each =
        IntStream.range(0, stream.chains().channels())
            .mapToObj(c -> stream.firstSymbol(c + 1) - stream.firstSymbol(c))
            .toList();
    report
        .put("channelSymbols", each)
        .line("channels", "%,d to %,d symbols each", Collections.min(each), Collections.max(each));
  }
}
