package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.text.Labels;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The warnings that a stream keeps: a count, and then each one's kind and message. */
final class WarningSection {
  static final int MOST_WARNINGS = 1000;
  static final int MOST_CHARACTERS = 4096;

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private WarningSection() {}

  /** Those that concern the test, each once, as one line, and within the limits. */
  static List<Warning> kept(Collection<Warning> warnings) {
    List<Warning> kept =
        warnings.stream()
            // The aliasing warning is not stored: it is derived from the fold.
            .filter(
                warning -> warning.kind().concernsTest() && warning.kind() != Warning.Kind.ALIASING)
            .map(warning -> new Warning(warning.kind(), oneLine(warning.message())))
            .distinct()
            .toList();
    if (kept.size() <= MOST_WARNINGS) {
      return kept;
    }
    Warning rest =
        new Warning(
            Warning.Kind.OTHER,
            kept.size() - (MOST_WARNINGS - 1) + " more warnings about this test were not kept");
    return Stream.concat(kept.stream().limit(MOST_WARNINGS - 1), Stream.of(rest)).toList();
  }

  private static String oneLine(String message) {
    String line = CONTROL.matcher(message).replaceAll(" ");
    return line.length() <= MOST_CHARACTERS ? line : line.substring(0, MOST_CHARACTERS - 3) + "...";
  }

  static void write(List<Warning> warnings, SectionWriter file) throws IOException {
    if (warnings.isEmpty()) {
      return;
    }
    file.add(
        StreamLayout.Section.WARN,
        out -> {
          out.writeInt(warnings.size());
          for (Warning warning : warnings) {
            out.writeUTF(warning.kind().toString());
            out.writeUTF(warning.message());
          }
        });
  }

  static List<Warning> read(SectionReader file) throws IOException {
    Optional<SectionReader.Payload> payload = file.find(StreamLayout.Section.WARN);
    if (payload.isEmpty()) {
      return List.of();
    }
    DataInputStream in = payload.get().open();
    int count = in.readInt();
    if (count < 0 || count > MOST_WARNINGS) {
      throw file.damaged("its count of warnings is out of range");
    }
    List<Warning> warnings = new ArrayList<>();
    while (warnings.size() < count) {
      String label = in.readUTF();
      String message = in.readUTF();
      warnings.add(
          Labels.find(Warning.Kind.class, label)
              .filter(Warning.Kind::concernsTest)
              .map(kind -> new Warning(kind, oneLine(message)))
              .orElseGet(() -> new Warning(Warning.Kind.OTHER, oneLine(label + ": " + message))));
    }
    return List.copyOf(warnings);
  }
}
