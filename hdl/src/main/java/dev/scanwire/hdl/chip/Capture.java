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
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;

/** Puts a stream's logic, if it has any, behind the scan cells of a module. */
final class Capture {
  private Capture() {}

  /** For the module's header. */
  static String summary(TestStream stream) {
    if (stream.logic().isEmpty()) {
      return "No logic is attached, so a capture leaves the cells as they are.";
    }
    if (stream.chains().isBoundary()) {
      return "The cells drive the core's inputs. A capture clocks its flip-flops, which start at 0.";
    }
    return stream.isPerClock()
        ? "The logic's response goes straight to the MISR."
        : "At a capture the cells store the logic's response.";
  }

  /** Adds the input {@code capture} and the output {@code response}. */
  static void attach(RtlModule m, TestStream stream, Domain scan, List<ShiftRegister> rows) {
    stream
        .logic()
        .ifPresent(
            logic -> {
              GateBlock gates =
                  logic.gates().inputs() > stream.width()
                      ? sequential(m, scan, logic, rows.get(0))
                      : new GateBlock(
                          new CaptureGates(logic, stream.chains(), stream.isPerClock()), rows);
              gates.placeIn(m);
              Signal capture = m.input("capture", 1, "Take the response on this edge");
              if (!stream.isPerClock()) {
                m.when(capture, gates::load);
              }
              m.output(
                  m.wire("response", capture.choose(gates.result(), Expr.of(0, Integer.SIZE))),
                  "For the MISR; zero except at a capture");
            });
  }

  /** A non-scan core, whose flip-flops are a row that never shifts. */
  private static GateBlock sequential(
      RtlModule m, Domain scan, Logic logic, ShiftRegister boundary) {
    ShiftRegister state =
        m.shiftRegister("flip_flops", scan, logic.gates().inputs() - boundary.length(), true);
    Chains both = Chains.of(List.of(boundary.length(), state.length()), 0, Loading.SELECTOR);
    return new GateBlock(new CaptureGates(logic, both, false), List.of(boundary, state));
  }

  /** Tells the chains of a capture, and gives what the output pins then add into the MISR. */
  static Expr response(TestStream stream, Instance chains, Signal capture) {
    return stream.logic().isEmpty()
        ? Expr.of(0, Integer.SIZE)
        : chains.connect("capture", capture).output("response");
  }
}
