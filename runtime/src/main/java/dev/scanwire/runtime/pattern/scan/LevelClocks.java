package dev.scanwire.runtime.pattern.scan;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds a clock that a file neither declares nor pulses, but writes as a 0 in one vector and a 1 in
 * the next. It has a clock's name, and either alternates with every vector or rises only while the
 * other inputs stand still.
 */
final class LevelClocks {
  private static final Pattern NAME =
      Pattern.compile("(?i)(.*_)?([a-z]?clk|clock|t?ck)_?(\\d*|in?)");

  private final int clock;
  private final char[] before;
  private boolean alternates = true;
  private boolean risesAlone = true;
  private long rises;

  private LevelClocks(int clock, int pins) {
    this.clock = clock;
    before = new char[pins];
  }

  /** The design, with such clocks declared. */
  static Design declare(Design design, Tape tape) {
    if (tape.hasPulses()) {
      return design;
    }
    Set<String> clocks = new HashSet<>(design.clocks());
    for (int pin = 0; pin < design.pins().size(); pin++) {
      Design.Pin each = design.pins().get(pin);
      if (each.input() && NAME.matcher(each.name()).matches()) {
        LevelClocks watch = new LevelClocks(pin, design.pins().size());
        tape.play((drives, compares, forces) -> watch.follow(drives));
        if (watch.rises > 1 && (watch.alternates || watch.risesAlone)) {
          clocks.add(each.name());
        }
      }
    }
    return new Design(
        design.pins(),
        design.chains(),
        clocks,
        design.pulsable(),
        design.enables(),
        design.scanPins());
  }

  private void follow(Wave[] drives) {
    boolean rising = before[clock] == '0' && drives[clock].level() == '1';
    alternates &= rises == 0 || before[clock] != drives[clock].level();
    rises += rising ? 1 : 0;
    for (int pin = 0; pin < before.length; pin++) {
      risesAlone &= !rising || pin == clock || before[pin] == drives[pin].level();
      before[pin] = drives[pin].level();
    }
  }
}
