package dev.scanwire.cosim.export;

import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.stream.TestStream;
import java.util.stream.Collectors;

/** A stream's warnings as comments, for whoever is handed only the exported file. */
final class Remarks {
  private Remarks() {}

  /** {@code comment} is the format of one line. */
  static String of(TestStream stream, String comment) {
    return stream.warnings().stream()
        .flatMap(
            warning ->
                SafeText.lines("WARNING " + warning.kind() + ": " + warning.message()).stream())
        .map(line -> comment.formatted(line))
        .collect(Collectors.joining());
  }
}
