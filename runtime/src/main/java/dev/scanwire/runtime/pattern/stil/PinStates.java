package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.Arrays;
import java.util.function.Function;

/** The waveform character of each signal. A joined signal has a second one. */
final class PinStates {
  private final Signals signals;
  private final Function<String, InputException> error;

  /** 0 where there is none. */
  private final byte[] first;

  private final byte[] second;
  private final boolean[] fixed;

  PinStates(Signals signals, Function<String, InputException> error) {
    this.signals = signals;
    this.error = error;
    first = new byte[signals.pins().size()];
    second = new byte[first.length];
    fixed = new boolean[first.length];
  }

  PinStates(PinStates other) {
    signals = other.signals;
    error = other.error;
    first = other.first.clone();
    second = other.second.clone();
    fixed = other.fixed.clone();
  }

  void set(int signal, byte character) {
    if (!fixed[signal]) {
      first[signal] = character;
      second[signal] = 0;
    } else if (character != first[signal] && character != 'N' && character != 'X') {
      throw error.apply(
          "\"%s\" is fixed at %c, but is given %c"
              .formatted(signals.nameOf(signal), (char) first[signal], (char) character));
    }
  }

  /** Sets a signal, if a character is given, and holds it there. */
  void fix(int signal, byte character) {
    if (character != 0) {
      fixed[signal] = false;
      set(signal, character);
    }
    fixed[signal] = true;
  }

  void releaseAll() {
    Arrays.fill(fixed, false);
  }

  /** Adds a character to the one that the same vector has given the signal. */
  void join(int signal, byte character) {
    byte mapped = signals.joined(signal, first[signal], character);
    if (mapped != 0) {
      set(signal, mapped);
    } else {
      second[signal] = character;
    }
  }

  /**
   * Whether a character after {@code \j} leaves an input as an earlier vector drove it. Its WFCMap
   * says so, with an entry such as {@code 0X->0}.
   */
  boolean keepsDrive(int signal, byte character) {
    return signals.pins().get(signal).input()
        && (first[signal] == '0' || first[signal] == '1')
        && second[signal] == 0
        && signals.joined(signal, first[signal], character) == first[signal];
  }

  /** The signal's wave. Of two characters with no WFCMap, one may drive and the other compare. */
  Wave wave(int signal, StilMachine machine) {
    Wave one = machine.wave(signal, first[signal]);
    if (second[signal] == 0) {
      return first[signal] == 0 ? signals.defaultWave(signal) : one;
    }
    Wave other = machine.wave(signal, second[signal]);
    boolean bothCompare = one.expected() != 'X' && other.expected() != 'X';
    if ((drives(one) && drives(other) && !one.equals(other))
        || (bothCompare && one.expected() != other.expected())) {
      throw error.apply(
          "\"%s\" joins %c with %c, which contradict each other; give them a WFCMap"
              .formatted(signals.nameOf(signal), (char) first[signal], (char) second[signal]));
    }
    Wave drive = drives(other) || one.level() == 'X' ? other : one;
    Wave compare = one.expected() != 'X' ? one : other;
    return new Wave(
        drive.level(), drive.pulses(), drive.edge(), compare.expected(), compare.strobe());
  }

  static boolean drives(Wave wave) {
    return wave.level() == '0' || wave.level() == '1';
  }
}
