package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Decompression;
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

  private final Timing timing;

  /** Vector statements are counted from 1: the current one, and the first of the current cycle. */
  private long vectorCount;

  private long cycleStart = 1;

  /**
   * By signal, the last statement that gave it a character, and the last that took one from a call.
   */
  private final long[] givenIn;

  private final long[] substitutedIn;

  private final BitSet clocks = new BitSet();
  private PinStates state;
  private boolean stopped;
  private @Nullable WaveTable table;
  private @Nullable Arguments arguments;
  private BitSet shifted = new BitSet();
  private Phase phase = Phase.OUTSIDE;
  private boolean scanDataInCycle;
  private int depth;

  StilMachine(
      Signals signals,
      Timing timing,
      ScanStructures scan,
      Decompression decompression,
      Supplier<String> where) {
    this.signals = signals;
    this.timing = timing;
    this.where = where;
    List<Chain> chains = scan.chains.stream().map(ScanStructures.Wired::chain).toList();
    Design design =
        new Design(
            signals.pins(),
            chains,
            scan.clocks,
            timing.pulsable(),
            scan.enables,
            chains.isEmpty() ? signals.scanPins() : List.of());
    recorder = new Recorder(design, where, decompression);
    scanData = new ScanData(scan.chains, recorder, this);
    state = new PinStates(signals, this::error);
    waves = new Wave[signals.pins().size()];
    givenIn = new long[waves.length];
    substitutedIn = new long[waves.length];
    table = timing.initial();
    for (int signal = 0; signal < waves.length; signal++) {
      clocks.set(signal, design.pulsable().containsKey(signals.nameOf(signal)));
    }
  }

  Recorder recorder() {
    return recorder;
  }

  InputException error(String problem) {
    return new InputException(where.get() + ": " + problem);
  }

  /** Ends a Pattern block, and with it any Fixed statement. */
  void endPattern() {
    state.releaseAll();
  }

  void run(Statement statement) {
    if (stopped) {
      recorder.warn(
          Warning.Kind.SKIPPED_TEXT, "what follows the Stop statement never runs, and is left out");
    } else if (statement instanceof Statement.Stop) {
      stopped = true;
    } else if (statement instanceof Statement.Vector vector) {
      vector(vector);
    } else if (statement instanceof Statement.Table chosen) {
      table = timing.table(chosen.name(), this::error);
    } else if (statement instanceof Statement.Call call) {
      call(call);
    } else if (statement instanceof Statement.Shift shift) {
      shift(shift);
    } else if (statement instanceof Statement.Loop loop) {
      for (long pass = 0; pass < loop.count() && !stopped; pass++) {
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
    vectorCount++;
    for (Statement.Assignment assignment : vector.assignments()) {
      for (int i = 0; i < assignment.group().signals.length; i++) {
        assign(assignment, i, vector.effect() == Statement.Effect.FIXED);
      }
    }

    if (vector.effect() == Statement.Effect.CYCLE) {
      cycle();
      cycleStart = vectorCount + 1;
      scanDataInCycle = false;
    }
  }

  private void assign(Statement.Assignment assignment, int index, boolean fixing) {
    int signal = assignment.group().signals[index];
    byte value = assignment.data()[index];
    if (value == '#' && shifted.get(signal)) {
      scanDataInCycle = true;
      return;
    }
    boolean joins = index >= assignment.joinFrom();
    if (value == '#' || value == '%') {
      if (arguments == null) {
        throw error("# and % stand for a call's data, and cannot be used in a pattern");
      }
      Arguments.Queue queue = arguments.of(signal, assignment.group());
      value = queue == null ? 0 : queue.take(value == '#');
      value = index >= assignment.mapFrom() ? signals.mapped(signal, value) : value;
      // A bidirectional pin that is among both the inputs and the outputs keeps both its values.
      joins |= substitutedIn[signal] == vectorCount;
      substitutedIn[signal] = vectorCount;
    }
    if (fixing) {
      state.fix(signal, value);
    } else if (value != 0 && joins && givenIn[signal] == vectorCount) {
      state.join(signal, value);
    } else if (index >= assignment.joinFrom() && state.keepsDrive(signal, value)) {
      givenIn[signal] = vectorCount;
    } else if (value != 0) {
      state.set(signal, value);
      givenIn[signal] = vectorCount;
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
    return state.wave(signal, this).level();
  }

  private void cycle() {
    for (int signal = 0; signal < waves.length; signal++) {
      Design.Pin pin = signals.pins().get(signal);
      waves[signal] = pin.input() || pin.output() ? state.wave(signal, this) : Wave.NONE;
    }
    if (phase == Phase.OUTSIDE || (phase == Phase.AFTER_SHIFT && !scanDataInCycle)) {
      recorder.cycle(waves, waves, forcesInputs());
    } else if (phase == Phase.SHIFT) {
      recorder.shift(waves);
    } else if (scanDataInCycle) {
      recorder.edgeOfShift(waves);
    } else {
      recorder.beforeShift(waves, waves);
    }
  }

  private boolean forcesInputs() {
    for (int signal = 0; signal < waves.length; signal++) {
      if (givenIn[signal] >= cycleStart
          && !clocks.get(signal)
          && PinStates.drives(waves[signal])
          && waves[signal].pulses() == 0) {
        return true;
      }
    }
    return false;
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
    PinStates outerState = state;
    state = routine.procedure() ? new PinStates(state) : state;
    Arguments given = new Arguments(signals.pins(), call.arguments(), arguments, this::error);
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
