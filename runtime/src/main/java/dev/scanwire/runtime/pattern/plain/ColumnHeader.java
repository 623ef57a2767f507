package dev.scanwire.runtime.pattern.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.text.Labels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the comment lines that say what a plain file's columns are. {@link HeaderReader} reads
 * them, and docs/pattern-files.md describes them.
 */
public final class ColumnHeader {
  /** What each of its lines starts with. */
  static final String MARK = "#scanwire ";

  static final String VERSION = "1";

  /** The word for a name that is empty. */
  static final String EMPTY = "%";

  private static final int LINE_LENGTH = 100;

  /** What a spreadsheet would split a line at, or put around it. */
  private static final String SEPARATORS = " ,;\"'";

  private ColumnHeader() {}

  /** The number of columns that a layout describes. */
  public static long width(Layout layout) {
    return layout.chains().stream().mapToLong(Chain::length).sum()
        + layout.inputs().stream()
            .filter(pin -> layout.withInputs() && pin.role() == InputPin.Role.DATA)
            .count();
  }

  /** Writes nothing if there is nothing to say. */
  public static void write(
      Appendable out, Layout layout, boolean sequential, List<Warning> warnings)
      throws IOException {
    if (layout.isEmpty() && !sequential && warnings.isEmpty()) {
      return;
    }
    line(out, "columns", VERSION, layout.withInputs() ? "with-inputs" : "no-inputs");
    if (sequential) {
      line(out, "sequential");
    }
    for (Chain chain : layout.chains()) {
      writeChain(out, chain);
    }
    for (InputPin pin : layout.inputs()) {
      line(out, "input", word(pin.name()), Labels.of(pin.role()), String.valueOf(pin.shiftLevel()));
    }
    for (Warning warning : warnings) {
      line(out, "warning", warning.kind().toString(), sentence(warning.message()));
    }
    line(out, "end");
  }

  private static void writeChain(Appendable out, Chain chain) throws IOException {
    line(
        out,
        "chain",
        word(chain.name()),
        String.valueOf(chain.length()),
        word(chain.scanIn()),
        word(chain.scanOut()));
    List<String> cells = new ArrayList<>();
    List<String> inversions = new ArrayList<>();
    boolean odd = false;
    for (int cell = 0; cell <= chain.length(); cell++) {
      int position = chain.length() - 1 - cell;
      if (odd != (position < 0 ? chain.inverts() : chain.loadInverted(position))) {
        odd = !odd;
        inversions.add(String.valueOf(cell));
      }
      if (position >= 0 && !chain.cells().isEmpty()) {
        cells.add(word(chain.cells().get(position)));
      }
    }
    lines(out, "cells", cells);
    lines(out, "inversions", inversions);
  }

  private static void lines(Appendable out, String keyword, List<String> words) throws IOException {
    for (int from = 0, to = 0; from < words.size(); from = to) {
      for (int length = 0; to < words.size() && length < LINE_LENGTH; to++) {
        length += words.get(to).length() + 1;
      }
      line(out, keyword, String.join(" ", words.subList(from, to)));
    }
  }

  private static void line(Appendable out, String... words) throws IOException {
    out.append(MARK).append(String.join(" ", words)).append('\n');
  }

  private static String word(String name) {
    return name.isEmpty() ? EMPTY : escaped(name, SEPARATORS);
  }

  /** Text keeps its separators, but for one at either end, which a reader would strip. */
  private static String sentence(String text) {
    if (text.length() < 2
        || Character.isSurrogate(text.charAt(0))
        || Character.isSurrogate(text.charAt(text.length() - 1))) {
      return word(text);
    }
    int last = text.length() - 1;
    return word(text.substring(0, 1))
        + escaped(text.substring(1, last), "")
        + word(text.substring(last));
  }

  private static String escaped(String text, String further) {
    StringBuilder safe = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      if (b < ' ' || b > '~' || b == '%' || further.indexOf(b) >= 0) {
        safe.append("%%%02X".formatted(b));
      } else {
        safe.append((char) b);
      }
    }
    return safe.toString();
  }
}
