package dev.scanwire.cli.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Rows of a report as RFC 4180 text. The columns are the JSON keys that hold one value. */
final class Csv {
  private Csv() {}

  /** The kinds of any warnings make a last column. */
  static void write(List<Map<String, Object>> rows, List<String> warnings, PrintWriter out) {
    Set<String> heads = new LinkedHashSet<>();
    rows.forEach(
        row ->
            row.forEach(
                (key, value) -> {
                  if (!(value instanceof Report || value instanceof Collection)) {
                    heads.add(key);
                  }
                }));
    out.println(String.join(",", heads) + (warnings.isEmpty() ? "" : ",warnings"));
    for (Map<String, Object> row : rows) {
      out.println(
          heads.stream()
                  .map(key -> field(row.getOrDefault(key, "")))
                  .collect(Collectors.joining(","))
              + (warnings.isEmpty() ? "" : "," + String.join(" ", warnings)));
    }
  }

  private static String field(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String text = value.toString();
    // A spreadsheet would run these as formulas, quoted or not.
    if (!(value instanceof Number) && text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*")) {
      text = "'" + text;
    }
    return text.matches("[^\",;\\t\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
