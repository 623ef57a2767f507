package dev.scanwire.cosim.netlist.liberty;

import dev.scanwire.cosim.netlist.verilog.StateTable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A {@code statetable} of one node. The first row that applies counts. */
final class StateRows implements StateTable.Transitions {
  private static final int MOST_ROWS = 4096;

  private record Row(List<String> inputs, String state, String next) {}

  final List<String> inputs;
  final String node;
  private final List<Row> rows = new ArrayList<>();

  StateRows(Group table, Function<String, InputException> error) {
    if (table.names().size() != 2 || words(table.names().get(1)).size() != 1) {
      throw error.apply("a statetable of other than one node is not modelled");
    }
    inputs = words(table.names().get(0));
    node = table.names().get(1);
    new Limits(error).require(inputs.size(), StateTable.MOST_INPUTS, "inputs in a statetable");
    for (String text : table.value("table").split(",", -1)) {
      List<List<String>> fields = Arrays.stream(text.split(":", -1)).map(StateRows::words).toList();
      if (text.isBlank()) {
        continue;
      }
      if (fields.size() != 3
          || fields.get(0).size() != inputs.size()
          || !fields.get(0).stream().allMatch(level -> level.matches("[-LH]|L/H|H/L|~?[RF]"))
          || !String.join(" ", fields.get(1)).matches("[-LH]|L/H|H/L")
          || !String.join(" ", fields.get(2)).matches("[-LHXN]|L/H|H/L")) {
        throw error.apply("\"%.60s\" is not a row of its statetable".formatted(text.strip()));
      }
      for (int side = 0; side < (text.contains("/") ? 2 : 1); side++) {
        List<String> all = side(fields, side);
        rows.add(
            new Row(
                all.subList(0, inputs.size()), all.get(inputs.size()), all.get(inputs.size() + 1)));
      }
      new Limits(error).require(rows.size(), MOST_ROWS, "rows in a table");
    }
  }

  /** A row with L/H or H/L stands for two: one of all the first letters, and one of the second. */
  private static List<String> side(List<List<String>> fields, int side) {
    return fields.stream()
        .flatMap(List::stream)
        .map(level -> level.contains("/") ? level.substring(2 * side, 2 * side + 1) : level)
        .toList();
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  @Override
  public char after(int input, int vector, char state) {
    if (state == 'x') {
      char fromZero = after(input, vector, '0');
      return fromZero == after(input, vector, '1') ? fromZero : 'x';
    }
    for (Row row : rows) {
      boolean applies = !row.next.equals("-") && matches(row.state, state == '1', false);
      for (int i = 0; applies && i < inputs.size(); i++) {
        applies = matches(row.inputs.get(i), (vector >>> i & 1) == 1, i == input);
      }
      if (applies) {
        return switch (row.next) {
          case "L" -> '0';
          case "H" -> '1';
          case "N" -> state;
          default -> 'x';
        };
      }
    }
    return 'x';
  }

  private static boolean matches(String symbol, boolean one, boolean changed) {
    return switch (symbol) {
      case "L" -> !one;
      case "H" -> one;
      case "R" -> changed && one;
      case "F" -> changed && !one;
      case "~R" -> !(changed && one);
      case "~F" -> !(changed && !one);
      default -> true;
    };
  }
}
