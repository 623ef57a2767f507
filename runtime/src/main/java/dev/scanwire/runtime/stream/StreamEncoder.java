package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.DifferenceWalk;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.order.Ordering;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a stream from cubes: searches the order and the parameters for the smallest {@link
 * Encoding}.
 */
final class StreamEncoder {
  /** On a much larger set, only the parameters within 1% of the best on so many bits are tried. */
  private static final long SAMPLE_BITS = 1 << 21;

  private final ScanArchitecture architecture;

  /** The cubes in serial form, filled if the fill does not depend on the code. */
  private final CubeSet input;

  private final EncodeOptions options;
  private final Code code;

  private StreamEncoder(CubeSet cubes, EncodeOptions options, ScanArchitecture architecture) {
    this.architecture = architecture;
    SerialForm form = new SerialForm(architecture.chains);
    CubeSet serial = form.of(cubes);
    this.input = options.fill() == Fill.LOW_POWER ? serial.map(form::fillForLowPower) : serial;
    this.options = options;
    this.code = Codes.of(options.code());
  }

  static TestStream encode(CubeSet cubes, EncodeOptions options, ScanArchitecture architecture) {
    StreamEncoder encoder = new StreamEncoder(cubes, options, architecture);
    if (options.ordering().isPresent()) {
      int[] order = options.ordering().get().order(cubes);
      if (order.length != cubes.size() || !Schedule.isPermutation(order)) {
        throw new IllegalArgumentException("an ordering must name each pattern once");
      }
      return encoder.smallest(order).checked(cubes, options);
    }
    Encoding kept = encoder.smallest(Schedule.PLAIN);
    return (options.order() == Order.SEARCH ? encoder.reordered(kept) : kept)
        .checked(cubes, options);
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

    ScanArchitecture.Encoder encoder = architecture.encoder(coded);
    return specs.parallelStream()
        .map(
            spec -> {
              SymbolWriter out = new SymbolWriter(code.alphabet());
              if (code instanceof PerClockCode perClock) {
                int[] steps = perClock.encodeSteps(spec, coded, fill, out);
                return new Encoding(spec, architecture, out.finish(), new Schedule(order, steps));
              }
              ScanArchitecture written = encoder.write(spec, fill, out);
              return new Encoding(spec, written, out.finish(), new Schedule(order, Schedule.PLAIN));
            });
  }
}
