package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each waveform character means on each signal, in one WaveformTable. */
final class WaveTable {
  static final int CHARACTERS = 128;

  private static final @Nullable Waveform[] UNDEFINED = new Waveform[CHARACTERS];

  final String name;

  private final Values values;

  /** Signals that were defined together share a row, which is never changed. */
  private final @Nullable Waveform[][] rows;

  WaveTable(String name, int signals, Values values) {
    this.name = name;
    this.values = values;
    rows = new Waveform[signals][];
    Arrays.fill(rows, UNDEFINED);
  }

  /** The letters that test generators use by custom, for a file that has no Timing block. */
  static WaveTable customary(int signals, Values values) {
    Waveform[] row = new Waveform[CHARACTERS];
    row['0'] = new Waveform(Wave.drive('0'));
    row['1'] = new Waveform(Wave.drive('1'));
    row['L'] = new Waveform(Wave.expect('0'));
    row['H'] = new Waveform(Wave.expect('1'));
    row['P'] = new Waveform(Wave.PULSE);
    row['T'] = new Waveform(Wave.NONE);
    row['Z'] = new Waveform(Wave.OFF);
    WaveTable table = new WaveTable("customary", signals, values);
    Arrays.fill(table.rows, row);
    return table;
  }

  void inherit(WaveTable parent) {
    System.arraycopy(parent.rows, 0, rows, 0, rows.length);
  }

  void define(int[] signals, Map<Character, Waveform> waveforms, Limits limits) {
    IdentityHashMap<@Nullable Waveform[], @Nullable Waveform[]> changed = new IdentityHashMap<>();
    for (int signal : signals) {
      @Nullable Waveform[] row = changed.get(rows[signal]);
      if (row == null) {
        limits.keep(CHARACTERS);
        row = rows[signal].clone();
        for (Map.Entry<Character, Waveform> each : waveforms.entrySet()) {
          row[each.getKey()] = each.getValue();
        }
        changed.put(rows[signal], row);
      }
      rows[signal] = row;
    }
  }

  /** The wave, or null if there is none. N, X and a signal not yet set can only mean unknown. */
  @Nullable Wave wave(int signal, int character) {
    Waveform waveform = rows[signal][character];
    if (waveform != null) {
      return waveform.wave(values);
    }
    return character == 0 || character == 'N' || character == 'X' ? Wave.NONE : null;
  }

  /** A pulse among a signal's waveforms. */
  Optional<Wave> pulse(int signal) {
    return Arrays.stream(rows[signal])
        .filter(Objects::nonNull)
        .map(waveform -> waveform.wave(values))
        .filter(wave -> wave.pulses() > 0)
        .findFirst();
  }
}
