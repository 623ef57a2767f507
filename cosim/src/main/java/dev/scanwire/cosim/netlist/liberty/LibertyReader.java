package dev.scanwire.cosim.netlist.liberty;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the functions of the cells in a Liberty file, and passes over timing and power. */
public final class LibertyReader implements Library {
  private static final Set<String> KEPT =
      Set.of("library", "cell", "test_cell", "pin", "pg_pin", "bus", "bundle", "ff", "latch");
  private static final Set<String> UNREAD =
      Set.of("bus", "bundle", "ff_bank", "latch_bank", "statetable", "memory");

  private record Group(
      String type, List<String> names, long line, Map<String, String> values, List<Group> groups) {
    String value(String key) {
      return values.getOrDefault(key, "");
    }

    List<Group> all(String... types) {
      return groups.stream().filter(group -> List.of(types).contains(group.type)).toList();
    }
  }

  private final Lexer in;
  private final Map<String, Group> cells = new HashMap<>();

  /** Reads a file. What a cell's functions mean is worked out when it is used. */
  public LibertyReader(TextSource text) {
    in = new Lexer(text);
    if (!in.at("library")) {
      throw in.expected("a Liberty \"library\"");
    }
    Group file = new Group("", List.of(), 1, new HashMap<>(), new ArrayList<>());
    while (in.kind() != Lexer.Kind.END) {
      statement(file, 0);
    }
  }

  @Override
  public Set<String> names() {
    return cells.keySet();
  }

  @Override
  public Template get(String name, Map<String, Constant> parameters) {
    return cell(name, requireNonNull(cells.get(name)));
  }

  @Override
  public Outline outline(String name) {
    Map<String, Template.Direction> directions = new HashMap<>();
    for (Group pin : requireNonNull(cells.get(name)).all("pin", "bus", "bundle")) {
      if (!pin.value("direction").isEmpty()) {
        pin.names.forEach(pinName -> directions.put(pinName, direction(pin)));
      }
    }
    return new Outline(List.of(), directions);
  }

  private static Template.Direction direction(Group pin) {
    return switch (pin.type.equals("pg_pin") ? "" : pin.value("direction")) {
      case "output" -> Template.Direction.OUTPUT;
      case "inout" -> Template.Direction.INOUT;
      default -> Template.Direction.INPUT;
    };
  }

  private void statement(Group parent, int depth) {
    if (in.accept(";")) {
      return;
    }
    long line = in.line();
    String key = in.name();
    if (in.accept(":")) {
      StringBuilder value = new StringBuilder(in.next());
      while (!in.at(";") && !in.at("}") && !in.startsLine() && in.kind() != Lexer.Kind.END) {
        value.append(' ').append(in.next());
      }
      parent.values.put(key, value.toString());
      return;
    }
    in.expect("(");
    if (UNREAD.contains(key)) {
      parent.values.put("unread", key);
    }
    if (!KEPT.contains(key)) {
      in.skipBalanced("(", ")");
      if (in.accept("{")) {
        in.skipBalanced("{", "}");
      }
      return;
    }
    Group group = new Group(key, arguments(), line, new HashMap<>(), new ArrayList<>());
    new Limits(in::error).require(depth, Limits.NESTING, "levels of groups");
    in.expect("{");
    while (!in.accept("}")) {
      statement(group, depth + 1);
    }
    if (key.equals("cell")) {
      group.names.forEach(name -> cells.put(name, group));
    } else {
      parent.groups.add(group);
    }
  }

  private List<String> arguments() {
    List<String> names = new ArrayList<>();
    while (!in.accept(")")) {
      if (in.kind() == Lexer.Kind.END) {
        throw in.expected("\")\"");
      }
      if (in.kind() != Lexer.Kind.SIGN) {
        names.addAll(Arrays.asList(in.peek().trim().split("\\s*,\\s*", -1)));
      }
      in.next();
    }
    return names;
  }

  private Template cell(String name, Group group) {
    CellBuilder cell = new CellBuilder(name, in.file(), group.line);
    List<Group> pins = group.all("pin");
    for (Group pin : group.all("pin", "pg_pin")) {
      pin.names.forEach(pinName -> cell.pin(direction(pin), pinName));
    }
    if (group.value("clock_gating_integrated_cell").matches("latch_posedge(_precontrol)?")) {
      String test = pinWith(pins, "clock_gate_test_pin", "true");
      return cell.clockGate(
              pinWith(pins, "clock_gate_out_pin", "true"),
              pinWith(pins, "clock_gate_clock_pin", "true"),
              pinWith(pins, "clock_gate_enable_pin", "true") + (test.isEmpty() ? "" : "|" + test))
          .build();
    }
    List<Group> stores = group.all("ff", "latch");
    if (group.values.containsKey("unread") || stores.size() > 1) {
      throw InputException.at(
          in.file(),
          group.line,
          "cell \"%s\" has %s, which is not read"
              .formatted(
                  name, stores.size() > 1 ? "more than one state" : "a " + group.value("unread")));
    }
    stores.forEach(store -> store(cell, group, store));
    for (Group pin : pins) {
      if (!pin.value("function").isEmpty() && pin.value("direction").matches("output|inout")) {
        pin.names.forEach(out -> cell.output(out, pin.value("function"), pin.value("three_state")));
      }
      if (pin.value("driver_type").matches("pull_(up|down)")) {
        pin.names.forEach(
            out -> cell.pull(out, pin.value("driver_type").endsWith("up") ? Gate.ONE : Gate.ZERO));
      }
    }
    return cell.build();
  }

  private void store(CellBuilder cell, Group group, Group store) {
    if (store.names.size() != 2) {
      throw InputException.at(
          in.file(), store.line, "expected the names of a state and of its opposite");
    }
    boolean latch = store.type.equals("latch");
    cell.store(
        store.names.get(0),
        store.names.get(1),
        new CellBuilder.Storage(
            store.value(latch ? "data_in" : "next_state"),
            store.value(latch ? "enable" : "clocked_on"),
            store.value("clear"),
            store.value("preset"),
            scanEnable(group),
            latch),
        level(store.value("clear_preset_var1")),
        level(store.value("clear_preset_var2")));
  }

  private static Gate level(String value) {
    return value.equals("L") ? Gate.ZERO : value.equals("H") ? Gate.ONE : Gate.UNKNOWN;
  }

  private static String scanEnable(Group cell) {
    List<Group> pins = new ArrayList<>(cell.all("pin"));
    cell.all("test_cell").forEach(test -> pins.addAll(test.all("pin")));
    String inverted = pinWith(pins, "signal_type", "test_scan_enable_inverted");
    if (!inverted.isEmpty()) {
      return "!" + inverted;
    }
    String plain = pinWith(pins, "signal_type", "test_scan_enable");
    return plain.isEmpty() ? pinWith(pins, "nextstate_type", "scan_enable") : plain;
  }

  private static String pinWith(List<Group> pins, String key, String value) {
    return pins.stream()
        .filter(pin -> pin.value(key).equals(value))
        .flatMap(pin -> pin.names.stream())
        .findFirst()
        .orElse("");
  }
}
