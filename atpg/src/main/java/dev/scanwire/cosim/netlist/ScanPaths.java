package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Traces the paths that are open while a netlist shifts. */
final class ScanPaths {
  /** An input pin or a state that a net repeats, or inverts. */
  record End(int node, boolean inverted) {
    /** The level there that gives the net a value. */
    char level(boolean one) {
      return one ^ inverted ? '1' : '0';
    }
  }

  /**
   * A chain as it is wired.
   *
   * @param scanOut the pin, or empty if the chain reaches none
   * @param cells from scan-out to scan-in; each is inverted if it holds the opposite of the level
   *     that was shifted in for it
   * @param inverts whether the scan-out pin shows the opposite of what went in
   */
  record Traced(int scanIn, String scanOut, List<End> cells, boolean inverts) {}

  private final Netlist netlist;
  private final char[] levels;

  ScanPaths(Netlist netlist, Controls controls) {
    this.netlist = netlist;
    levels = Levels.atRest(netlist, controls.shift);
  }

  /** Follows a net back for as long as only one input of each gate is not constant. */
  static Optional<End> back(Netlist netlist, int net, char[] levels, boolean throughLatches) {
    Gates gates = netlist.gates();
    boolean inverted = false;
    int node = net;
    for (int steps = 0; steps <= gates.size() && levels[node] == 'X'; steps++) {
      Flop flop = netlist.flopAt(node);
      if (flop != null && flop.latch() && throughLatches) {
        node = flop.next();
        continue;
      }
      if (node < gates.inputs()) {
        return Optional.of(new End(node, inverted));
      }
      int open = -1;
      for (int source : gates.sources(node)) {
        if (levels[source] == 'X' && open >= 0) {
          return Optional.empty();
        }
        open = levels[source] == 'X' ? source : open;
        inverted ^= levels[source] == '1' && gates.gate(node).isParity();
      }
      if (open < 0) {
        break;
      }
      inverted ^= gates.gate(node).inverts();
      node = open;
    }
    return Optional.empty();
  }

  /**
   * The chain that ends at a net.
   *
   * @throws InputException if it does not lead back to an input pin
   */
  Traced from(int net, String scanOut) {
    String name = scanOut.isEmpty() ? netlist.sourceName(net) : scanOut;
    List<End> cells = new ArrayList<>();
    boolean odd = false;
    int at = net;
    while (true) {
      Optional<End> end = back(netlist, at, levels, true);
      if (end.isEmpty() || cells.size() > netlist.flops().size()) {
        String last =
            cells.isEmpty() ? name : netlist.sourceName(cells.get(cells.size() - 1).node());
        throw new InputException(
            Phrase.of(
                "%s: the scan chain that ends at \"%s\" cannot be traced back from \"%s\", after %d cells: no single path is open there during a shift%s",
                netlist.file(), name, last, cells.size(), blockers(at)));
      }
      odd ^= end.get().inverted();
      Flop flop = netlist.flopAt(end.get().node());
      if (flop == null) {
        boolean inverts = odd;
        cells.replaceAll(cell -> new End(cell.node(), cell.inverted() ^ inverts));
        return new Traced(end.get().node(), scanOut, cells, inverts);
      }
      cells.add(new End(flop.state(), odd));
      at = flop.next();
    }
  }

  /** Every chain of scan flip-flops, in the order of the scan-in pins. */
  List<Traced> all() {
    List<Flop> scan =
        netlist.flops().stream()
            .filter(flop -> flop.scanEnable() != Flop.NONE && levels[flop.scanEnable()] != '0')
            .toList();
    BitSet feeding = new BitSet();
    scan.forEach(
        flop -> back(netlist, flop.next(), levels, true).ifPresent(end -> feeding.set(end.node())));
    Map<Integer, String> pins = new HashMap<>();
    netlist
        .outputs()
        .forEach(
            (name, net) ->
                back(netlist, net, levels, true)
                    .ifPresent(end -> pins.putIfAbsent(end.node(), name)));
    return scan.stream()
        .filter(flop -> !feeding.get(flop.state()))
        .map(
            flop -> {
              String pin = pins.getOrDefault(flop.state(), "");
              return from(netlist.outputs().getOrDefault(pin, flop.state()), pin);
            })
        .sorted(Comparator.comparingInt(Traced::scanIn))
        .toList();
  }

  /**
   * For a message: what keeps the cell that stores a net, or the gates before a pin, from shifting.
   */
  private Phrase blockers(int net) {
    int[] controls =
        netlist.flops().stream()
            .filter(flop -> flop.next() == net)
            .flatMapToInt(
                flop ->
                    flop.controls()
                        .filter(control -> control != flop.clock() && levels[control] == 'X'))
            .toArray();
    BitSet cone =
        netlist.cone(
            controls.length == 0 ? IntStream.of(net) : Arrays.stream(controls),
            node -> levels[node] == 'X');
    List<String> unknown =
        cone.stream()
            .filter(netlist.flat().unknowns()::containsKey)
            .mapToObj(netlist::unknownCause)
            .toList();
    List<String> pins =
        cone.stream()
            .takeWhile(node -> node < netlist.inputs().size())
            .mapToObj(netlist::sourceName)
            .toList();
    if (controls.length > 0 && !unknown.isEmpty()) {
      return Phrase.of(", since %s", Names.first(unknown));
    }
    return pins.isEmpty()
        ? Phrase.of("")
        : Phrase.of(
            "; if %s sets a test mode, hold it with %s", Names.some(pins), Setting.CONSTRAINT);
  }
}
