package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.select.Component;
import dev.scanwire.hdl.synth.select.Library;
import dev.scanwire.hdl.synth.select.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The choice of a component for each unit that is built, under the clock. */
final class Timing implements Problem {
  private record Link(int unit, int line, List<Integer> feeders) {}

  private final Circuit circuit;
  private final Demand demand;
  private final long periodPs;
  private final List<Units.Unit> units;
  private final List<List<Component>> options;

  /** The uses, each after those that feed it. */
  private final List<Link> links = new ArrayList<>();

  private final Map<Net, Integer> places = new HashMap<>();

  Timing(Circuit circuit, Demand demand, Library library, long periodPs) {
    this.circuit = circuit;
    this.demand = demand;
    this.periodPs = periodPs;
    circuit.units.forgetPaths();
    units = demand.units();
    options = units.stream().map(unit -> library.options(unit.kind, periodPs)).toList();
    units.forEach(unit -> demand.uses(unit).forEach(this::place));
    long[] finish = finish(new int[units.size()]);
    for (int link = 0; link < finish.length; link++) {
      if (finish[link] > periodPs) {
        throw circuit.error(
            links.get(link).line(),
            "the operators chained here take %s, which is more than the clock's %s"
                .formatted(Component.nanoseconds(finish[link]), Component.nanoseconds(periodPs)));
      }
    }
  }

  private int place(Units.Use use) {
    if (!places.containsKey(use.result())) {
      List<Units.Use> sharing = demand.uses(use.unit());
      Stream<Net> selects =
          sharing.stream()
              .skip(Math.max(1, sharing.indexOf(use)))
              .filter(other -> Objects.equals(other.state(), use.state()))
              .map(Units.Use::select);
      List<Integer> feeders =
          Stream.concat(use.result().operands().stream(), selects)
              .flatMap(net -> circuit.units.behind(net).stream())
              .filter(feeder -> demand.bits(feeder.result()) > 0)
              .distinct()
              .toList()
              .stream()
              .map(this::place)
              .toList();
      places.put(use.result(), links.size());
      links.add(new Link(units.indexOf(use.unit()), use.line(), feeders));
    }
    return requireNonNull(places.get(use.result()));
  }

  private long[] finish(int[] choice) {
    long[] finish = new long[links.size()];
    for (int link = 0; link < finish.length; link++) {
      for (int feeder : links.get(link).feeders()) {
        finish[link] = Math.max(finish[link], finish[feeder]);
      }
      finish[link] += component(choice, links.get(link).unit()).delayPs();
    }
    return finish;
  }

  long longestChain(int[] choice) {
    return Arrays.stream(finish(choice)).max().orElse(0);
  }

  @Override
  public List<List<Component>> options() {
    return options;
  }

  @Override
  public Cost cost(int[] choice) {
    return new Cost(componentGates(choice), longestChain(choice) <= periodPs);
  }
}
