package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs statements as a tester would, and tells a {@link Recorder} what happens on the pins. */
final class StilMachine {
  /** Where a cycle stands in a scan. */
  private enum Phase {
    OUTSIDE,
    BEFORE_SHIFT,
    SHIFT,
    AFTER_SHIFT
  }

  private final Signals signals;
  private final Recorder recorder;
  private final ScanData scanData;
  private final Supplier<String> where;
  private final Limits limits = new Limits(this::error);
  private final Wave[] waves;

  /** The waveform character of each signal, or 0 before it has one. */
  private byte[] state;

  private BitSet fixed = new BitSet();
  private @Nullable WaveTable table;
  private @Nullable Arguments arguments;
  private BitSet shifted = new BitSet();
  private Phase phase = Phase.OUTSIDE;
  private boolean scanDataInCycle;
  private int depth;

  StilMachine(Signals signals, Timing timing, ScanStructures scan, Supplier<String> where) {
    this.signals = signals;
    this.where = where;
    List<Chain> chains = scan.chains.stream().map(ScanStructures.Wired::chain).toList();
    recorder =
        new Recorder(
            new Design(signals.pins(), chains, scan.clocks, timing.pulsable(), scan.enables),
            where);
    scanData = new ScanData(scan.chains, recorder, this);
    state = new byte[signals.pins().size()];
    waves = new Wave[state.length];
    table = timing.initial();
  }

  Recorder recorder() {
    return recorder;
  }

  InputException error(String problem) {
    return new InputException(where.get() + ": " + problem);
  }

  /** Ends a Pattern block, and with it any Fixed statement. */
  void endPattern() {
    fixed.clear();
  }

  void run(Statement statement) {
    if (statement instanceof Statement.Vector vector) {
      vector(vector);
    } else if (statement instanceof Statement.Table chosen) {
      table = chosen.table();
    } else if (statement instanceof Statement.Call call) {
      call(call);
    } else if (statement instanceof Statement.Shift shift) {
      shift(shift);
    } else if (statement instanceof Statement.Loop loop) {
      for (long pass = 0; pass < loop.count(); pass++) {
        runAll(loop.body());
      }
    }
  }

  private void runAll(List<Statement> body) {
    limits.require(++depth, Limits.NESTING, "levels of nesting");
    body.forEach(this::run);
    depth--;
  }

  private void vector(Statement.Vector vector) {
    for (Statement.Assignment assignment : vector.assignments()) {
      int[] group = assignment.group().signals;
      for (int i = 0; i < group.length; i++) {
        assign(group[i], assignment.data()[i], vector.effect() == Statement.Effect.FIXED);
      }
    }
    if (vector.effect() == Statement.Effect.CYCLE) {
      cycle();
      scanDataInCycle = false;
    }
  }

  private void assign(int signal, byte written, boolean fixing) {
    byte value = written;
    if (written == '#' && shifted.get(signal)) {
      scanDataInCycle = true;
      return;
    }
    if (written == '#' || written == '%') {
      if (arguments == null) {
        throw error("# and % stand for a call's data, and cannot be used in a pattern");
      }
      Arguments.Queue queue = arguments.of(signal);
      value = queue == null ? 0 : queue.take(written == '#');
    }
    if (value != 0 && (fixing || !fixed.get(signal))) {
      state[signal] = value;
    } else if (value != 0 && value != state[signal] && value != 'N' && value != 'X') {
      throw error(
          "\"%s\" is fixed at %c, but is given %c"
              .formatted(signals.nameOf(signal), (char) state[signal], (char) value));
    }
    if (fixing) {
      fixed.set(signal);
    }
  }

  Wave wave(int signal, byte character) {
    if (table == null) {
      throw error("no waveform table is chosen; put a W statement before the first vector");
    }
    Wave wave = table.wave(signal, character);
    if (wave == null) {
      throw error(
          "'%c' means nothing for \"%s\" in the waveform table \"%s\""
              .formatted((char) character, signals.nameOf(signal), table.name));
    }
    return wave;
  }

  /** The level that a pin shifts in when it is given no data. */
  char heldLevel(int signal) {
    return wave(signal, state[signal]).level();
  }

  private void cycle() {
    for (int signal = 0; signal < state.length; signal++) {
      Design.Pin pin = signals.pins().get(signal);
      waves[signal] = pin.input() || pin.output() ? wave(signal, state[signal]) : Wave.NONE;
    }
    if (phase == Phase.OUTSIDE || (phase == Phase.AFTER_SHIFT && !scanDataInCycle)) {
      recorder.cycle(waves, waves);
    } else if (phase == Phase.SHIFT) {
      recorder.shift(waves);
    } else if (scanDataInCycle) {
      recorder.edgeOfShift(waves);
    } else {
      recorder.beforeShift(waves, waves);
    }
  }

  private void shift(Statement.Shift shift) {
    boolean first = phase == Phase.BEFORE_SHIFT;
    phase = Phase.SHIFT;
    runAll(shift.body());
    if (first) {
      scanData.transfer(shifted, requireNonNull(arguments));
    }
    phase = Phase.AFTER_SHIFT;
  }

  private void call(Statement.Call call) {
    Statement.Routine routine = call.routine();
    Arguments outerArguments = arguments;
    WaveTable outerTable = table;
    byte[] outerState = routine.procedure() ? state.clone() : state;
    BitSet outerFixed = fixed;
    fixed = (BitSet) fixed.clone();
    Arguments given =
        new Arguments(
            state.length,
            call.arguments(),
            arguments,
            signal -> error("this call gives \"" + signals.nameOf(signal) + "\" data twice"));
    arguments = given;
    if (routine.shifted().isEmpty()) {
      runAll(routine.body());
    } else {
      scan(routine);
    }
    given
        .leftOver()
        .ifPresent(
            signal -> {
              throw error(
                  "\"%s\" does not use all the data that this call gives \"%s\""
                      .formatted(routine.name(), signals.nameOf(signal)));
            });
    arguments = outerArguments;
    if (routine.procedure()) {
      state = outerState;
      table = outerTable;
      fixed = outerFixed;
    }
  }

  private void scan(Statement.Routine routine) {
    if (phase != Phase.OUTSIDE) {
      throw error(
          "\""
              + routine.name()
              + "\" shifts in the middle of another scan, which is not supported");
    }
    shifted = routine.shifted();
    shifted.stream()
        .filter(
            signal -> !scanData.isScanPin(signal) && requireNonNull(arguments).of(signal) != null)
        .findFirst()
        .ifPresent(
            signal -> {
              throw error(
                  "\""
                      + signals.nameOf(signal)
                      + "\" takes data in a Shift, but is no chain's scan pin; declare its chain in ScanStructures");
            });
    phase = Phase.BEFORE_SHIFT;
    runAll(routine.body());
    phase = Phase.OUTSIDE;
    shifted = new BitSet();
  }
}
