package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.chain.Chains;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Deals one channel's bits out to several chains, which so look to the rest of the chip like one
 * chain as long as their serial form.
 *
 * <p>The MISR takes the scan-out of the chain that each bit is for. Taking all at once would let
 * errors in two chains cancel.
 */
final class ChainLoader {
  private final Chains chains;
  private final RtlModule m;
  private final Domain scan;

  /** Keeps the names of several channels' loaders apart. */
  private final String prefix;

  private final Signal shift;
  private final Signal in;
  private final Signal selected;
  private final Core.ScanPorts ports;
  private final int firstChain;

  /** The loader of one channel's chains. */
  private ChainLoader(RtlModule m, Domain scan, Chains all, int channel, Core.ScanPorts ports) {
    this.m = m;
    this.scan = scan;
    this.ports = ports;
    chains = all.group(channel);
    firstChain = all.firstChain(channel);
    prefix = channel == 0 ? "" : "channel_" + channel + "_";
    shift = m.input(Chip.numbered("shift", channel), 1, "A bit arrives on this edge");
    in = m.input(Chip.numbered("scan_in", channel), 1, "That bit");
    selected = m.register(prefix + "selected_chain", scan, Expr.bitsFor(chains.count() - 1));
  }

  /** The module that holds the core. {@code loading} describes each channel's loader. */
  static RtlModule build(Chains all, Core core, Consumer<ChainLoader> loading) {
    RtlModule m = new RtlModule("scanwire_chains", all + ".\n" + core.summary());
    Domain scan = m.domain("", "Scan clock");
    Core.ScanPorts ports = core.place(m, scan);
    for (int channel = 0; channel < all.channels(); channel++) {
      ChainLoader loader = new ChainLoader(m, scan, all, channel, ports);
      loading.accept(loader);
      Expr out = loader.ofSelected("out", chain -> ports.scanOut(loader.firstChain + chain));
      m.output(
          m.wire(Chip.numbered("scan_out", channel), out),
          "From cell 0 of the chain that the bit is for");
    }
    ports.addFunctionalPorts();
    return m;
  }

  /** This channel's chains. */
  Chains group() {
    return chains;
  }

  /** The last chain takes its bit as it arrives, so the row needs one cell less, and no pause. */
  void loadInParallel() {
    int last = chains.count() - 1;
    List<Signal> row = new ArrayList<>();
    for (int from = 0; from < last; from += Long.SIZE) {
      row.add(m.register(prefix + "row_" + row.size(), scan, Math.min(Long.SIZE, last - from)));
    }
    m.when(
        shift,
        () -> {
          selectNext();
          for (int i = 0; i < row.size(); i++) {
            row.get(i).set(row.get(i).shiftedDown(i + 1 < row.size() ? row.get(i + 1).bit(0) : in));
          }
        });
    ports.scanIn(
        m.wire(prefix + "row_full", shift.and(selected.is(last))),
        firstChain,
        IntStream.rangeClosed(0, last)
            .mapToObj(
                chain -> chain == last ? in : row.get(chain / Long.SIZE).bit(chain % Long.SIZE))
            .toList());
  }

  void loadInTurn() {
    Signal shifted = m.register(prefix + "shifted", scan, Expr.bitsFor(chains.longest() - 1));
    Expr lastCell =
        ofSelected("last_cell", chain -> Expr.of(chains.length(chain) - 1, shifted.width()));
    m.when(
            shift.and(shifted.is(lastCell)),
            () -> {
              shifted.set(0);
              selectNext();
            })
        .elseWhen(shift, () -> shifted.set(shifted.plus(1)));
    for (int chain = 0; chain < chains.count(); chain++) {
      ports.scanIn(shift.and(selected.is(chain)), firstChain + chain, List.of(in));
    }
  }

  private void selectNext() {
    selected.set(selected.is(chains.count() - 1).choose(selected.initial(), selected.plus(1)));
  }

  private Expr ofSelected(String name, IntFunction<Expr> value) {
    return Selection.of(
        m, prefix + name, selected, IntStream.range(0, chains.count()).mapToObj(value).toList());
  }
}
