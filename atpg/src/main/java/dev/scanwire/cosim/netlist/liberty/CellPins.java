package dev.scanwire.cosim.netlist.liberty;

import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Declares a Liberty cell's pins, and takes its buses and bundles apart. */
final class CellPins {
  static final int MOST_BITS = 1024;
  private static final Pattern BITS = Pattern.compile("(.+)\\[(\\d{1,9})(?::(\\d{1,9}))?\\]");

  /** One bit, with its attributes. It is the bit {@code place} of a row of {@code width}. */
  record Pin(String name, Map<String, String> values, int place, int width) {
    String value(String key) {
      return values.getOrDefault(key, "");
    }
  }

  private final CellBuilder cell;
  private final Function<String, InputException> error;
  private final Map<String, Pin> pins = new LinkedHashMap<>();

  private CellPins(CellBuilder cell, Function<String, InputException> error) {
    this.cell = cell;
    this.error = error;
  }

  /** {@code types} has the library's bus types. */
  static List<Pin> declare(
      CellBuilder cell,
      Group group,
      Map<String, Group> types,
      Function<String, InputException> error) {
    CellPins all = new CellPins(cell, error);
    for (Group pin : group.all("pin")) {
      pin.names().forEach(name -> all.scalar(name, pin.values(), 0, 1));
    }
    for (Group supply : group.all("pg_pin")) {
      Gate level = supply.value("pg_type").matches(".*(ground|pwell)") ? Gate.ZERO : Gate.ONE;
      supply.names().forEach(name -> cell.supply(name, level));
    }
    Map<String, Group> known = new HashMap<>(types);
    group.all("type").forEach(type -> type.names().forEach(name -> known.put(name, type)));
    for (Group bus : group.all("bus")) {
      Group type = known.get(bus.value("bus_type"));
      if (type == null) {
        throw error.apply("the bus " + String.join(", ", bus.names()) + " has no known bus_type");
      }
      bus.names().forEach(name -> all.bus(name, bus, type));
    }
    group.all("bundle").forEach(all::bundle);
    return List.copyOf(all.pins.values());
  }

  static Template.Direction direction(Map<String, String> values) {
    return switch (values.getOrDefault("direction", "")) {
      case "output" -> Template.Direction.OUTPUT;
      case "inout" -> Template.Direction.INOUT;
      default -> Template.Direction.INPUT;
    };
  }

  private void scalar(String name, Map<String, String> values, int place, int width) {
    Pin pin = new Pin(name, values, place, width);
    if (pin.value("direction").equals("internal")) {
      cell.inner(name);
    } else {
      // A keeper only holds a level that something else gave.
      boolean keeper =
          pin.value("driver_type").equals("bus_hold") && pin.value("function").isEmpty();
      cell.pin(keeper ? Template.Direction.INPUT : direction(values), name);
    }
    pins.put(name, pin);
  }

  private void bundle(Group bundle) {
    List<String> members =
        bundle.all("members").stream().flatMap(group -> group.names().stream()).toList();
    new Limits(error).require(members.size(), MOST_BITS, "bits in a bus of a Liberty cell");
    for (int place = 0; place < members.size(); place++) {
      scalar(members.get(place), attributes(bundle, members.get(place)), place, members.size());
    }
    bundle.names().forEach(name -> cell.row(name, members));
  }

  private void bus(String name, Group bus, Group type) {
    boolean down = type.value("downto").equals("true");
    int last = type.value("bit_width").isEmpty() ? 0 : number(type.value("bit_width")) - 1;
    int left = number(type.values().getOrDefault("bit_from", String.valueOf(down ? last : 0)));
    int right = number(type.values().getOrDefault("bit_to", String.valueOf(down ? 0 : last)));
    new Limits(error)
        .require(Math.abs(left - right) + 1L, MOST_BITS, "bits in a bus of a Liberty cell");
    Template.Signal range = new Template.Signal(name, 0, left, right, true);
    cell.bus(direction(attributes(bus, range.bitName(0))), name, left, right);
    for (int place = 0; place < range.width(); place++) {
      String bit = range.bitName(place);
      pins.put(bit, new Pin(bit, attributes(bus, bit), place, range.width()));
    }
  }

  private int number(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw error.apply("\"%.40s\" is not the number of a bit".formatted(text));
    }
    return Integer.parseInt(text);
  }

  /** Those of a bus or a bundle, and over them those of its own groups that name the bit. */
  private static Map<String, String> attributes(Group row, String bit) {
    Map<String, String> values = new HashMap<>(row.values());
    row.all("pin").stream()
        .filter(pin -> pin.names().stream().anyMatch(name -> covers(name, bit)))
        .forEach(pin -> values.putAll(pin.values()));
    return values;
  }

  private static boolean covers(String name, String bit) {
    Matcher range = BITS.matcher(name);
    Matcher one = BITS.matcher(bit);
    if (!range.matches() || range.group(3) == null || !one.matches()) {
      return name.equals(bit);
    }
    long index = Long.parseLong(one.group(2));
    return (index - Long.parseLong(range.group(2))) * (index - Long.parseLong(range.group(3))) <= 0;
  }
}
