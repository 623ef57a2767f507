package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.file.Spool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cycles before a file's first scan, outside the heap. They wait until it is known whether they
 * are a set-up, unrolled scans or the vectors of a test without scan.
 *
 * <p>An entry is a word for its place, a word for its repeats, and a number for each pin's wave.
 */
final class Tape {
  /** Takes a cycle; see {@link Recorder#cycle(Wave[], Wave[], boolean)}. */
  @FunctionalInterface
  interface Listener {
    void cycle(Wave[] drives, Wave[] compares, boolean forces);
  }

  private static final int WAVE_BITS = 16;
  private static final int WAVES_PER_WORD = Long.SIZE / WAVE_BITS;
  private static final int LINE_BITS = 48;

  private final Notes notes;
  private final Spool words = new Spool();
  private final List<Wave> waves = new ArrayList<>();
  private final Map<Wave, Integer> numbers = new HashMap<>();
  private final List<String> files = new ArrayList<>();
  private final int pinCount;

  /** The pin of each slot: the inputs, then the outputs. */
  private final int[] slots;

  private final int inputs;
  private final Wave[] lastWaves;
  private final int[] lastNumbers;
  private long[] entry;
  private long[] next;
  private long place;
  private long repeats;
  private boolean forces;
  private boolean pulses;

  Tape(Design design, Notes notes) {
    this.notes = notes;
    PinTracker pins = new PinTracker(design, notes);
    pinCount = design.pins().size();
    inputs = pins.inputs.length;
    slots = new int[inputs + pins.outputs.length];
    Arrays.setAll(
        slots, slot -> slot < inputs ? pins.inputs[slot].pin : pins.outputs[slot - inputs]);
    lastWaves = new Wave[slots.length];
    lastNumbers = new int[slots.length];
    entry = new long[(slots.length + WAVES_PER_WORD - 1) / WAVES_PER_WORD];
    next = entry.clone();
  }

  /** Whether any wave so far has the shape of a pulse. */
  boolean hasPulses() {
    return pulses;
  }

  @SuppressWarnings("ReferenceEquality") // It only saves a look-up.
  void add(Wave[] drives, Wave[] compares, boolean forcesInputs) {
    Arrays.fill(next, 0);
    for (int slot = 0; slot < slots.length; slot++) {
      Wave wave = (slot < inputs ? drives : compares)[slots[slot]];
      if (wave != lastWaves[slot]) {
        lastWaves[slot] = wave;
        lastNumbers[slot] = numbers.computeIfAbsent(wave, this::number);
      }
      next[slot / WAVES_PER_WORD] |=
          (long) lastNumbers[slot] << (slot % WAVES_PER_WORD * WAVE_BITS);
    }
    if (repeats == 0 || forcesInputs != forces || !Arrays.equals(next, entry)) {
      flush();
      long[] free = entry;
      entry = next;
      next = free;
      forces = forcesInputs;
      place = packed(notes.place());
    }
    repeats++;
  }

  private int number(Wave wave) {
    notes.limits.require(waves.size() + 1L, 1 << WAVE_BITS, "different waveforms");
    pulses |= wave.pulses() > 0;
    waves.add(wave);
    return waves.size() - 1;
  }

  private long packed(String text) {
    int colon = text.lastIndexOf(':');
    String file = text.substring(0, colon + 1);
    if (!files.contains(file)) {
      files.add(file);
    }
    return (long) files.indexOf(file) << LINE_BITS
        | Long.parseLong(text, colon + 1, text.length(), 10);
  }

  private void flush() {
    if (repeats > 0) {
      words.add(place);
      words.add(repeats << 1 | (forces ? 1 : 0));
      words.add(entry);
      notes.limits.require(words.size(), Limits.BITS / 32, "words of pin levels");
    }
    repeats = 0;
  }

  /** Gives every cycle in turn, each at its own place in the file. */
  void play(Listener listener) {
    flush();
    Wave[] drives = new Wave[pinCount];
    Arrays.fill(drives, Wave.NONE);
    Wave[] compares = drives.clone();
    long[] row = new long[entry.length];
    for (long at = 0; at < words.size(); at += 2 + row.length) {
      words.get(at + 2, row);
      for (int slot = 0; slot < slots.length; slot++) {
        char number = (char) (row[slot / WAVES_PER_WORD] >>> (slot % WAVES_PER_WORD * WAVE_BITS));
        (slot < inputs ? drives : compares)[slots[slot]] = waves.get(number);
      }
      long where = words.get(at);
      long count = words.get(at + 1);
      notes.at(
          files.get((int) (where >>> LINE_BITS)) + (where & (1L << LINE_BITS) - 1),
          () -> {
            for (long pass = 0; pass < count >>> 1; pass++) {
              listener.cycle(drives, compares, (count & 1) != 0);
            }
          });
    }
  }
}
