package dev.scanwire.runtime.pattern.tessent;

import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Gathers forces, measures and pulses into cycles for a {@link Recorder}. A cycle has them in that
 * order, so an event that goes back in it starts the next cycle.
 */
final class EventMachine {
  /** What a cycle is recorded as. */
  private enum Phase {
    OUTSIDE,
    BEFORE_SHIFT,
    SHIFT
  }

  private enum Stage {
    EMPTY,
    FORCED,
    MEASURED,
    PULSED
  }

  /** Within a cycle, forces are at time 0 and pulses at 1, 2 and so on. */
  private static final double STROBE = 0.5;

  private static final Wave LOW = new Wave('X', 0, 0, '0', STROBE);
  private static final Wave HIGH = new Wave('X', 0, 0, '1', STROBE);

  private final AsciiLexer in;
  private final Setup setup;
  private final Recorder recorder;

  /** By pin: a clock's off state, or 0. */
  private final char[] offStates;

  private final Wave[] drives;
  private final Wave[] compares;
  private final BitSet forced = new BitSet();
  private final BitSet pulsed = new BitSet();
  private Phase phase = Phase.OUTSIDE;
  private Stage stage = Stage.EMPTY;
  private double pulseTime;
  private int edges;
  private long work;

  EventMachine(AsciiLexer in, Setup setup, Recorder recorder) {
    this.in = in;
    this.setup = setup;
    this.recorder = recorder;
    drives = new Wave[setup.pins.size()];
    Arrays.fill(drives, Wave.NONE);
    compares = drives.clone();
    offStates = new char[drives.length];
    setup.clocks.forEach((pin, off) -> offStates[pin] = off);
    restClocks();
  }

  /** Takes every clock back to its off state. */
  void restClocks() {
    setup.clocks.forEach((pin, off) -> drives[pin] = Wave.drive(off));
  }

  /** Forces a pin. If a clock is {@code held} at its active level, that is not taken as a pulse. */
  void force(int pin, char level, boolean held) {
    if (stage.compareTo(Stage.FORCED) > 0 || forced.get(pin)) {
      endCycle();
    }
    stage = Stage.FORCED;
    forced.set(pin);
    boolean active = held && level == (offStates[pin] ^ 1);
    drives[pin] = level == 'Z' ? Wave.OFF : active ? Wave.held(level) : Wave.drive(level);
  }

  void measure(int pin, char level) {
    if (stage == Stage.PULSED || compares[pin].expected() != 'X') {
      endCycle();
    }
    stage = Stage.MEASURED;
    compares[pin] = level == '0' ? LOW : level == '1' ? HIGH : Wave.NONE;
  }

  void pulse(int pin, double time) {
    if (offStates[pin] == 0) {
      throw in.error(
          "\"" + setup.pins.get(pin).name() + "\" is pulsed, but is not declared as a clock");
    }
    if (pulsed.get(pin)) {
      endCycle();
    }
    edges += stage != Stage.PULSED || time != pulseTime ? 1 : 0;
    stage = Stage.PULSED;
    pulseTime = time;
    pulsed.set(pin);
    drives[pin] = new Wave(offStates[pin], 1, edges, 'X', 0);
  }

  /** Whether no event waits for the end of its cycle. */
  boolean isIdle() {
    return stage == Stage.EMPTY;
  }

  /** Records the events so far, if there are any. */
  void endCycle() {
    if (stage == Stage.EMPTY) {
      return;
    }
    switch (phase) {
      case OUTSIDE -> recorder.cycle(drives, compares);
      case BEFORE_SHIFT -> recorder.beforeShift(drives, compares);
      case SHIFT -> recorder.shift(drives);
    }
    pulsed.stream().forEach(pin -> drives[pin] = Wave.drive(offStates[pin]));
    Arrays.fill(compares, Wave.NONE);
    forced.clear();
    pulsed.clear();
    edges = 0;
    stage = Stage.EMPTY;
  }

  /** Runs a procedure that takes no scan data. */
  void run(Procedure procedure, int count) {
    work = 0;
    repeat(procedure, count, 0);
  }

  /**
   * Runs load or unload procedures up to and including their shifts. The data is the caller's to
   * give, before it calls {@link #leaveScan}.
   */
  void enterScan(List<Procedure> procedures) {
    work = 0;
    for (Procedure procedure : procedures) {
      long shifts = 0;
      phase = Phase.BEFORE_SHIFT;
      for (Procedure.Event event : procedure.events().subList(0, afterShifts(procedure))) {
        if (isShift(event) && event instanceof Procedure.Apply apply) {
          endCycle();
          phase = Phase.SHIFT;
          repeat(setup.procedure(apply.name()), 1, 1);
          shifts += apply.count();
        } else {
          take(event, procedure, 0);
        }
      }
      int longest = setup.groupOf(procedure).longest();
      if (shifts != longest) {
        throw in.error(
            "procedure \"%s\" shifts %d times, but its longest chain has %d cells"
                .formatted(procedure.name(), shifts, longest));
      }
    }
    phase = Phase.OUTSIDE;
  }

  /** Runs what those procedures do after their shifts. */
  void leaveScan(List<Procedure> procedures) {
    for (Procedure procedure : procedures) {
      List<Procedure.Event> events = procedure.events();
      events
          .subList(afterShifts(procedure), events.size())
          .forEach(event -> take(event, procedure, 0));
      endCycle();
    }
  }

  private boolean isShift(Procedure.Event event) {
    return event instanceof Procedure.Apply apply
        && setup.procedure(apply.name()).type().equals("shift");
  }

  private int afterShifts(Procedure procedure) {
    int end = procedure.events().size();
    while (end > 0 && !isShift(procedure.events().get(end - 1))) {
      end--;
    }
    return end;
  }

  private void repeat(Procedure procedure, int count, int depth) {
    in.limits.require(depth, Limits.NESTING, "levels of nesting");
    endCycle();
    for (int pass = 0; pass < count; pass++) {
      work += (procedure.events().size() + 1L) * (drives.length + 16);
      in.limits.require(work, Limits.EXPANSION, "pin and cell values in one loop or call");
      procedure.events().forEach(event -> take(event, procedure, depth));
      endCycle();
    }
  }

  private void take(Procedure.Event event, Procedure procedure, int depth) {
    if (event instanceof Procedure.Force force) {
      take(force);
    } else if (event instanceof Procedure.Pulse pulse) {
      pulse(pulse.pin(), pulse.time());
    } else if (event instanceof Procedure.Expect expect) {
      measure(expect.pin(), expect.level());
    } else if (event instanceof Procedure.Apply apply) {
      repeat(setup.procedure(apply.name()), apply.count(), depth + 1);
    } else if (phase != Phase.SHIFT) {
      throw in.error(
          "procedure \""
              + procedure.name()
              + "\" shifts outside a load or an unload, which is not supported; write the patterns without skewed loads");
    }
  }

  /** A procedure writes a pulse as two forces. */
  private void take(Procedure.Force force) {
    int pin = force.pin();
    if (force.returns() && force.level() == (offStates[pin] ^ 1)) {
      pulse(pin, force.time());
    } else if (!pulsed.get(pin) || force.level() != offStates[pin]) {
      force(pin, force.level(), true);
    }
  }
}
