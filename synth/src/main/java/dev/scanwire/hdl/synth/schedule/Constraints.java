package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.select.Library;
import dev.scanwire.hdl.synth.select.UnitKind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule must keep to.
 *
 * @param limits the most units of each kind that is named
 * @param library where operators get their delays and costs; without one they have neither
 * @param periodPs the longest chain of operators in a cycle
 */
public record Constraints(Map<UnitKind, Integer> limits, @Nullable Library library, long periodPs) {
  public static final long NO_CLOCK = Long.MAX_VALUE;
  public static final Constraints NONE = new Constraints(Map.of(), null, NO_CLOCK);

  public Constraints {
    limits = Map.copyOf(limits);
  }

  boolean mayCut() {
    return !limits.isEmpty() || periodPs != NO_CLOCK;
  }
}
