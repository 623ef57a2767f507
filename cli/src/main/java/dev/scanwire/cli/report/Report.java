package dev.scanwire.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.scanwire.runtime.error.Warning;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A result, both as JSON keys for programs and as lines for people. */
public final class Report {
  private static final int LABEL_WIDTH = 12;

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final List<String> lines = new ArrayList<>();
  private final List<Map.Entry<String, String>> facts = new ArrayList<>();
  private List<Report> rows = List.of();
  private List<Warning> warnings = List.of();
  private int verdictLine = -1;

  /** Sets a key to a string, a number, a boolean, a report, or a list of those. */
  public Report put(String key, Object value) {
    values.put(key, value);
    return this;
  }

  /** Adds a labelled line for people. */
  @SuppressWarnings("AnnotateFormatMethod")
  public Report line(String label, String format, Object... arguments) {
    String fact = String.format(Locale.ROOT, format, arguments);
    facts.add(Map.entry(label, fact));
    return text(labelled(label, fact));
  }

  private static String labelled(String label, String fact) {
    return label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + fact;
  }

  /** Adds the verdict. In text, the warnings that concern the test stand right above it. */
  public Report verdict(String verdict) {
    verdictLine = lines.size();
    return put("verdict", verdict).line("verdict", "%s", verdict);
  }

  /** Sets the key {@code warnings}, unless the command has given it a form of its own. */
  public Report warnings(List<Warning> all) {
    warnings = all;
    values.putIfAbsent("warnings", of(all));
    return this;
  }

  /** Warnings as JSON has them. */
  public static List<Report> of(List<Warning> warnings) {
    return warnings.stream()
        .map(warning -> new Report().put("kind", warning.kind()).put("message", warning.message()))
        .toList();
  }

  /** The labelled lines. */
  public List<Map.Entry<String, String>> facts() {
    return List.copyOf(facts);
  }

  /** Names what {@code --csv} prints. Otherwise the report itself is the one row. */
  public Report rows(List<Report> newRows) {
    rows = newRows;
    return this;
  }

  public void writeCsv(PrintWriter out) {
    Csv.write(
        (rows.isEmpty() ? List.of(this) : rows).stream().map(row -> row.values).toList(),
        warnings.stream().map(warning -> warning.kind().toString()).distinct().toList(),
        out);
  }

  public Report text(String line) {
    lines.add(line);
    return this;
  }

  /** Adds a table for people. Its first column is set left, and the others right. */
  public Report table(List<String> heads, List<List<String>> rows) {
    List<List<String>> all = Stream.concat(Stream.of(heads), rows.stream()).toList();
    int[] widths = new int[heads.size()];
    Arrays.setAll(
        widths, column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append(column == 0 ? row.get(0) + padding : "  " + padding + row.get(column));
      }
      text(line.toString().stripTrailing());
    }
    return this;
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public void writeText(PrintWriter out) {
    for (int line = 0; line < lines.size(); line++) {
      if (line == verdictLine) {
        warnings.stream()
            .filter(warning -> warning.kind().concernsTest())
            .forEach(warning -> out.println(labelled("warning", warning.message())));
      }
      out.println(lines.get(line));
    }
  }

  public void writeJson(PrintWriter out) {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      write(json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Report report) {
      json.writeStartObject();
      for (Map.Entry<String, Object> entry : report.values.entrySet()) {
        json.writeFieldName(entry.getKey());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
