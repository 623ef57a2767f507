package dev.scanwire.cli.flags;

import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.order.Order;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how any code is to treat the patterns. */
public final class FillFlags {
  @Option(
      names = "--fill",
      paramLabel = "FILL",
      description = "How to settle don't-cares: optimal (default), paper or low-power.")
  private @Nullable Fill fill;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description = "keep (default), or search for a better one. Never reorder a sequential test.")
  private @Nullable Order order;

  @Option(
      names = "--diff",
      description = "Code each pattern XOR the one before; the chip gets a cyclical scan register.")
  private boolean diff;

  @Option(names = "--no-diff", description = "Encode a stream of differences again without them.")
  private boolean noDiff;

  public Flow applyTo(Flow flow) {
    if (diff && noDiff) {
      throw new InputException("give --diff or --no-diff, not both");
    }
    Optional.ofNullable(fill).ifPresent(flow::fill);
    Optional.ofNullable(order).ifPresent(flow::order);
    return diff || noDiff ? flow.diff(diff) : flow;
  }
}
