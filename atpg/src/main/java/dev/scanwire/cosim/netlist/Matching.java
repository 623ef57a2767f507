package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Matches a pattern file's chains and pins with a netlist's, and lists where they differ. */
final class Matching {
  private static final int SHOWN = 10;

  final List<ScanDesign.Column> columns = new ArrayList<>();
  final List<Integer> chainLengths = new ArrayList<>();
  final List<ScanPaths.Traced> traced = new ArrayList<>();

  /** Whether a chain's scan-in pin is not in the netlist. */
  boolean byName;

  private final Netlist netlist;
  private final Controls controls;
  private final Names<Integer> inputs = new Names<>();
  private final Names<Integer> outputs = new Names<>();
  private final Names<Integer> cells = new Names<>();
  private final List<String> differences = new ArrayList<>();

  /** {@code supplies} says whether the netlist's own columns include its supply pins. */
  Matching(Netlist netlist, Controls controls, Layout layout, boolean supplies) {
    this.netlist = netlist;
    this.controls = controls;
    for (int pin = 0; pin < netlist.inputs().size(); pin++) {
      inputs.put(netlist.inputs().get(pin), pin);
    }
    netlist.outputs().forEach(outputs::put);
    netlist.flops().forEach(flop -> cells.put(flop.name(), flop.state()));
    // An instance of a module that holds one flip-flop stands for it.
    netlist.flops().stream()
        .filter(flop -> !flop.latch() && flop.name().contains("/"))
        .forEach(
            flop ->
                cells.alias(flop.name().substring(0, flop.name().lastIndexOf('/')), flop.state()));
    if (layout.isEmpty()) {
      bindOwnColumns(supplies);
    } else {
      bind(layout);
    }
    BitSet seen = new BitSet();
    for (ScanDesign.Column column : columns) {
      if (seen.get(column.node())) {
        differences.add("\"" + netlist.sourceName(column.node()) + "\" would take two columns");
      }
      seen.set(column.node());
    }
    if (columns.isEmpty() && differences.isEmpty()) {
      throw new InputException(
          netlist.file() + ": the design has no data inputs and no flip-flops");
    }
    requireAgreement();
  }

  private void requireAgreement() {
    if (!differences.isEmpty()) {
      throw new InputException(
          netlist.file()
              + ": the patterns are not for this netlist:\n  "
              + differences.stream().limit(SHOWN).collect(Collectors.joining("\n  "))
              + (differences.size() > SHOWN
                  ? "\n  and " + (differences.size() - SHOWN) + " more differences"
                  : ""));
    }
  }

  /** An input pin; or a flip-flop, by its own name or its output's, as Atalanta has it. */
  Optional<Integer> input(String name) {
    return inputs.find(name).or(() -> cells.find(name)).or(() -> stateBehind(name));
  }

  private Optional<Integer> stateBehind(String net) {
    Gates gates = netlist.gates();
    int node = netlist.net(net).orElse(0);
    while (gates.gate(node) == Gate.BUF && gates.name(gates.sources(node)[0]) == null) {
      node = gates.sources(node)[0];
    }
    return netlist.net(net).isPresent() && netlist.flopAt(node) != null
        ? Optional.of(node)
        : Optional.empty();
  }

  /** An output pin, or any other net. */
  Optional<Integer> output(String name) {
    return outputs.find(name).or(() -> netlist.net(name).stream().boxed().findAny());
  }

  private void bindOwnColumns(boolean supplies) {
    List<ScanPaths.Traced> chains = new ScanPaths(netlist, controls).all();
    chains.forEach(this::add);
    BitSet scanIns = new BitSet();
    chains.forEach(chain -> scanIns.set(chain.scanIn()));
    for (int pin = 0; pin < netlist.inputs().size(); pin++) {
      if (controls.capture[pin] == 'X'
          && !scanIns.get(pin)
          && (supplies || !netlist.flat().supplies().get(pin))) {
        columns.add(new ScanDesign.Column(pin, false, false));
      }
    }
    if (chains.isEmpty()) {
      netlist.flops().stream()
          .filter(flop -> !flop.latch())
          .forEach(flop -> columns.add(new ScanDesign.Column(flop.state(), false, false)));
    }
  }

  private void add(ScanPaths.Traced chain) {
    traced.add(chain);
    chainLengths.add(chain.cells().size());
    for (ScanPaths.End cell : chain.cells()) {
      columns.add(
          new ScanDesign.Column(cell.node(), cell.inverted(), cell.inverted() ^ chain.inverts()));
    }
  }

  private void bind(Layout layout) {
    List<ScanDesign.Column> data = new ArrayList<>();
    for (InputPin pin : layout.inputs()) {
      Optional<Integer> node = input(pin.name());

      // A netlist from before scan insertion has no scan pins, and a .bench file no clock.
      if (pin.role() == InputPin.Role.DATA && node.isEmpty()) {
        differences.add(
            "the patterns drive \"" + pin.name() + "\", which is not an input of the netlist");
      } else if (pin.role() == InputPin.Role.DATA && layout.withInputs()) {
        data.add(new ScanDesign.Column(node.orElseThrow(), false, false));
      }
    }
    ScanPaths paths = new ScanPaths(netlist, controls);
    for (Chain chain : layout.chains()) {
      Optional<Integer> scanOut = outputs.find(chain.scanOut());
      if (scanOut.isPresent() && inputs.find(chain.scanIn()).isPresent()) {
        compare(chain, paths.from(scanOut.get(), chain.scanOut()));
      } else {
        bindByName(chain);
      }
    }
    columns.addAll(data);
  }

  private void compare(Chain chain, ScanPaths.Traced wired) {
    String name = "chain \"" + chain.name() + "\"";
    if (!inputs.find(chain.scanIn()).equals(Optional.of(wired.scanIn()))) {
      differences.add(
          "%s starts at \"%s\" in the patterns, and at \"%s\" in the netlist"
              .formatted(name, chain.scanIn(), netlist.sourceName(wired.scanIn())));
    }
    if (chain.length() != wired.cells().size()) {
      differences.add(
          "%s has %d cells in the patterns, and %d in the netlist"
              .formatted(name, chain.length(), wired.cells().size()));
    }
    for (int at = 0; at < Math.min(chain.cells().size(), wired.cells().size()); at++) {
      int node = wired.cells().get(at).node();
      if (!cells.findCell(chain.cells().get(at)).equals(Optional.of(node))) {
        differences.add(
            "%s, cell %d from scan-out: \"%s\" in the patterns, \"%s\" in the netlist"
                .formatted(name, at, chain.cells().get(at), netlist.sourceName(node)));
      }
    }
    add(wired);
  }

  private void bindByName(Chain chain) {
    byName |= inputs.find(chain.scanIn()).isEmpty();
    if (chain.cells().isEmpty()) {
      differences.add(
          "chain \"%s\" does not name its cells, and the netlist has no pins \"%s\" and \"%s\" to trace it by"
              .formatted(chain.name(), chain.scanIn(), chain.scanOut()));
    }
    chainLengths.add(chain.length());
    for (int at = 0; at < chain.cells().size(); at++) {
      Optional<Integer> node = cells.findCell(chain.cells().get(at));
      if (node.isPresent()) {
        columns.add(
            new ScanDesign.Column(node.get(), chain.loadInverted(at), chain.unloadInverted(at)));
      } else {
        differences.add(
            "the patterns load \""
                + chain.cells().get(at)
                + "\", which is not a flip-flop of the netlist");
      }
    }
  }
}
