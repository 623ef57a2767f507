package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.error.Warning;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one input has done so far, from which its role follows. */
final class InputHistory {
  private static final Pattern ENABLE_NAME =
      Pattern.compile("(?i).*(scan|scn|shift)_?en.*|(.*_)?se(_?\\d+|_?n)?");

  final String name;

  /** Its index among the design's pins. */
  final int pin;

  final boolean scanIn;

  private final boolean declaredClock;
  private final boolean declaredEnable;
  private final boolean namedEnable;
  private final boolean pulsable;

  // Where each thing first happened.
  private @Nullable String changed;
  private @Nullable String shiftedInCapture;
  private @Nullable String undriven;
  private @Nullable String pulsedInCapture;
  private @Nullable String leftRest;
  private @Nullable String movedAside;
  private @Nullable String movedInSetUp;

  private char level = 'X';
  private char resting;
  private char shiftLevel;
  private char setUpLevel = 'X';

  /** What the current pattern asks of it when it pulses or compares, and in the cycles before. */
  private char wanted = 'X';

  private char wantedEarly = 'X';
  private boolean clock;
  private boolean pulsed;

  /** It is a clock at its active level, and going there has been recorded as a pulse. */
  private boolean edgeRecorded;

  private boolean shiftClock;
  private boolean offAtCapture;
  private boolean observed;
  private boolean varies;
  private boolean driven;

  InputHistory(Design design, int pin, boolean scanIn) {
    this.pin = pin;
    this.scanIn = scanIn;
    name = design.pins().get(pin).name();
    declaredEnable = design.enables().contains(name);
    namedEnable = ENABLE_NAME.matcher(name).matches();
    clock = declaredClock = design.clocks().contains(name);
    pulsable = design.pulsable().containsKey(name);
    resting = design.pulsable().getOrDefault(name, '0');
  }

  /** Whether the file declares it as a scan enable, or names it like one. */
  boolean isCalledEnable() {
    return declaredEnable || namedEnable;
  }

  /** Whether its pulses so far have rested at the other level, as no clock's do. */
  boolean contradicts(Wave wave) {
    return pulsed && wave.pulses() > 0 && wave.level() != resting;
  }

  /**
   * Follows one cycle, and gives the pulses in it. A clock that leaves its rest starts one, unless
   * it is held there while others pulse, as a reset is.
   */
  int follow(Wave wave, boolean othersPulse) {
    char before = level;
    level = wave.level() == Wave.PRIOR ? level : wave.level();
    driven |= Step.isKnown(level);
    if (wave.pulses() > 0) {
      clock = pulsed = true;
      edgeRecorded = false;
      resting = level;
      return wave.pulses();
    }
    boolean active = clock && level == (resting ^ 1) && !othersPulse && !wave.isHeld();
    boolean edge = active && before == resting;
    edgeRecorded = edge || (active && edgeRecorded);
    return edge ? 1 : 0;
  }

  /** The level to record for the last cycle, on either side of its pulses. */
  char recorded() {
    return edgeRecorded ? resting : level;
  }

  /** Whether the last cycle gave it a level, other than that of a clock at rest. */
  boolean isStimulus() {
    return Step.isKnown(recorded()) && !((clock || pulsable) && recorded() == resting);
  }

  boolean wasDriven() {
    return driven;
  }

  void shifted(int pulses) {
    char now = level == 'Z' || scanIn ? 'X' : recorded();
    shiftClock |= pulses > 0;
    shiftLevel = shiftLevel == 0 || shiftLevel == now ? now : 'X';
  }

  boolean isShiftClock() {
    return shiftClock;
  }

  void inSetUp(char now, Notes notes) {
    if (Step.isKnown(now)) {
      if (setUpLevel == (now ^ 1) && movedInSetUp == null) {
        movedInSetUp = notes.place();
      }
      setUpLevel = now;
    }
  }

  /** Notes its level in a cycle that a cube stands for. */
  void applied(char now, Step step, Notes notes) {
    boolean known = Step.isKnown(now);
    observed |= !step.isQuiet();
    varies |= now != shiftLevel && (known || !step.isQuiet());
    if (known && now != resting && leftRest == null) {
      leftRest = notes.place();
    }
    if (known && step.isClocked()) {
      offAtCapture |= now != shiftLevel;
      if (now == shiftLevel && shiftedInCapture == null) {
        shiftedInCapture = notes.place();
      }
    }
    if (known && wanted == (now ^ 1) && changed == null) {
      changed = notes.place();
    }
    if (now == 'Z' && undriven == null) {
      undriven = notes.place();
    }
    if (known && wanted == 'X' && wantedEarly == (now ^ 1)) {
      movedAside(notes.place());
    }
    wanted = known ? now : wanted;
  }

  /** Notes a level of its own in a cycle after the load that neither pulses nor compares. */
  void forcedEarly(char now, String place) {
    if (wantedEarly == (now ^ 1) || role() == InputPin.Role.CLOCK) {
      movedAside(place);
    }
    wantedEarly = now;
  }

  /** Notes a level that the cube does not hold. */
  void movedAside(String place) {
    movedAside = movedAside == null ? place : movedAside;
  }

  void pulsedInCapture(Notes notes) {
    pulsedInCapture = pulsedInCapture == null ? notes.place() : pulsedInCapture;
  }

  void endPattern() {
    wanted = wantedEarly = 'X';
  }

  /** The level that it has in every shift and wherever it is observed, or else X. */
  char constant() {
    return observed && !varies && Step.isKnown(shiftLevel) ? shiftLevel : 'X';
  }

  InputPin.Role role() {
    if (scanIn) {
      return InputPin.Role.SCAN_IN;
    }
    if (clock || (pulsable && leftRest == null)) {
      return InputPin.Role.CLOCK;
    }
    boolean enables =
        Step.isKnown(shiftLevel) && (namedEnable || (offAtCapture && shiftedInCapture == null));
    return declaredEnable || enables ? InputPin.Role.SCAN_ENABLE : InputPin.Role.DATA;
  }

  /** Gives the pin, and notes what the cubes cannot hold of it. */
  InputPin conclude(Notes notes) {
    InputPin.Role role = role();
    String quoted = "\"" + name + "\"";
    if (role == InputPin.Role.SCAN_ENABLE) {
      notes.obstructAt(
          shiftedInCapture,
          "scan enable "
              + quoted
              + " is still on at a capture clock, as in launch on shift, and a cube cannot say so");
    } else if (role == InputPin.Role.DATA) {
      notes.obstructAt(
          changed,
          "input "
              + quoted
              + " changes between launch and capture, and a cube has one value for it");
      notes.warnAt(
          undriven,
          Warning.Kind.UNDRIVEN_INPUT,
          "some inputs are left undriven, which a cube holds as X");
    } else if (role == InputPin.Role.CLOCK) {
      notes.warnAt(
          leftRest,
          Warning.Kind.CLOCKING,
          "a clock or reset is held at its active level, and a cube cannot say so");
    }
    if (role == InputPin.Role.DATA || role == InputPin.Role.CLOCK) {
      notes.warnAt(
          movedAside,
          Warning.Kind.INPUTS_LEFT_OUT,
          "an input takes a level of its own in a cycle that neither pulses nor compares, as a reset does; a cube holds only its level at the capture");
      notes.warnAt(
          movedInSetUp,
          Warning.Kind.SET_UP,
          "the set-up before the first load moves inputs, as a reset does, and is no part of the cubes");
    }
    if (!shiftClock && !declaredClock) {
      notes.warnAt(
          pulsedInCapture,
          Warning.Kind.CLOCKING,
          quoted
              + " pulses in captures but shifts no chain; it is taken as a clock or reset, and is no part of the cubes");
    }
    return new InputPin(name, role, shiftLevel == 0 ? 'X' : shiftLevel);
  }
}
