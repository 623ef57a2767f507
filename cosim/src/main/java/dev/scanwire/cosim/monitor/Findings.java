package dev.scanwire.cosim.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Keeps the first finding of each kind, since later ones mostly follow from it, and counts the
 * cycles.
 */
final class Findings {
  private final Map<Finding.Kind, Finding> first = new LinkedHashMap<>();
  private final IntSupplier pattern;

  /** The tester cycle, counted from power-up. */
  long cycle;

  /** The last cycle in which a symbol passed or a capture was made. */
  long lastProgress;

  /** {@code pattern} gives the pattern that is being loaded, or -1. */
  Findings(IntSupplier pattern) {
    this.pattern = pattern;
  }

  void report(Finding.Kind kind, List<String> signals, String detail) {
    add(new Finding(kind, cycle, pattern.getAsInt(), -1, signals, detail));
  }

  void add(Finding finding) {
    first.putIfAbsent(finding.kind(), finding);
  }

  List<Finding> all() {
    return new ArrayList<>(first.values());
  }
}
