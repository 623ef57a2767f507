package dev.scanwire.cosim.compare;

import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.area.Area;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What is the same for every code that is tried.
 *
 * @param fill how the don't-cares are settled
 * @param order whether the patterns may be reordered
 * @param diff whether each pattern is coded XOR the one before
 * @param chip the chip's options
 * @param chains as wide as the patterns; empty for one chain
 */
public record Settings(
    Fill fill, Order order, boolean diff, ChipOptions chip, Optional<Chains> chains) {
  /**
   * Settings for one chain.
   *
   * @param fill how the don't-cares are settled
   * @param order whether the patterns may be reordered
   * @param diff whether each pattern is coded XOR the one before
   * @param chip the chip's options
   */
  public Settings(Fill fill, Order order, boolean diff, ChipOptions chip) {
    this(fill, order, diff, chip, Optional.empty());
  }

  /**
   * {@return these settings with other chains}
   *
   * @param newChains as wide as the patterns
   */
  public Settings withChains(Chains newChains) {
    return toBuilder().chains(newChains).build();
  }

  /**
   * {@return the options for one code}
   *
   * @param code such as {@code golomb:m=4}
   * @throws InputException if there is no such code, or it cannot have these settings
   */
  public EncodeOptions options(String code) {
    EncodeOptions options = EncodeOptions.of(code).withFill(fill).withOrder(order).withDiff(diff);
    return chains.map(options::withChains).orElse(options);
  }

  /** Whether a code can have these settings. */
  boolean admits(String spec) {
    CodeSpec code = CodeSpec.parse(spec);
    Combination wanted =
        chains.map(shape -> Combination.of(code, shape)).orElseGet(() -> Combination.of(code));
    return TestPort.of(chip).addTo(wanted).with(Feature.DIFFERENCES, diff).suitsCode();
  }

  /** All the hardware that a stream's code adds to a chip, but for the symbol buffer. */
  Area area(TestStream stream, Function<RtlModule, Area> measure) {
    Area decoder =
        IntStream.range(0, stream.chains().handshakes())
            .mapToObj(channel -> measure.apply(Chip.decoder(stream, chip, channel)))
            .reduce((a, b) -> new Area(a.flipFlops() + b.flipFlops(), a.gates() + b.gates()))
            .orElseThrow();
    int cells = stream.chains().serialWidth();
    // Each cell of the cyclical scan register has an enable, and one gate adds the difference.
    return stream.isDiff() && stream.architecture().capturesIntoCells()
        ? new Area(decoder.flipFlops() + cells, decoder.gates() + cells + 1)
        : decoder;
  }

  /** The test time of a stream that the co-simulation must pass. */
  long ateCycles(TestStream stream) {
    CosimResult result = new Cosimulation(stream, chip).run();
    if (!result.passed()) {
      throw new IllegalStateException(
          stream.code() + " failed on a sound chip: " + result.findings());
    }
    return result.test().measurement().ateCycles();
  }

  /**
   * {@return these settings for a chip with no planted flaw, the built-in decoder, and a run
   * counter that is wide enough}
   *
   * @param stream the one whose runs it must count
   */
  public Settings sound(TestStream stream) {
    int counterBits = Math.max(chip.counterBits(), stream.counterBits());
    return toBuilder()
        .chip(
            chip.toBuilder()
                .counterBits(counterBits)
                .flaws(Set.of())
                .decoder(DecoderSource.BUILT_IN)
                .build())
        .build();
  }

  /**
   * Starts a builder. Prefer it to a constructor, since later versions add fields.
   *
   * @return a builder with the defaults
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Starts a changed copy.
   *
   * @return a builder with these values
   */
  public Builder toBuilder() {
    Builder copy = builder();
    copy.fill = fill;
    copy.order = order;
    copy.diff = diff;
    copy.chip = chip;
    copy.chains = chains;
    return copy;
  }

  /** Collects the values of {@link Settings}. For one thread. */
  public static final class Builder {
    private Fill fill = Fill.OPTIMAL;
    private Order order = Order.KEEP;
    private boolean diff;
    private ChipOptions chip = ChipOptions.DEFAULTS;
    private Optional<Chains> chains = Optional.empty();

    private Builder() {}

    /**
     * Sets how don't-cares are settled.
     *
     * @param value by default for the fewest symbols
     * @return this builder
     */
    public Builder fill(Fill value) {
      fill = value;
      return this;
    }

    /**
     * Sets whether the patterns may be reordered.
     *
     * @param value by default they keep their order
     * @return this builder
     */
    public Builder order(Order value) {
      order = value;
      return this;
    }

    /**
     * Sets whether each pattern is coded XOR the one before.
     *
     * @param value by default false
     * @return this builder
     */
    public Builder diff(boolean value) {
      diff = value;
      return this;
    }

    /**
     * Sets the chip that times and areas are for.
     *
     * @param value by default {@link ChipOptions#DEFAULTS}
     * @return this builder
     */
    public Builder chip(ChipOptions value) {
      chip = value;
      return this;
    }

    /**
     * Sets the chains.
     *
     * @param value as wide as the patterns; by default one chain
     * @return this builder
     */
    public Builder chains(Chains value) {
      chains = Optional.of(value);
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     */
    public Settings build() {
      return new Settings(fill, order, diff, chip, chains);
    }
  }
}
