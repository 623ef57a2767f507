package dev.scanwire.runtime.pattern.atpg;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads Atalanta's {@code .test} files: lists of inputs and outputs, then numbered patterns. */
public final class AtalantaReader {
  private AtalantaReader() {}

  public static PatternSet read(TextSource text) {
    LineScanner in = new LineScanner(text);
    List<String> inputs = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    readHeader(text, in, inputs, outputs);
    Recorder recorder =
        new Recorder(
            new Design(LineScanner.pins(inputs, outputs), List.of(), Set.of(), Map.of(), Set.of()),
            in::place);
    Wave[] waves = new Wave[inputs.size() + outputs.size()];
    long last = 0;
    while (in.nextLine()) {
      if (in.peek() == '*') {
        text.skipLine();
        continue;
      }
      String label = in.word();
      if (label.matches("\\d{1,9}:")) {
        long number = Long.parseLong(label.substring(0, label.length() - 1));
        if (number != last + 1 && number != 1) {
          recorder.warn(Warning.Kind.SKIPPED_TEXT, "the patterns' numbers are not consecutive");
        }
        last = number;
        LineScanner.fill(
            waves, 0, inputs.size(), in.bits(inputs.size(), false, "inputs"), Wave::drive);
        LineScanner.fill(
            waves,
            inputs.size(),
            outputs.size(),
            in.bits(outputs.size(), true, "outputs"),
            Wave::expect);
        recorder.combinational(waves);
      } else if (!label.matches(".*/[01]") && (in.atLineEnd() || !in.word().matches("/[01]"))) {
        // Asked for the tests of each fault, Atalanta names the fault above them.
        throw text.error("expected a numbered pattern, such as \"1: 0110 10\"");
      }
      in.expectLineEnd();
    }
    return recorder.finish(PatternFormat.ATALANTA);
  }

  private static void readHeader(
      TextSource text, LineScanner in, List<String> inputs, List<String> outputs) {
    List<String> list = null;
    while (in.nextLine()) {
      if (in.peek() == '*') {
        String heading = text.lookAhead(32).substring(1).replaceFirst("^[ \\t]+", "");
        text.skipLine();
        if (heading.startsWith("Test pattern") && !inputs.isEmpty()) {
          return;
        }
        list =
            heading.startsWith("Primary inputs")
                ? inputs
                : heading.startsWith("Primary outputs") ? outputs : null;
      } else if (list == null || in.peek() == '|') {
        break;
      } else {
        in.names(list);
      }
    }
    throw text.error(
        "expected the headings \"* Primary inputs\", \"* Primary outputs\" and \"* Test patterns\" of an Atalanta file");
  }
}
