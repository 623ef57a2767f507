package dev.scanwire.runtime.code.broadcast;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.FanOut;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolWriter;
import dev.scanwire.runtime.symbol.Symbols;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A set in the broadcast code.
 *
 * @param spec with its channels, and its algorithm if there was a fault model
 * @param chains with their fan-out
 * @param cubes what the stream must apply: the set itself, or the one that took its place
 * @param order the index among them of each pattern, in the order applied
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
@Internal
public record Broadcast(CodeSpec spec, Chains chains, CubeSet cubes, int[] order, Symbols symbols) {
  /** The fewest channels that every pattern fits with no splitting. */
  public static int leastChannels(CubeSet cubes, Chains chains) {
    CubeSet serial = new SerialForm(chains).of(cubes);
    return IntStream.range(0, serial.size())
        .parallel()
        .map(i -> ConflictGraph.of(serial.get(i), chains.count()).channels())
        .max()
        .orElse(1);
  }

  /**
   * Encodes a set for chains that are loaded in parallel.
   *
   * @param models gives a fault model for each thread; with none, no pattern is split
   * @throws InputException if the channels are too few
   */
  public static Broadcast of(
      CubeSet cubes,
      CodeSpec given,
      Chains chains,
      Fill fill,
      Order order,
      Optional<Supplier<FaultModel>> models) {

    int least = leastChannels(cubes, chains);
    int channels =
        given.has("channels") ? given.number("channels") : Math.min(least, Chains.MOST_CHANNELS);
    if (channels > chains.count()) {
      throw new InputException(
          "code %s: there are only %d chains to feed".formatted(given, chains.count()));
    }
    CodeSpec spec = given.with("channels", channels);
    if (models.isPresent()) {
      return split(cubes, spec, chains, fill, models.get());
    }
    if (spec.has("algorithm")) {
      throw new InputException(
          Phrase.of(
              "code %s: an algorithm splits patterns by their faults; give %s",
              given, Setting.NETLIST));
    }
    if (channels < least) {
      throw new InputException(
          Phrase.of(
              "code %s: with no netlist no pattern can be split, and %d chains then need channels=%d; give %s%s",
              given,
              chains.count(),
              least,
              least > Chains.MOST_CHANNELS ? "" : "that, or ",
              Setting.NETLIST));
    }
    CubeSet serial = new SerialForm(chains).of(cubes);
    List<Member> members =
        IntStream.range(0, cubes.size())
            .mapToObj(i -> Member.of(serial.get(i), chains.count(), i, i))
            .toList();
    List<Partition> partitions = Partition.all(members, channels, order == Order.SEARCH);
    int[] applied =
        partitions.stream().flatMap(p -> p.members().stream()).mapToInt(Member::parent).toArray();
    FanOut fanOut = fanOut(partitions, channels);
    return new Broadcast(
        spec, chains.withFanOut(fanOut), cubes, applied, write(partitions, fanOut, fill));
  }

  private static Broadcast split(
      CubeSet cubes, CodeSpec spec, Chains chains, Fill fill, Supplier<FaultModel> models) {
    FaultModel model = models.get();
    List<Cube> patterns = IntStream.range(0, cubes.size()).mapToObj(cubes::get).toList();
    BitSet all = new BitSet();
    all.set(0, model.faults());
    List<BitSet> faultsOf = model.detected(patterns, all);
    int channels = spec.number("channels");
    Broadcast best =
        Arrays.stream(Algorithm.values())
            .filter(
                algorithm ->
                    !spec.has("algorithm") || spec.text("algorithm").equals(algorithm.toString()))
            .parallel()
            .map(
                algorithm ->
                    filled(
                        new Splitter(
                                models.get(), patterns, faultsOf, chains, channels, fill, algorithm)
                            .run(),
                        spec.with("algorithm", algorithm),
                        chains,
                        fill))
            .reduce(
                (first, second) -> second.symbols.size() < first.symbols.size() ? second : first)
            .orElseThrow();
    // The fill detects faults too, so the new cubes are what the filled patterns need.
    CubeSet needed = model.relax(best.cubes);
    BitSet lost = new BitSet();
    faultsOf.forEach(lost::or);
    model
        .detected(IntStream.range(0, needed.size()).mapToObj(needed::get).toList(), all)
        .forEach(lost::andNot);
    if (!lost.isEmpty()) {
      throw new IllegalStateException("splitting lost " + lost.cardinality() + " faults");
    }
    return new Broadcast(best.spec, best.chains, needed, best.order, best.symbols);
  }

  private static Broadcast filled(List<Partition> found, CodeSpec spec, Chains chains, Fill fill) {
    int channels = spec.number("channels");
    // A set that detects nothing still needs a pattern to be a test.
    List<Partition> partitions =
        !found.isEmpty()
            ? found
            : List.of(
                Partition.of(
                        Member.of(new Cube(chains.serialWidth()), chains.count(), 0, 0), channels)
                    .orElseThrow());
    SerialForm form = new SerialForm(chains);
    CubeSpool loads = new CubeSpool(chains.width());
    Cube load = new Cube(chains.width());
    for (Partition partition : partitions) {
      for (Member member : partition.members()) {
        form.load(member.representative(partition.colours(), channels, fill), load);
        loads.add(load);
      }
    }
    FanOut fanOut = fanOut(partitions, channels);
    return new Broadcast(
        spec,
        chains.withFanOut(fanOut),
        loads,
        IntStream.range(0, loads.size()).toArray(),
        write(partitions, fanOut, fill));
  }

  private static FanOut fanOut(List<Partition> partitions, int channels) {
    int largest =
        partitions.stream().mapToInt(partition -> partition.members().size()).max().orElseThrow();
    return new FanOut(
        channels,
        Integer.SIZE - Integer.numberOfLeadingZeros(largest),
        partitions.stream().map(Partition::colours).toList());
  }

  private static Symbols write(List<Partition> partitions, FanOut fanOut, Fill fill) {
    SymbolWriter out = new SymbolWriter(Alphabet.BINARY);
    int channels = fanOut.channels();
    for (Partition partition : partitions) {
      for (int row = fanOut.sizeRows() - 1; row >= 0; row--) {
        for (int channel = 0; channel < channels; channel++) {
          out.field((long) partition.members().size() >>> (row * channels + channel), 1);
        }
      }
      for (Member member : partition.members()) {
        Cube sent = member.onChannels(partition.colours(), channels, fill);
        IntStream.range(0, sent.width()).forEach(at -> out.field(sent.isOne(at) ? 1 : 0, 1));
      }
    }
    return out.finish();
  }
}
