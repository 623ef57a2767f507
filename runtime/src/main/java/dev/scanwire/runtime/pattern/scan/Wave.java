package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.Internal;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the tester does on one pin in one cycle. Times are in seconds, or NaN if they are not known.
 *
 * @param level 0, 1, X, Z, or {@link #PRIOR}; for a pulse, the level on either side of it
 * @param expected 0, 1 or X
 */
@Internal
public record Wave(char level, int pulses, double edge, char expected, double strobe) {
  /** The pin keeps the level that it had. */
  public static final char PRIOR = 'P';

  /** Neither driven to a known level nor compared. */
  public static final Wave NONE = new Wave('X', 0, 0, 'X', 0);

  /** Left floating by the tester. */
  public static final Wave OFF = new Wave('Z', 0, 0, 'X', 0);

  /** A positive pulse, after the strobe of {@link #expect}. */
  public static final Wave PULSE = new Wave('0', 1, 1, 'X', 0);

  private static final double HELD = Double.NEGATIVE_INFINITY;
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})([eE][-+]?\\d{1,3})?([munpf]?)[sS]?");
  private static final List<Wave> DRIVES =
      List.of(new Wave('0', 0, 0, 'X', 0), new Wave('1', 0, 0, 'X', 0));
  private static final List<Wave> EXPECTS =
      List.of(new Wave('X', 0, 0, '0', 0), new Wave('X', 0, 0, '1', 0));

  /**
   * One step of a waveform, in the letters that STIL and WGL share: D, U, Z, N and P drive, and L
   * and H compare. Any other letter leaves the pin unknown.
   */
  public record Event(double time, char letter) {}

  public static Wave drive(int level) {
    return level == '0' || level == '1' ? DRIVES.get(level - '0') : NONE;
  }

  /** A level that is no clock edge, even if it takes a clock from its rest. */
  public static Wave held(int level) {
    return level == '0' || level == '1' ? new Wave((char) level, 0, HELD, 'X', 0) : NONE;
  }

  boolean isHeld() {
    return edge == HELD;
  }

  public static Wave expect(int level) {
    return level == '0' || level == '1' ? EXPECTS.get(level - '0') : NONE;
  }

  /** Reads a time such as {@code 45ns}; anything but a plain number gives NaN. */
  public static double time(String text) {
    Matcher time = TIME.matcher(text.replaceAll("\\s", ""));
    if (!time.matches()) {
      return Double.NaN;
    }
    int thousandths = time.group(3).isEmpty() ? 0 : 1 + "munpf".indexOf(time.group(3));
    return new BigDecimal(time.group(1) + (time.group(2) == null ? "" : time.group(2)))
        .scaleByPowerOfTen(-3 * thousandths)
        .doubleValue();
  }

  public static Wave of(List<Event> events) {
    char level = 'X';
    char expected = 'X';
    double strobe = 0;
    double firstDrive = 0;
    double firstChange = 0;
    int changes = 0;
    for (Event event : events) {
      int drive = "DUZNP".indexOf(event.letter);
      if (event.letter == 'L' || event.letter == 'H') {
        expected = event.letter == 'L' ? '0' : '1';
        strobe = event.time;
      } else if (drive >= 0 && !(event.letter == 'P' && level != 'X')) {
        char next = "01ZXP".charAt(drive);
        if (level != '0' && level != '1') {
          firstDrive = event.time;
        } else if (drive < 2 && next != level && changes++ == 0) {
          firstChange = event.time;
        }
        level = next;
      }
    }
    // A pulse may leave out its resting level at the start of the cycle.
    boolean startsWithEdge = changes % 2 == 1 && (firstDrive > 0 || Double.isNaN(firstDrive));
    return new Wave(
        level,
        (changes + (startsWithEdge ? 1 : 0)) / 2,
        startsWithEdge ? firstDrive : firstChange,
        expected,
        strobe);
  }
}
