package dev.scanwire.hdl.decoder;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.StateMachine;
import dev.scanwire.runtime.code.run.GroupOrder;
import java.util.List;

/**
 * After Chandra and Chakrabarty, "Frequency-Directed Run-Length (FDR) Codes with Application to
 * System-on-a-Chip Test Data Compression", section 4; and the two codes that give FDR words to runs
 * of either value.
 *
 * <p>A 1 followed by the tail's bits is the word's length plus 2. So one counter is enough: the
 * tail is shifted in behind a 1, and counted down.
 */
final class FdrDecoder {
  private enum State {
    PREFIX,
    TAIL,
    RUN
  }

  private final DecoderPorts d;
  private final RtlModule m;
  private final StateMachine<State> state;
  private final Signal count;

  private FdrDecoder(DecoderPorts d) {
    this.d = d;
    this.m = d.module;
    this.state = new StateMachine<>(m, "state", d.scan, State.class);
    this.count = m.register("count", d.scan, Expr.of(1, d.counterBits));
  }

  /** Plain FDR, which codes runs of zeros. */
  static void describe(DecoderPorts d) {
    FdrDecoder decoder = new FdrDecoder(d);
    decoder.readWord(Expr.TRUE, GroupOrder.of(d.spec).listed());
    decoder.emitRun(Expr.FALSE, 0, () -> {});
  }

  /** The paper on the alternating code adds a toggle flip-flop and an XOR gate. */
  static void describeAlternating(DecoderPorts d) {
    FdrDecoder decoder = new FdrDecoder(d);
    Signal value = d.module.register("run_value", d.scan, 1);
    decoder.readWord(Expr.TRUE, List.of());
    decoder.emitRun(value, 0, () -> value.set(value.not()));
  }

  /**
   * A symbol before each word names the value, and the run is one bit longer than the word says.
   */
  static void describeExtended(DecoderPorts d) {
    FdrDecoder decoder = new FdrDecoder(d);
    Signal value = d.module.register("run_value", d.scan, 1);
    Signal named = d.module.register("value_known", d.scan, 1);
    d.onSymbol(
        named.not(),
        () -> {
          value.set(d.bit());
          named.set(1);
        });
    decoder.readWord(named, List.of());
    decoder.emitRun(value, 1, () -> named.set(0));
  }

  /** The shortest prefixes stand for the {@code listed} groups, and the others for their own. */
  private void readWord(Expr mayStart, List<Integer> listed) {
    int mostOnes = Math.max(d.counterBits - 2, listed.size() - 1);
    Signal ones = m.register("prefix_ones", d.scan, Expr.bitsFor(mostOnes));
    d.onSymbol(
        state.is(State.PREFIX).and(mayStart),
        () ->
            m.when(d.bit(), () -> ones.set(ones.plus(1)))
                .otherwise(
                    () -> {
                      state.goTo(State.TAIL);
                      for (int prefix = 0; prefix < listed.size(); prefix++) {
                        int natural = listed.get(prefix) - 1;
                        if (natural != prefix) {
                          m.when(ones.is(prefix), () -> ones.set(natural));
                        }
                      }
                    }));
    d.onSymbol(
        state.is(State.TAIL),
        () -> {
          count.set(count.shiftedUp(d.bit()));
          m.when(ones.is(0), () -> state.goTo(State.RUN)).otherwise(() -> ones.set(ones.minus(1)));
        });
  }

  /** Gives the run and its opposite bit, and leaves 1 in the counter for the next word. */
  private void emitRun(Expr value, int extraBits, Runnable atEnd) {
    Signal runEnds = m.wire("run_ends", count.is(2 - extraBits));
    state.in(
        State.RUN,
        () -> {
          d.emit(runEnds.xor(value));
          m.when(extraBits == 0 ? Expr.TRUE : runEnds.not(), () -> count.set(count.minus(1)));
          m.when(
              runEnds,
              () -> {
                state.goTo(State.PREFIX);
                atEnd.run();
              });
        });
  }
}
