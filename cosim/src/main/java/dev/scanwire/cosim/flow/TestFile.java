package dev.scanwire.cosim.flow;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a pattern file or a stream file holds. {@link Flow#read} gives it. Any number of threads may
 * read it.
 */
public final class TestFile {
  private static final int INPUTS_SHOWN = 6;

  private final String name;
  private final @Nullable TestStream stream;
  private final @Nullable PatternSet patterns;
  private final boolean withInputs;

  private TestFile(
      String name, @Nullable TestStream stream, @Nullable PatternSet patterns, boolean withInputs) {
    this.name = name;
    this.stream = stream;
    this.patterns = patterns;
    this.withInputs = withInputs;
  }

  static TestFile read(Path path, boolean withInputs, FlowListener listener) {
    try (InputFile input = InputFile.open(path)) {
      if (!StreamFile.recognises(input)) {
        return new TestFile(input.name(), null, load(input, listener), withInputs);
      }
      if (!withInputs) {
        throw new InputException(
            Phrase.of(
                "%s: a stream does not say which columns are inputs; give %s with the pattern file",
                input.name(), Setting.NO_INPUTS));
      }
      return new TestFile(input.name(), StreamFile.read(input), null, true);
    }
  }

  private static PatternSet load(InputFile input, FlowListener listener) {
    long megabytes =
        input
            .path()
            .filter(Files::isRegularFile)
            .map(path -> path.toFile().length() >> 20)
            .orElse(FlowListener.UNKNOWN_TOTAL);
    try (FlowListener.Step step = listener.begin("reading MB", megabytes)) {
      input.onProgress(count -> step.accept(count >> 20));
      PatternSet patterns = PatternFiles.load(input);
      patterns.includedFiles().forEach(listener::read);
      return patterns;
    }
  }

  /** {@return the file's name, as messages give it} */
  public String name() {
    return name;
  }

  /** {@return the stream, if it is a stream file} */
  public Optional<TestStream> stream() {
    return Optional.ofNullable(stream);
  }

  /** {@return the patterns with their cycles and responses, if it is a pattern file} */
  public Optional<PatternSet> patterns() {
    return Optional.ofNullable(patterns);
  }

  /** {@return what the columns of the cubes are} */
  public Layout layout() {
    return stream != null ? stream.layout() : requireNonNull(patterns).layout(withInputs);
  }

  /**
   * The original cubes.
   *
   * @return them, in the file's order
   * @throws InputException if it is a stream that is stripped of them, or its patterns do more with
   *     their inputs than a cube can say
   */
  public CubeSet cubes() {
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

  /**
   * {@return whether it is a test without scan, whose patterns build on each other and so keep
   * their order}
   */
  public boolean isSequential() {
    return stream != null
        ? stream.architecture().isSequential()
        : requireNonNull(patterns).isSequential();
  }

  /** Whether its patterns drive data inputs that the cubes leave out. */
  boolean leavesInputsOut() {
    return !withInputs && patterns != null && !patterns.chains().isEmpty() && drivesData(patterns);
  }

  int width() {
    return stream != null ? stream.width() : cubes().width();
  }

  List<Warning> warnings() {
    List<Warning> all =
        new ArrayList<>(
            stream != null ? stream.warnings() : requireNonNull(patterns).typedWarnings());
    if (leavesInputsOut()) {
      List<String> pins = requireNonNull(patterns).cubeInputs();
      all.add(
          new Warning(
              Warning.Kind.INPUTS_LEFT_OUT,
              "%s: the test leaves out what the file drives on its data inputs (%s%s); faults that need those values escape"
                  .formatted(
                      name,
                      String.join(", ", pins.subList(0, Math.min(INPUTS_SHOWN, pins.size()))),
                      pins.size() > INPUTS_SHOWN
                          ? " and " + (pins.size() - INPUTS_SHOWN) + " more"
                          : "")));
    }
    return all;
  }

  /** Binds a netlist to the columns. */
  ScanDesign bind(Netlist netlist) {
    return stream != null
        ? ScanDesign.of(netlist, stream)
        : ScanDesign.of(netlist, requireNonNull(patterns), withInputs);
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
    return data.length > 0
        && IntStream.range(0, patterns.size())
            .boxed()
            .flatMap(pattern -> patterns.cycles(pattern).stream())
            .anyMatch(
                cycle -> Arrays.stream(data).anyMatch(pin -> cycle.inputs().charAt(pin) != 'X'));
  }
}
