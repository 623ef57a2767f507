package dev.scanwire.hdl.write;

import java.util.List;

/** Indented lines, wrapped at spaces. */
final class SourceText {
  private static final int COLUMNS = 100;

  private final StringBuilder text = new StringBuilder();
  private int depth;

  void line(String line) {
    String indent = "  ".repeat(depth);
    wrap(indent, indent + "    ", line);
  }

  void comment(String marker, String comment) {
    String start = "  ".repeat(depth) + marker + " ";
    // A control character could end the comment, and turn the rest of it into code.
    wrap(start, start, comment.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }

  private void wrap(String firstIndent, String laterIndent, String line) {
    String indent = firstIndent;
    int from = 0;
    while (indent.length() + line.length() - from > COLUMNS) {
      int space = line.lastIndexOf(' ', from + COLUMNS - indent.length());
      if (space <= from) {
        break;
      }
      text.append(indent).append(line, from, space).append('\n');
      from = space + 1;
      indent = laterIndent;
    }
    text.append((indent + line.substring(from)).stripTrailing()).append('\n');
  }

  /** Lines with a separator after each but the last. */
  void list(List<String> lines, String separator) {
    for (int i = 0; i < lines.size(); i++) {
      line(i + 1 < lines.size() ? lines.get(i) + separator : lines.get(i));
    }
  }

  /** As {@link #list}, for lines that may hold a string literal, which must not be broken. */
  void unwrappedList(List<String> lines, String separator) {
    String indent = "  ".repeat(depth);
    text.append(indent).append(String.join(separator + "\n" + indent, lines)).append('\n');
  }

  void indented(Runnable body) {
    depth++;
    body.run();
    depth--;
  }

  /** A line, an indented body, and a line. */
  void block(String open, Runnable body, String close) {
    line(open);
    indented(body);
    line(close);
  }

  /** One empty line, unless the last is empty already. */
  void gap() {
    if (text.charAt(text.length() - 2) != '\n') {
      text.append('\n');
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
