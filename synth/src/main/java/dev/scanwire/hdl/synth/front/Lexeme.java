package dev.scanwire.hdl.synth.front;

/** A word, a number, a quoted text or a mark of a source file. */
public record Lexeme(Kind kind, String text, int line) {
  /** The lexical classes. */
  public enum Kind {
    WORD,
    NUMBER,
    QUOTED,
    MARK,
    END
  }

  public boolean is(String wanted) {
    return text.equals(wanted);
  }

  @Override
  public String toString() {
    return kind == Kind.END
        ? "the end of the file"
        : "\"" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "\"";
  }
}
