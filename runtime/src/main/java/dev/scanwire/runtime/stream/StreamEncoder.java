package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.code.broadcast.Broadcast;
import dev.scanwire.runtime.code.broadcast.BroadcastCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.order.DifferenceWalk;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.order.Ordering;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a stream from cubes: searches the order and the parameters for the smallest {@link
 * Encoding}.
 */
final class StreamEncoder {
  /** On a much larger set, only the parameters within 1% of the best on so many bits are tried. */
  private static final long SAMPLE_BITS = 1 << 21;

  private final Chains chains;

  /** The cubes in serial form, filled if the fill does not depend on the code. */
  private final CubeSet input;

  private final EncodeOptions options;
  private final Code code;

  private StreamEncoder(CubeSet cubes, EncodeOptions options, Chains chains) {
    this.chains = chains;
    SerialForm form = new SerialForm(chains);
    CubeSet serial = form.of(cubes);
    this.input = options.fill() == Fill.LOW_POWER ? serial.map(form::fillForLowPower) : serial;
    this.options = options;
    this.code = Codes.of(options.code());
  }

  static TestStream encode(CubeSet cubes, EncodeOptions options) {
    if (cubes.size() == 0) {
      throw new InputException("there are no patterns to encode");
    }
    Chains chains = options.chains(cubes.width());
    if (Codes.of(options.code()) instanceof BroadcastCode) {
      return broadcast(cubes, options, chains);
    }
    StreamEncoder encoder = new StreamEncoder(cubes, options, chains);
    if (options.ordering().isPresent()) {
      int[] order = options.ordering().get().order(cubes);
      if (order.length != cubes.size() || !Schedule.isPermutation(order)) {
        throw new IllegalArgumentException("an ordering must name each pattern once");
      }
      return encoder.smallest(order).checked(cubes, options, chains);
    }
    Encoding kept = encoder.smallest(Schedule.PLAIN);
    return (options.order() == Order.SEARCH ? encoder.reordered(kept) : kept)
        .checked(cubes, options, chains);
  }

  private static TestStream broadcast(CubeSet cubes, EncodeOptions options, Chains chains) {
    if (options.diff()) {
      throw new InputException(
          Phrase.of("broadcast has no register for the last pattern; leave out %s", Setting.DIFF));
    }
    Broadcast coded =
        Broadcast.of(
            cubes, options.code(), chains, options.fill(), options.order(), options.faults());
    boolean kept =
        IntStream.range(0, coded.order().length).allMatch(place -> coded.order()[place] == place);
    return new Encoding(
            coded.spec(),
            coded.symbols(),
            new Schedule(kept ? Schedule.PLAIN : coded.order(), Schedule.PLAIN))
        .checked(coded.cubes(), options, coded.chains());
  }

  /** Each decoder's part of the serial form. */
  private List<CubeSet> byChannel(CubeSet serial) {
    return IntStream.range(0, chains.handshakes())
        .mapToObj(channel -> serial.columns(chains.firstBit(channel), chains.firstBit(channel + 1)))
        .toList();
  }

  private Encoding reordered(Encoding kept) {
    List<Ordering> orderings = new ArrayList<>(code.orderings(kept.spec(), options.diff()));
    orderings.add(DifferenceWalk.fewestChanges());
    Encoding best =
        kept.orSmaller(
            orderings.parallelStream()
                .map(ordering -> smallest(ordering.order(input)))
                .reduce(Encoding::orSmaller)
                .orElseThrow());
    return code.refinement(best.spec())
        .filter(unused -> !options.diff())
        .map(refinement -> refined(best, refinement))
        .orElse(best);
  }

  private Encoding refined(Encoding start, Ordering refinement) {
    int[] places = refinement.order(input.select(input.size(), start.schedule()::pattern));
    return start.orSmaller(
        smallest(Arrays.stream(places).map(start.schedule()::pattern).toArray()));
  }

  private Encoding smallest(int[] order) {
    Encoding best = smallest(order, options.fill());
    // A search that is not exact may miss what the paper's rule finds.
    return options.fill() == Fill.OPTIMAL && !code.beatsPaperFill(options.code())
        ? best.orSmaller(smallest(order, Fill.PAPER))
        : best;
  }

  private Encoding smallest(int[] order, Fill fill) {
    CubeSet ordered = order.length == 0 ? input : input.select(order.length, place -> order[place]);
    CubeSet coded = options.diff() ? Differences.of(ordered, fill == Fill.OPTIMAL) : ordered;
    List<CodeSpec> specs = code.candidates(options.code(), coded);
    if (specs.size() > 1 && coded.bits() > 8 * SAMPLE_BITS) {
      List<Encoding> trials =
          trials(specs, coded.sample(SAMPLE_BITS), Schedule.PLAIN, fill).toList();
      long least = trials.stream().reduce(Encoding::orSmaller).orElseThrow().symbols().size();
      specs =
          trials.stream()
              .filter(trial -> trial.symbols().size() <= least + least / 100)
              .map(Encoding::spec)
              .toList();
    }
    return trials(specs, coded, order, fill).reduce(Encoding::orSmaller).orElseThrow();
  }

  private Stream<Encoding> trials(List<CodeSpec> specs, CubeSet coded, int[] order, Fill fill) {
    List<CubeSet> channels = byChannel(coded);
    return specs.parallelStream()
        .map(
            spec -> {
              SymbolWriter out = new SymbolWriter(code.alphabet());
              int[] steps = Schedule.PLAIN;
              long[] starts = new long[channels.size()];
              if (code instanceof PerClockCode perClock) {
                steps = perClock.encodeSteps(spec, coded, fill, out);
              } else {
                for (int channel = 0; channel < starts.length; channel++) {
                  starts[channel] = out.size();
                  code.encode(spec, channels.get(channel), fill, out);
                }
              }
              return new Encoding(
                  spec,
                  out.finish(),
                  new Schedule(order, steps, Arrays.copyOfRange(starts, 1, starts.length)));
            });
  }
}
