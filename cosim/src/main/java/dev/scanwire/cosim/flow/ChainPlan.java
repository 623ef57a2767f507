package dev.scanwire.cosim.flow;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The chains that the user asks for. What is left open comes from the file, and then from the
 * netlist.
 */
final class ChainPlan {
  /** None; or one number, of even chains; or the length of each. */
  List<Integer> given = List.of();

  @Nullable Loading loading;
  @Nullable Integer channels;
  boolean nonScan;

  boolean isGiven() {
    return !given.isEmpty() || loading != null || channels != null || nonScan;
  }

  boolean isNonScan(TestFile file) {
    return nonScan || file.isSequential();
  }

  /** {@code traced} are the lengths of a netlist's chains, for a file that has none of its own. */
  Chains of(TestFile file, List<Integer> traced) {
    Optional<Chains> before = file.stream().map(TestStream::chains);
    Chains chains = cut(file, before, traced);
    int count =
        channels != null
            ? channels
            : Math.min(chains.count(), before.map(Chains::handshakes).orElse(1));
    if (isNonScan(file)) {
      Chains boundary = Chains.boundary(chains.width());
      Combination.of(boundary)
          .with(
              Feature.SCAN_CHAINS,
              !given.isEmpty() || count != 1 || !file.layout().chains().isEmpty())
          .refusal()
          .ifPresent(
              reason -> {
                throw new InputException(Phrase.of("%s: %s", file.name(), reason));
              });
      return boundary;
    }
    boolean uncut = given.isEmpty() && chains.count() == 1 && count > 1;
    return (uncut ? Chains.even(chains.width(), count, Loading.PARALLEL) : chains)
        .onChannels(count);
  }

  private Chains cut(TestFile file, Optional<Chains> before, List<Integer> traced) {
    int width = file.cubes().width();
    Loading how = loading != null ? loading : before.map(Chains::loading).orElse(Loading.PARALLEL);
    if (given.size() == 1) {
      return Chains.even(width, given.get(0), how);
    }
    if (given.size() > 1) {
      long sum = given.stream().mapToLong(Integer::longValue).sum();
      if (sum != width) {
        throw new InputException(
            Phrase.of(
                "%s: its patterns have %d bits, but the lengths of %s add up to %d",
                file.name(), width, Setting.CHAINS, sum));
      }
      return Chains.of(given, 0, how);
    }
    List<Integer> own =
        before
            .map(Chains::scanCells)
            .orElseGet(() -> file.layout().chains().stream().map(Chain::length).toList());
    own = own.isEmpty() ? traced : own;
    return own.isEmpty()
        ? Chains.single(width)
        : Chains.of(own, width - own.stream().mapToInt(Integer::intValue).sum(), how);
  }
}
