package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One character's events. Their times are worked out late, once the PatternExec has been read. */
final class Waveform {
  /** An event; its label is empty if it has none. */
  record Event(String label, String time, char letter) {}

  /** Times are rounded to attoseconds, so that equal sums are equal. */
  private static final double STEPS_PER_SECOND = 1e18;

  private final List<Event> events;
  private @Nullable Wave wave;

  Waveform(List<Event> events) {
    this.events = events;
  }

  Waveform(Wave wave) {
    this(List.of());
    this.wave = wave;
  }

  List<Event> events() {
    return events;
  }

  Wave wave(Values values) {
    if (wave == null) {
      Map<String, Double> labels = new HashMap<>();
      List<Wave.Event> timed = new ArrayList<>();
      for (Event event : events) {
        double time =
            Math.rint(values.evaluate(event.time, labels) * STEPS_PER_SECOND) / STEPS_PER_SECOND;
        labels.put("@", time);
        labels.put(event.label, time);
        timed.add(new Wave.Event(time, event.letter));
      }
      wave = Wave.of(timed);
    }
    return wave;
  }
}
