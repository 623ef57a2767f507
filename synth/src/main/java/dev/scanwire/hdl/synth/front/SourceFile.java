package dev.scanwire.hdl.synth.front;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** A source, a graph or a library as text, with plain line ends. */
public record SourceFile(String name, String text) {
  private static final int MOST_BYTES = 1 << 22;

  public static SourceFile read(Path path) {
    try (InputFile file = InputFile.open(path)) {
      TextSource in = new TextSource(file);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int c = in.next(); c != TextSource.END; c = in.next()) {
        if (bytes.size() == MOST_BYTES) {
          throw in.error("the file has more than 4 MB, which is the limit");
        }
        bytes.write(c);
      }
      // Text from a document or a web page has no-break spaces where its author typed spaces.
      return new SourceFile(file.name(), bytes.toString(UTF_8).replace('\u00a0', ' '));
    }
  }

  /** The file's name without its folder and ending. */
  public String stem() {
    return name.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\..*", "");
  }

  public InputException error(int line, String problem) {
    return InputException.at(name, line, problem);
  }

  public InputException error(int line, Phrase problem) {
    return InputException.at(name, line, problem);
  }

  /** What follows the last dot of its name, in lower case. */
  public String ending() {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
