package dev.scanwire.cosim.flow;

import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.cosim.netlist.NetlistOptions;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has been set on a {@link Flow}. A null is left to the file or to a default. */
final class Choices {
  final ChainPlan chains = new ChainPlan();
  boolean withInputs = true;
  @Nullable String code;
  @Nullable String codeIfNone;
  @Nullable Objective objective;
  @Nullable Fill fill;
  @Nullable Order order;
  @Nullable Boolean diff;
  @Nullable Fold fold;
  @Nullable Path symbols;
  @Nullable Path netlist;
  NetlistOptions netlistOptions = NetlistOptions.NONE;
  ChipOptions chip = ChipOptions.DEFAULTS;
  boolean needsResponses = true;

  /** The code that is not left to be chosen. */
  Optional<String> namedCode() {
    return Optional.ofNullable(
        code == null || code.equalsIgnoreCase(Flow.AUTO) ? codeIfNone : code);
  }

  Objective goal() {
    return objective == null ? Objective.BITS : objective;
  }

  boolean treatsPatterns() {
    return fill != null || order != null || diff != null;
  }

  /** Those for a pattern file. Codes are judged with their built-in decoders. */
  Settings settings() {
    return over(goal().fill(), Order.KEEP, false);
  }

  /** For what is not set, a stream keeps what it has, as far as the code and the core can. */
  Settings settings(TestFile file, Optional<String> named) {
    TestStream stream = file.stream().orElse(null);
    if (stream == null) {
      return settings();
    }
    boolean takesDiff =
        named
            .map(name -> Combination.of(CodeSpec.parse(name)).with(Feature.DIFFERENCES).isValid())
            .orElse(true);
    return over(
        goal() == Objective.POWER ? goal().fill() : stream.fill(),
        stream.isReordered() && !chains.isNonScan(file) ? Order.SEARCH : Order.KEEP,
        stream.isDiff() && takesDiff);
  }

  private Settings over(Fill otherFill, Order otherOrder, boolean otherDiff) {
    return Settings.builder()
        .fill(fill == null ? otherFill : fill)
        .order(order == null ? otherOrder : order)
        .diff(diff == null ? otherDiff : diff)
        .chip(chip.withDecoder(DecoderSource.BUILT_IN))
        .build();
  }
}
