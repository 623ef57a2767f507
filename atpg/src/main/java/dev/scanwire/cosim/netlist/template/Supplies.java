package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.logic.Gate;
import java.util.Optional;
import java.util.regex.Pattern;

/** Power, ground and well pins, known by the names that libraries and layouts give them. */
public final class Supplies {
  private static final String SUFFIX = "([A-Z]?\\d*|IO|IN|PST|_\\w+)";
  private static final Pattern POWER =
      Pattern.compile(
          "(?i)([AD]?VDD|VCC|VPWR|KAPWR|LOWLVPWR)" + SUFFIX + "|VPB|VNW|VBP|VPP|BIASNW");
  private static final Pattern GROUND =
      Pattern.compile("(?i)([AD]?VSS|[VAD]?GND)" + SUFFIX + "|VNB|VPW|VBN|VBB|BIASPW");
  private static final Pattern OTHER = Pattern.compile("V(DD|SS|PWR|GND|PB|NB)\\w*");

  /** Signals that tell of a supply, or switch it. */
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?i).*_(OK|GOOD|PG|RDY|READY|VALID|EN|ENA|ENABLE|ON|OFF|SEL|CTRL|DET|REQ|ACK)(_?[NB])?\\d*");

  /** Netlists ask about a few names millions of times, and about most names never. */
  private static final String INITIALS = "VvGgAaDdKkLlBb";

  private Supplies() {}

  /** {@code ONE} for a power pin's name, and {@code ZERO} for a ground pin's. */
  public static Optional<Gate> level(String name) {
    if (name.length() < 3
        || INITIALS.indexOf(name.charAt(0)) < 0
        || SIGNAL.matcher(name).matches()) {
      return Optional.empty();
    }
    return POWER.matcher(name).matches()
        ? Optional.of(Gate.ONE)
        : GROUND.matcher(name).matches() ? Optional.of(Gate.ZERO) : Optional.empty();
  }

  /** Whether a pin that its cell does not list can be passed over. */
  public static boolean isSupply(String name) {
    return level(name).isPresent()
        || (OTHER.matcher(name).matches() && !SIGNAL.matcher(name).matches());
  }
}
