package dev.scanwire.runtime.pattern.wgl;

import dev.scanwire.runtime.pattern.scan.BitRow;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** One pattern block: its columns, and its rows, which are run as they are read. */
final class PatternBlock {
  private record Column(int signal, boolean input) {}

  private record Transfer(int chain, long state, boolean load) {}

  private sealed interface Row {
    /** The pin and cell values that it stands for. */
    long cost();
  }

  /** A vector, or a scan if it has transfers. */
  private record Vector(TimePlate plate, String states, List<Transfer> transfers, long cost)
      implements Row {}

  private record Loop(long count, List<Row> body, long cost) implements Row {}

  private static final int CYCLE_COST = 16;

  private final WglReader file;
  private final WglLexer in;
  private final Recorder recorder;
  private final List<Column> columns = new ArrayList<>();
  private final Wave[] drives;
  private final Wave[] compares;

  PatternBlock(WglReader file, WglLexer in, Recorder recorder, List<Design.Pin> pins) {
    this.file = file;
    this.in = in;
    this.recorder = recorder;
    drives = new Wave[pins.size()];
    Arrays.fill(drives, Wave.NONE);
    compares = drives.clone();
    in.name();
    in.expect("(");
    do {
      int[] signals = file.signals.resolve(in.reference());
      String side = in.accept(":") ? in.name().toUpperCase(Locale.ROOT) : "";
      for (int signal : signals) {
        Design.Pin pin = pins.get(signal);
        if (side.isEmpty() ? pin.input() == pin.output() : !side.matches("[IO]")) {
          throw in.error("the column of \"" + pin.name() + "\" needs a direction, :I or :O");
        }
        columns.add(new Column(signal, side.isEmpty() ? pin.input() : side.equals("I")));
      }
      in.limits.require(columns.size(), 2L * Limits.SIGNALS, "columns");
    } while (in.accept(","));
    in.expect(")");
  }

  void readAndRun() {
    while (!in.accept("end")) {
      long mark = in.limits.kept();
      run(row(1));
      in.limits.release(mark);
    }
  }

  private Row row(int depth) {
    in.limits.require(depth, Limits.NESTING, "levels of nesting");
    if (in.accept("repeat")) {
      long count = in.number();
      return loop(count, List.of(row(depth + 1)));
    }
    if (in.accept("loop")) {
      String label = in.name();
      long count = label.matches("\\d{1,18}") ? Long.parseLong(label) : in.number();
      List<Row> body = new ArrayList<>();
      while (!in.accept("end")) {
        body.add(row(depth + 1));
      }
      in.accept(label);
      return loop(count, body);
    }
    if (in.at("call")) {
      throw in.error("call is not supported; write the patterns without subroutines");
    }
    boolean scan = in.accept("scan");
    if (!scan && !in.accept("vector")) {
      throw in.unexpected("vector, scan, loop, repeat or end");
    }
    return vector(scan);
  }

  private Row loop(long count, List<Row> body) {
    return new Loop(
        count,
        body,
        bounded(bounded(count) * bounded(1 + body.stream().mapToLong(Row::cost).sum())));
  }

  private long bounded(long cost) {
    in.limits.require(cost, Limits.EXPANSION, "pin and cell values in one loop");
    return cost;
  }

  private Row vector(boolean scan) {
    in.expect("(");
    String plate = "";
    while (!in.accept(")")) {
      plate = in.next();
    }
    in.expect(":=");
    in.expect("[");
    StringBuilder states = new StringBuilder();
    in.states(
        ']',
        state ->
            in.limits.require(
                states.append((char) state).length(), 2L * Limits.SIGNALS, "columns"));
    if (states.length() != columns.size()) {
      throw in.error(
          "the pattern has %d columns, but this vector has %d"
              .formatted(columns.size(), states.length()));
    }
    List<Transfer> transfers = new ArrayList<>();
    long cost = (long) CYCLE_COST + drives.length + columns.size();
    while (scan && (in.accept(",") || transfers.isEmpty())) {
      Transfer transfer = transfer();
      transfers.add(transfer);
      cost += file.chains.all().get(transfer.chain).length();
    }
    in.expect(";");
    in.limits.keep(64L + states.length());
    return new Vector(file.plate(plate), states.toString(), transfers, cost);
  }

  private Transfer transfer() {
    boolean load = in.accept("input");
    if (!load && !in.accept("output")) {
      throw in.unexpected("input or output");
    }
    in.expect("[");
    int chain = file.chains.indexOf(in.name());
    in.expect(":");
    long state = file.states.locate(in.name());
    in.expect("]");
    in.limits.keep(0);
    return new Transfer(chain, state, load);
  }

  private void run(Row row) {
    if (row instanceof Loop loop) {
      for (long pass = 0; pass < loop.count; pass++) {
        loop.body.forEach(this::run);
      }
    } else if (row instanceof Vector vector) {
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        Wave wave = vector.plate.wave(column.signal, column.input, vector.states.charAt(i));
        if (wave == null) {
          throw in.error(
              "the timeplate has no track for \"" + file.signals.nameOf(column.signal) + "\"");
        }
        (column.input ? drives : compares)[column.signal] = wave;
      }
      if (vector.transfers.isEmpty()) {
        recorder.cycle(drives, compares);
      } else {
        scan(vector.transfers);
      }
    }
  }

  private void scan(List<Transfer> transfers) {
    BitSet moved = new BitSet();
    BitSet seen = new BitSet();
    transfers.forEach(transfer -> moved.set(transfer.chain));
    recorder.shift(drives);
    recorder.scan(moved);
    for (Transfer transfer : transfers) {
      int key = 2 * transfer.chain + (transfer.load ? 1 : 0);
      if (seen.get(key)) {
        throw in.error(
            "this scan gives chain \""
                + file.chains.all().get(transfer.chain).name()
                + "\" two states");
      }
      seen.set(key);
      BitRow levels =
          file.chains.pinLevels(transfer.chain, file.states, transfer.state, transfer.load);
      if (transfer.load) {
        recorder.load(transfer.chain, levels, true);
      } else {
        recorder.unload(transfer.chain, levels);
      }
    }
  }
}
