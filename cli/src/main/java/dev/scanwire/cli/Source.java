package dev.scanwire.cli;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The FILE that a command reads: patterns or a stream. */
final class Source {
  /** What a file holds. A stripped stream has no cubes, and a pattern file no stream. */
  record Contents(
      String name, @Nullable TestStream stream, @Nullable PatternSet patterns, boolean withInputs) {
    Layout layout() {
      return stream != null ? stream.layout() : requireNonNull(patterns).layout(withInputs);
    }

    List<Warning> warnings() {
      return stream != null ? stream.warnings() : requireNonNull(patterns).typedWarnings();
    }

    int width() {
      return stream != null ? stream.width() : cubes().width();
    }

    /** The original cubes. */
    CubeSet cubes() {
      return stream == null
          ? requireNonNull(patterns).cubes(withInputs)
          : stream
              .cubes()
              .orElseThrow(
                  () ->
                      new InputException(
                          name
                              + ": this stream is stripped of its cubes; scanwire decode gives its filled patterns"));
    }
  }

  @Parameters(
      index = "0+",
      paramLabel = "FILE",
      description = "A pattern file or a stream; - is standard input.")
  @ReadOnly
  private Path file;

  @Option(
      names = "--no-inputs",
      description = "Take only the scan loads, and leave the primary inputs out.")
  private boolean noInputs;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Reads the file, and tells the user what its cubes leave out. */
  Contents read() {
    return read(file);
  }

  /** Reads this file or a further one. */
  Contents read(Path path) {
    Job job = Job.of(command);
    try (InputFile input = InputFile.open(path)) {
      boolean isStream = StreamFile.recognises(input);
      if (isStream && noInputs) {
        throw new InputException(
            input.name()
                + ": a stream does not say which columns are inputs; give --no-inputs with the pattern file");
      }
      if (isStream) {
        TestStream stream = StreamFile.read(input);

        // With --fold the stream is signed anew, and the result speaks for itself.
        stream.warnings().stream()
            .filter(warning -> warning.kind() != Warning.Kind.ALIASING || !job.wasGiven("--fold"))
            .forEach(job::warn);
        return new Contents(input.name(), stream, null, true);
      }
      PatternSet patterns = load(input);
      patterns.includedFiles().forEach(job.files::reads);
      patterns.typedWarnings().forEach(job::warn);
      if (noInputs) {
        job.warn(leftOut(input.name(), patterns));
      }
      return new Contents(input.name(), null, patterns, !noInputs);
    }
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  private static PatternSet load(InputFile input) {
    long bytes =
        input
            .path()
            .filter(Files::isRegularFile)
            .map(path -> path.toFile().length())
            .orElse(Progress.UNKNOWN);
    try (Progress progress = new Progress("reading MB", bytes >> 20)) {
      input.onProgress(count -> progress.accept(count >> 20));
      return PatternFiles.load(input);
    }
  }

  /** What {@code --no-inputs} does to a file's test. */
  private static Warning leftOut(String name, PatternSet patterns) {
    boolean chains = !patterns.chains().isEmpty();
    if (!chains || !drivesData(patterns)) {
      return new Warning(
          Warning.Kind.NO_EFFECT,
          "%s: the file %s, so --no-inputs leaves nothing out"
              .formatted(name, chains ? "drives no data inputs" : "has no scan chains"));
    }
    return new Warning(
        Warning.Kind.INPUTS_LEFT_OUT,
        "%s: --no-inputs leaves out what the file drives on its data inputs (%s); faults that need those values escape"
            .formatted(name, PatternSummary.some(patterns.cubeInputs())));
  }

  private static boolean drivesData(PatternSet patterns) {
    if (patterns.format() == PatternFormat.PLAIN) {
      return patterns.cubes(true).careBits() > patterns.cubes(false).careBits();
    }
    List<InputPin> pins = patterns.inputs();
    int[] data =
        IntStream.range(0, pins.size())
            .filter(pin -> pins.get(pin).role() == InputPin.Role.DATA)
            .toArray();
    for (int pattern = 0; data.length > 0 && pattern < patterns.size(); pattern++) {
      for (Cycle cycle : patterns.cycles(pattern)) {
        if (Arrays.stream(data).anyMatch(pin -> cycle.inputs().charAt(pin) != 'X')) {
          return true;
        }
      }
    }
    return false;
  }
}
