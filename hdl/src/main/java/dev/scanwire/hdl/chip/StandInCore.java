package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.gates.CaptureGates;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.GateBlock;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.stream.Compactor;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stands in for a design: a shift register for each chain, and behind them the stream's logic, if
 * it has any. The cells also drive the logic's inputs, so it has no pins on the chip.
 */
final class StandInCore implements Core {
  private final TestStream stream;

  StandInCore(TestStream stream) {
    this.stream = stream;
  }

  static String cellsName(Chains chains, int chain) {
    return chains.count() == 1 ? "cells" : "cells_" + chain;
  }

  @Override
  public String summary() {
    if (stream.logic().isEmpty()) {
      return "No logic is attached, so a capture leaves the cells as they are.";
    }
    if (!stream.architecture().capturesIntoCells()) {
      return "The cells drive the core's inputs. A capture clocks its flip-flops, which start at 0.";
    }
    return stream.isPerClock()
        ? "The logic's response goes straight to the MISR."
        : "At a capture the cells store the logic's response.";
  }

  @Override
  public ScanPorts place(RtlModule holder, Domain scan) {
    Chains chains = stream.chains();
    // Cells whose content is fed back into the next load must start at zero.
    boolean cleared = stream.isPerClock() || !stream.architecture().capturesIntoCells();
    List<ShiftRegister> rows =
        IntStream.range(0, chains.count())
            .mapToObj(
                chain ->
                    holder.shiftRegister(
                        cellsName(chains, chain), scan, chains.length(chain), cleared))
            .toList();
    return new ScanPorts() {
      @Override
      public Expr scanOut(int chain) {
        return rows.get(chain).out();
      }

      @Override
      public void scanIn(Expr enable, int firstChain, List<? extends Expr> bits) {
        holder.when(
            enable,
            () ->
                IntStream.range(0, bits.size())
                    .forEach(i -> rows.get(firstChain + i).shift(bits.get(i))));
      }

      @Override
      public void addFunctionalPorts() {
        stream
            .logic()
            .map(Compactor.of(stream)::folded)
            .ifPresent(logic -> attach(holder, scan, logic, rows));
      }
    };
  }

  /** Adds the logic, the input {@code capture} and the output {@code response}. */
  private void attach(RtlModule m, Domain scan, Logic logic, List<ShiftRegister> rows) {
    GateBlock gates =
        logic.gates().inputs() > stream.width()
            ? sequential(m, scan, logic, rows.get(0))
            : new GateBlock(new CaptureGates(logic, stream.chains(), stream.isPerClock()), rows);
    gates.placeIn(m);
    Signal capture = m.input("capture", 1, "Take the response on this edge");
    if (!stream.isPerClock()) {
      m.when(capture, gates::load);
    }
    m.output(
        m.wire("response", capture.choose(gates.result(), Expr.of(0, Integer.SIZE))),
        "For the MISR; zero except at a capture");
  }

  /** Logic with flip-flops outside the chains, which become a row that never shifts. */
  private static GateBlock sequential(
      RtlModule m, Domain scan, Logic logic, ShiftRegister boundary) {
    ShiftRegister state =
        m.shiftRegister("flip_flops", scan, logic.gates().inputs() - boundary.length(), true);
    Chains both = Chains.of(List.of(boundary.length(), state.length()), 0, Loading.SELECTOR);
    return new GateBlock(new CaptureGates(logic, both, false), List.of(boundary, state));
  }

  @Override
  public Expr connect(RtlModule chip, Instance holder, Signal capture) {
    return stream.logic().isEmpty()
        ? Expr.of(0, Integer.SIZE)
        : holder.connect("capture", capture).output("response");
  }
}
