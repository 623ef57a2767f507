package dev.scanwire.hdl.decoder;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Selection;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.StateMachine;
import dev.scanwire.runtime.chain.FanOut;
import java.util.ArrayList;
import java.util.List;

/**
 * The broadcast code's decoder, after section 3.7 of Ali's thesis: a multiplexer for each chain, a
 * counter of the partitions that selects, and a counter of the patterns left in the partition.
 */
public final class FanOutNetwork {
  private enum State {
    SIZE,
    ROWS
  }

  private FanOutNetwork() {}

  /**
   * Describes the network.
   *
   * @param fanOut which channel feeds each chain, in each partition
   * @return a module that gives a bit for every chain at once, in the outputs {@code row_0} and up,
   *     64 to each
   */
  public static RtlModule build(FanOut fanOut) {
    RtlModule m =
        new RtlModule(
            "scanwire_decoder",
            "Feeds %d chains from %d channels, in %d partitions.\n"
                    .formatted(fanOut.chains(), fanOut.channels(), fanOut.partitions())
                + "It is made for ONE set of patterns: another set needs another fan-out.");
    Domain scan = m.domain("", "Scan clock");
    Signal symbols = m.input("symbol", fanOut.channels(), "The oldest symbol of each channel");
    Signal available = m.input("available", 1, "There are symbols");
    Signal ready = m.input("ready", 1, "Low holds the decoder, as during a capture");
    Signal capture = m.input("capture", 1, "A pattern has been loaded");
    StateMachine<State> state = new StateMachine<>(m, "state", scan, State.class);
    Signal partition = m.register("partition", scan, Expr.bitsFor(fanOut.partitions() - 1));
    Signal left = m.register("patterns_left", scan, fanOut.sizeBits());
    Signal sizeRow = m.register("size_row", scan, Expr.bitsFor(fanOut.sizeRows() - 1));
    Signal take =
        m.output(m.wire("take", ready.and(available)), "The symbols are used on this edge");
    Signal valid =
        m.output(
            m.wire("valid", take.and(state.is(State.ROWS))),
            "The chains shift the row in on this edge");
    m.when(
        take.and(state.is(State.SIZE)),
        () -> {
          left.set(
              fanOut.sizeRows() == 1
                  ? symbols.resize(left.width())
                  : Expr.concat(left.bits(0, left.width() - symbols.width()), symbols));
          m.when(
                  sizeRow.is(fanOut.sizeRows() - 1),
                  () -> {
                    sizeRow.set(0);
                    state.goTo(State.ROWS);
                  })
              .otherwise(() -> sizeRow.set(sizeRow.plus(1)));
        });
    m.when(
        capture,
        () -> {
          left.set(left.minus(1));
          m.when(
              left.is(1),
              () -> {
                partition.set(partition.plus(1));
                state.goTo(State.SIZE);
              });
        });
    Signal levels = m.wire("levels", valid.choose(symbols, Expr.of(0, symbols.width())));
    List<Expr> words = Selection.words(multiplexers(m, fanOut, partition, levels));
    for (int word = 0; word < words.size(); word++) {
      m.output(
          m.wire("row_" + word, words.get(word)),
          "For the chains from " + word * Long.SIZE + " up; zeros unless valid");
    }
    return m;
  }

  private static List<Expr> multiplexers(
      RtlModule m, FanOut fanOut, Signal partition, Signal levels) {
    int bits = Expr.bitsFor(fanOut.channels() - 1);
    List<Expr> row = new ArrayList<>();
    while (row.size() < fanOut.chains()) {
      int first = row.size();
      int count = Math.min(Long.SIZE / bits, fanOut.chains() - first);
      List<Expr> settings = new ArrayList<>();
      while (settings.size() < fanOut.partitions()) {
        long packed = 0;
        for (int i = 0; i < count; i++) {
          packed |= (long) fanOut.source(settings.size(), first + i) << (i * bits);
        }
        settings.add(Expr.of(packed, count * bits));
      }
      String name = "sources_from_" + first;
      Signal sources = m.wire(name, Selection.of(m, name, partition, settings));
      for (int i = 0; i < count; i++) {
        row.add(
            m.wire("for_chain_" + row.size(), levels.shiftRight(sources.bits(i * bits, bits)))
                .bit(0));
      }
    }
    return row;
  }
}
