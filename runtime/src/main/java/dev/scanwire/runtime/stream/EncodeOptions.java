package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.code.broadcast.FaultModel;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.order.Ordering;
import dev.scanwire.runtime.stream.Combination.Feature;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How to encode a set. It is immutable: start from {@link #of}, and each {@code with} method gives
 * a changed copy.
 *
 * <pre>{@code
 * EncodeOptions options = EncodeOptions.of("golomb").withOrder(Order.SEARCH).withDiff(true);
 * TestStream stream = TestStream.encode(cubes, options);
 * }</pre>
 */
public final class EncodeOptions {
  private final CodeSpec code;
  private final Fill fill;
  private final Order order;
  private final boolean diff;
  private final @Nullable Chains chains;
  private final @Nullable Ordering ordering;

  private final @Nullable Supplier<FaultModel> faults;

  private EncodeOptions(
      CodeSpec code,
      Fill fill,
      Order order,
      boolean diff,
      @Nullable Ordering ordering,
      @Nullable Chains chains,
      @Nullable Supplier<FaultModel> faults) {
    this.code = code;
    this.fill = fill;
    this.order = order;
    this.diff = diff;
    this.chains = chains;
    this.ordering = ordering;
    this.faults = faults;
  }

  /**
   * {@return options for a code, with the optimal fill, the original order and one chain}
   *
   * @param code such as {@code tsc:l=16}; parameters left out are searched for
   * @throws InputException if there is no such code or parameter
   */
  public static EncodeOptions of(String code) {
    CodeSpec spec = CodeSpec.parse(code);
    Codes.of(spec);
    return new EncodeOptions(spec, Fill.OPTIMAL, Order.KEEP, false, null, null, null);
  }

  /**
   * Sets how the don't-cares are settled.
   *
   * @param newFill by default {@link Fill#OPTIMAL}
   * @return the changed copy
   */
  public EncodeOptions withFill(Fill newFill) {
    return new EncodeOptions(code, newFill, order, diff, ordering, chains, faults);
  }

  /**
   * Sets whether the patterns may be reordered. It undoes {@link #withOrdering}.
   *
   * @param newOrder by default {@link Order#KEEP}
   * @return the changed copy
   */
  public EncodeOptions withOrder(Order newOrder) {
    return new EncodeOptions(code, fill, newOrder, diff, null, chains, faults);
  }

  /**
   * Sets the order of the patterns, whether or not that gives fewer symbols.
   *
   * @param newOrdering must name each pattern once
   * @return the changed copy
   */
  public EncodeOptions withOrdering(Ordering newOrdering) {
    return new EncodeOptions(code, fill, Order.SEARCH, diff, newOrdering, chains, faults);
  }

  /**
   * Sets whether each pattern is coded XOR the one before.
   *
   * @param newDiff by default false
   * @return the changed copy
   * @throws InputException if the code is test-per-clock
   */
  public EncodeOptions withDiff(boolean newDiff) {
    Combination wanted = Combination.of(code).with(Feature.DIFFERENCES, newDiff);
    if (!wanted.suitsCode()) {
      wanted.require();
    }
    return new EncodeOptions(code, fill, order, newDiff, ordering, chains, faults);
  }

  /**
   * Loads several chains. A test-per-clock code joins them end to end, as its one counter.
   *
   * @param newChains as wide as the patterns
   * @return the changed copy
   */
  public EncodeOptions withChains(Chains newChains) {
    return new EncodeOptions(code, fill, order, diff, ordering, newChains, faults);
  }

  /**
   * Lets {@code broadcast} split, drop and reorder patterns, as long as no fault is lost.
   *
   * @param models gives a model for each thread
   * @return the changed copy
   */
  public EncodeOptions withFaults(Supplier<FaultModel> models) {
    return new EncodeOptions(code, fill, order, diff, ordering, chains, models);
  }

  EncodeOptions withCode(CodeSpec newCode) {
    return new EncodeOptions(newCode, fill, order, diff, ordering, chains, faults);
  }

  Optional<Supplier<FaultModel>> faults() {
    return Optional.ofNullable(faults);
  }

  /** {@return the code, whose parameters may be incomplete} */
  public CodeSpec code() {
    return code;
  }

  /** {@return how the don't-cares are settled} */
  public Fill fill() {
    return fill;
  }

  /** {@return whether the patterns may be reordered} */
  public Order order() {
    return order;
  }

  /** {@return whether each pattern is coded XOR the one before} */
  public boolean diff() {
    return diff;
  }

  Optional<Ordering> ordering() {
    return Optional.ofNullable(ordering);
  }

  /**
   * Tells whether the encoder would use the model of {@link #withFaults}.
   *
   * @param width the bits in a pattern
   * @return whether it may change the patterns, as long as no fault is lost
   */
  @Internal
  public boolean usesFaults(int width) {
    return architecture(width).usesFaults();
  }

  /** The architecture for patterns of that width. It refuses options that do not go together. */
  ScanArchitecture architecture(int width) {
    if (chains != null && chains.width() != width) {
      throw new InputException(
          "the chains have %d cells, but the patterns have %d bits"
              .formatted(chains.width(), width));
    }
    Chains wanted = chains == null ? Chains.single(width) : chains;
    Combination.of(code, wanted)
        .with(Feature.DIFFERENCES, diff)
        .with(Feature.REORDERING, order != Order.KEEP)
        .require();
    return ScanArchitecture.of(
        code, Codes.of(code) instanceof PerClockCode ? Chains.single(width) : wanted);
  }
}
