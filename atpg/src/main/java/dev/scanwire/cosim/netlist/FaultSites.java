package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The names of the places where a netlist can be stuck: {@code NET} for a whole net, and {@code
 * NET->READER} for one of its branches. The reader is the flip-flop, the output pin or the net that
 * the branch leads to. A second branch to one reader is {@code NET->READER#2}.
 */
final class FaultSites {
  private static final String ARROW = "->";

  private final Netlist netlist;
  private final Gates gates;

  /** The pins that read node {@code n} start at {@code readers[firstReader[n]]}. */
  private final int[] firstReader;

  private final int[] readers;

  /** By pin: its gate. */
  private final int[] owners;

  /** The unnamed nodes at which a flip-flop, an output pin or a black box reads. */
  private final Map<Integer, String> ends = new HashMap<>();

  /** By node, once it has been asked for: the pins of its branches under each of their names. */
  private final Map<Integer, Map<String, Integer>> branches = new HashMap<>();

  private final Map<Integer, String> names = new HashMap<>();

  FaultSites(Netlist netlist) {
    this.netlist = netlist;
    gates = netlist.gates();
    owners = new int[gates.firstPin(gates.size())];
    firstReader = new int[gates.size() + 1];
    for (int node = 0; node < gates.size(); node++) {
      Arrays.fill(owners, gates.firstPin(node), gates.firstPin(node + 1), node);
    }
    IntStream.range(0, owners.length).forEach(pin -> firstReader[gates.source(pin) + 1]++);
    Arrays.parallelPrefix(firstReader, Integer::sum);
    readers = new int[owners.length];
    int[] next = firstReader.clone();
    IntStream.range(0, owners.length).forEach(pin -> readers[next[gates.source(pin)]++] = pin);
    netlist.outputs().forEach((name, node) -> ends.put(node, name));
    ends.putAll(netlist.flat().sinks());
    for (Flop flop : netlist.flops()) {
      IntStream.of(flop.held(), flop.next(), flop.clock())
          .forEach(node -> ends.put(node, flop.name()));
    }
  }

  /** The name of the branch at a gate's input pin, which must read a named net. */
  synchronized String branchName(int pin) {
    branches(gates.source(pin));
    return gates.name(gates.source(pin)) + ARROW + names.get(pin);
  }

  /**
   * The gates' input pins that a site's fault holds.
   *
   * @throws InputException if there is no such site
   */
  IntStream pins(String site) {
    OptionalInt whole = netlist.net(site);
    if (whole.isPresent()) {
      return readersOf(whole.getAsInt());
    }
    for (int at = site.indexOf(ARROW); at >= 0; at = site.indexOf(ARROW, at + 1)) {
      OptionalInt net = netlist.net(site.substring(0, at));
      if (net.isPresent()) {
        Map<String, Integer> known = branches(net.getAsInt());
        Integer pin = known.get(site.substring(at + ARROW.length()));
        if (pin == null) {
          throw new InputException(
              "%s: there is no branch \"%s\"; that net goes to %s"
                  .formatted(netlist.file(), site, Names.some(known.keySet())));
        }
        return IntStream.of(pin);
      }
    }
    throw new InputException(netlist.file() + ": there is no net \"" + site + "\"");
  }

  private IntStream readersOf(int node) {
    return Arrays.stream(readers, firstReader[node], firstReader[node + 1]);
  }

  private Map<String, Integer> branches(int node) {
    return branches.computeIfAbsent(
        node,
        unused -> {
          Map<String, Integer> pins = new LinkedHashMap<>();
          Map<String, Integer> counts = new HashMap<>();
          // What a flip-flop keeps is no branch that a user would name, so it comes last.
          Flop own = netlist.flopAt(node);
          for (int pin :
              readersOf(node)
                  .boxed()
                  .sorted(Comparator.comparing(pin -> own != null && owners[pin] == own.held()))
                  .toList()) {
            for (String reader : reached(owners[pin])) {
              int count = counts.merge(reader, 1, Integer::sum);
              String name = count == 1 ? reader : reader + "#" + count;
              pins.put(name, pin);
              names.putIfAbsent(pin, name);
            }
          }
          return pins;
        });
  }

  /** The first names that a gate's output comes to, with those of flip-flops and pins ahead. */
  private Set<String> reached(int start) {
    Set<String> last = new LinkedHashSet<>();
    Set<String> nets = new LinkedHashSet<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      int node = pending.remove();
      String name = gates.name(node);
      if (name != null) {
        nets.add(name);
      } else if (seen.add(node)) {
        Optional.ofNullable(ends.get(node)).ifPresent(last::add);
        readersOf(node).forEach(pin -> pending.add(owners[pin]));
      }
    }
    last.addAll(nets);
    return last.isEmpty() ? Set.of("nothing") : last;
  }
}
