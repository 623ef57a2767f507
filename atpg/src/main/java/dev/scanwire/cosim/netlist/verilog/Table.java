package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The table of a user-defined primitive (IEEE 1364-2005, section 8), as far as inputs of 0 and 1
 * go. Input {@code i} is bit {@code i} of a vector. A level is the character 0, 1 or x.
 */
final class Table {
  /** What {@link #level} gives where no row applies. */
  static final char NO_ROW = ' ';

  private static final int MOST_ROWS = 4096;
  private static final int NO_EDGE = -1;

  /**
   * A row.
   *
   * @param fixed the inputs that it asks a level of; an edge asks for the level after it
   * @param ones those levels
   * @param edge the input that must just have changed, or {@link #NO_EDGE}
   * @param states the states that it holds in
   */
  private record Row(int fixed, int ones, int edge, String states, char result) {}

  private final Cursor in;
  private final int inputs;
  private final List<Row> rows = new ArrayList<>();

  /** Reads from after {@code table} to after {@code endtable}. */
  Table(Cursor in, int inputs, boolean sequential) {
    this.in = in;
    this.inputs = inputs;
    for (int count = 1; !in.accept("endtable"); count++) {
      new Limits(in::error).require(count, MOST_ROWS, "rows in a table");
      row(sequential);
    }
  }

  private void row(boolean sequential) {
    int fixed = 0;
    int ones = 0;
    int edge = NO_EDGE;
    boolean possible = true;
    for (int input = 0; input < inputs; input++) {
      String levels;
      if (sequential && edge == NO_EDGE && atOneOf("(rfpnRFPN*")) {
        edge = input;
        levels = levelsAfterEdge();
      } else {
        levels = levels();
      }
      possible &= levels.contains("0") || levels.contains("1");
      fixed |= levels.contains("0") && levels.contains("1") ? 0 : 1 << input;
      ones |= levels.contains("0") ? 0 : 1 << input;
    }
    in.expect(":");
    String states = sequential ? levels() : "01x";
    if (sequential) {
      in.expect(":");
    }
    if (!atOneOf(sequential ? "01xX-" : "01xX")) {
      throw in.expected("0, 1 or x");
    }
    char result = Character.toLowerCase(in.next().charAt(0));
    in.expect(";");
    if (possible) {
      rows.add(new Row(fixed, ones, edge, states, result));
    }
  }

  private boolean atOneOf(String symbols) {
    return in.peek().length() == 1 && symbols.contains(in.peek());
  }

  private String levels() {
    String levels =
        switch (in.peek()) {
          case "0", "1", "x" -> in.peek();
          case "X" -> "x";
          case "b", "B" -> "01";
          case "?" -> "01x";
          default ->
              throw in.expected("one of 0, 1, x, b and ? for each of the " + inputs + " inputs");
        };
    in.next();
    return levels;
  }

  /** The levels that the edge can reach from their opposites. */
  private String levelsAfterEdge() {
    String symbol = in.next().toLowerCase(Locale.ROOT);
    if (!symbol.equals("(")) {
      return symbol.equals("*") ? "01" : "rp".contains(symbol) ? "1" : "0";
    }
    String from = levels();
    String to = levels();
    in.expect(")");
    return (from.contains("1") && to.contains("0") ? "0" : "")
        + (from.contains("0") && to.contains("1") ? "1" : "");
  }

  /** What the rows with no edge give, or {@link #NO_ROW}. */
  char level(int vector, char state) {
    return result(NO_EDGE, vector, state);
  }

  /** The state after an input has changed to give a vector. Levels count before edges. */
  char after(int input, int vector, char state) {
    char level = level(vector, state);
    char result = level == NO_ROW ? result(input, vector, state) : level;
    return result == NO_ROW ? 'x' : result;
  }

  private char result(int edge, int vector, char state) {
    for (Row row : rows) {
      if (row.edge == edge && (vector & row.fixed) == row.ones && row.states.indexOf(state) >= 0) {
        return row.result == '-' ? state : row.result;
      }
    }
    return NO_ROW;
  }
}
