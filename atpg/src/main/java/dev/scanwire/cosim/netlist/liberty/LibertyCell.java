package dev.scanwire.cosim.netlist.liberty;

import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what a Liberty {@code cell} group does. */
final class LibertyCell {
  private final String name;
  private final String file;
  private final Group group;
  private final CellBuilder cell;
  private final List<CellPins.Pin> pins;

  private LibertyCell(String name, String file, Group group, Map<String, Group> types) {
    this.name = name;
    this.file = file;
    this.group = group;
    cell = new CellBuilder(name, file, group.line());
    pins = CellPins.declare(cell, group, types, this::error);
  }

  /** {@code types} has the library's bus types. */
  static Template read(String name, String file, Group group, Map<String, Group> types) {
    LibertyCell described = new LibertyCell(name, file, group, types);
    if (!group.value("clock_gating_integrated_cell").matches("latch_posedge(_precontrol)?")) {
      return described.build();
    }
    // Some libraries give only the kind of a clock gate, or a table that is not read.
    LibertyCell named = new LibertyCell(name, file, group, types);
    try {
      Template gate = described.build();
      return gate.parts(Part.Store.class).count() == 1 ? gate : named.clockGate();
    } catch (InputException e) {
      return named.clockGate();
    }
  }

  private InputException error(String problem) {
    return InputException.at(file, group.line(), "cell \"" + name + "\": " + problem);
  }

  private Template clockGate() {
    String test = pinWith("clock_gate_test_pin", "true");
    String out = pinWith("clock_gate_out_pin", "true");
    if (out.isEmpty()) {
      throw error("no pin is its clock_gate_out_pin");
    }
    return cell.clockGate(
            out,
            pinWith("clock_gate_clock_pin", "true"),
            pinWith("clock_gate_enable_pin", "true") + (test.isEmpty() ? "" : "|" + test))
        .build();
  }

  private Template build() {
    if (!group.all("memory").isEmpty()) {
      throw error("a memory is not modelled");
    }
    group.all("ff", "latch", "ff_bank", "latch_bank").forEach(this::store);
    group.all("statetable").forEach(this::table);
    pins.forEach(this::drive);
    return cell.build();
  }

  private void store(Group store) {
    boolean bank = store.type().endsWith("bank");
    List<String> names = store.names();
    if (names.size() != (bank ? 3 : 2) || (bank && !names.get(2).matches("[1-9]\\d{0,8}"))) {
      throw InputException.at(
          file,
          store.line(),
          "expected the names of a state and of its opposite" + (bank ? ", and a width" : ""));
    }
    for (String second : List.of("clocked_on_also", "enable_also")) {
      if (!store.value(second).isEmpty()) {
        throw error("a second clock, " + second + ", is not modelled");
      }
    }
    int width = bank ? Integer.parseInt(names.get(2)) : 1;
    new Limits(this::error).require(width, CellPins.MOST_BITS, "bits in a bus of a Liberty cell");
    boolean latch = store.type().startsWith("latch");
    // A latch may have only its clear and its preset.
    boolean closed = latch && store.value("enable").isEmpty() && store.value("data_in").isEmpty();
    CellBuilder.Storage storage =
        new CellBuilder.Storage(
            closed ? "0" : store.value(latch ? "data_in" : "next_state"),
            closed ? "0" : store.value(latch ? "enable" : "clocked_on"),
            store.value("clear"),
            store.value("preset"),
            scanEnable(),
            latch);
    for (int place = 0; place < width; place++) {
      cell.slice(place, width)
          .store(
              names.get(0),
              names.get(1),
              storage,
              level(store.value("clear_preset_var1")),
              level(store.value("clear_preset_var2")));
    }
  }

  private static Gate level(String value) {
    return value.equals("L") ? Gate.ZERO : value.equals("H") ? Gate.ONE : Gate.UNKNOWN;
  }

  /** Each pin that shows the node has a copy of the table, on the inputs that it maps. */
  private void table(Group table) {
    StateRows rows = new StateRows(table, this::error);
    List<CellPins.Pin> shown =
        pins.stream()
            .filter(pin -> rows.node.equals(pin.values().getOrDefault("internal_node", pin.name())))
            .toList();
    if (shown.stream().allMatch(pin -> pin.width() == 1 && pin.value("input_map").isEmpty())
        && pins.stream().noneMatch(pin -> pin.name().equals(rows.node))) {
      cell.inner(rows.node).slice(0, 1).table(rows.node, rows.inputs, rows, scanEnable());
    }
    for (CellPins.Pin pin : shown) {
      List<String> mapped = StateRows.words(pin.value("input_map"));
      List<String> inputs =
          IntStream.range(0, rows.inputs.size())
              .mapToObj(
                  i ->
                      i < mapped.size() && !mapped.get(i).equals("-")
                          ? mapped.get(i)
                          : rows.inputs.get(i))
              .toList();
      if (function(pin).isEmpty() || function(pin).equals(pin.name())) {
        cell.slice(pin.place(), pin.width()).table(pin.name(), inputs, rows, scanEnable());
      }
    }
  }

  private static String function(CellPins.Pin pin) {
    return pin.value(pin.value("function").isEmpty() ? "state_function" : "function");
  }

  private void drive(CellPins.Pin pin) {
    cell.slice(pin.place(), pin.width());
    String function = function(pin);
    List<String> kinds = StateRows.words(pin.value("driver_type"));
    if (!function.isEmpty()
        && !function.equals(pin.name())
        && pin.value("direction").matches("output|inout|internal")) {
      String off =
          Stream.of(
                  pin.value("three_state"),
                  kinds.contains("open_drain") ? function : "",
                  kinds.contains("open_source") ? "!(" + function + ")" : "")
              .filter(term -> !term.isEmpty())
              .collect(Collectors.joining("|"));
      cell.output(pin.name(), function, off, pin.value("x_function"));
    }
    for (String pull : List.of("pull_up", "pull_down")) {
      if (kinds.contains(pull)) {
        cell.pull(
            pin.name(),
            pull.endsWith("up") ? Gate.ONE : Gate.ZERO,
            pin.values().getOrDefault(pull + "_function", "1"));
      }
    }
  }

  private String scanEnable() {
    String inverted = pinWith("signal_type", "test_scan_enable_inverted");
    if (!inverted.isEmpty()) {
      return "!" + inverted;
    }
    String plain = pinWith("signal_type", "test_scan_enable");
    return plain.isEmpty() ? pinWith("nextstate_type", "scan_enable") : plain;
  }

  private String pinWith(String key, String value) {
    return Stream.concat(Stream.of(group), group.all("test_cell").stream())
        .flatMap(owner -> owner.all("pin", "bus", "bundle").stream())
        .filter(pin -> pin.value(key).equals(value))
        .flatMap(pin -> pin.names().stream())
        .findFirst()
        .orElse("");
  }
}
