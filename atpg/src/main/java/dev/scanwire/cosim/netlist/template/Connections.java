package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.logic.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Joins an instance's pins to the ports of what it instantiates. */
public final class Connections {
  /** A net of the inner template that nothing outside is connected to. */
  public static final int OPEN = -1;

  private Connections() {}

  /**
   * Gives, for each net of {@code inner}, the net of {@code parent} that it is, or {@link #OPEN}.
   *
   * @param order the ports that pins with no names go to
   * @throws InputException if the pins do not fit the ports
   */
  public static int[] of(Template parent, Part.Use use, Template inner, List<String> order) {
    Function<Object, InputException> error =
        problem ->
            InputException.at(
                parent.file,
                use.line(),
                Phrase.of("instance \"%s\" of \"%s\" %s", use.name(), use.type(), problem));
    List<String> pins = use.pins().isEmpty() ? order : use.pins();
    if (use.nets().size() > pins.size()) {
      throw error.apply(
          inner.cell && order.isEmpty()
              ? "must connect its pins by name"
              : Phrase.of(
                  "has more connections than ports; if they are power pins, define the library's macro for them with %s",
                  Setting.MACRO));
    }
    int[] nets = new int[inner.nets()];
    Arrays.fill(nets, OPEN);
    for (int i = 0; i < use.nets().size(); i++) {
      String pin = pins.get(i);
      Template.Port port = inner.ports.get(pin);
      if (port == null && !Supplies.isSupply(pin)) {
        throw error.apply(
            Phrase.of(
                "has no pin \"%s\"%s",
                pin,
                inner.cell ? Phrase.of("; give its library with %s FILE", Setting.LIBRARY) : ""));
      }
      if (port == null || use.nets().get(i).length == 0) {
        continue;
      }
      int width = port.signal().width();
      int[] given = fitted(parent, use, use.nets().get(i), width);
      if (nets[port.signal().first()] != OPEN) {
        throw error.apply("connects pin \"" + pin + "\" twice");
      }
      if (given.length != width) {
        throw error.apply(
            "gives %d bits to \"%s\", which has %d".formatted(given.length, pin, width));
      }
      System.arraycopy(given, 0, nets, port.signal().first(), width);
    }
    return nets;
  }

  /** An instance of an array takes its share of a wide connection, and a constant fits any port. */
  private static int[] fitted(Template parent, Part.Use use, int[] given, int width) {
    if (given.length == width) {
      return given;
    }
    if (given.length == (long) width * use.copies()) {
      return Arrays.copyOfRange(given, use.copy() * width, (use.copy() + 1) * width);
    }
    if (!Arrays.stream(given).allMatch(parent::isConstant)) {
      return given;
    }
    return IntStream.range(given.length - width, given.length)
        .map(bit -> bit < 0 ? parent.constant(Gate.ZERO) : given[bit])
        .toArray();
  }
}
