package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a pattern file. It lies outside the heap, but for the names. Any number of threads
 * may read it.
 */
public final class PatternSet {
  /** What only some formats have. {@code obstacle} says why the inputs cannot be part of a cube. */
  record Protocol(
      List<Chain> chains,
      List<InputPin> inputs,
      List<String> outputs,
      @Nullable CubeSet unloads,
      CycleLog log,
      @Nullable String obstacle) {}

  private final PatternFormat format;
  private final @Nullable CubeSet rows;
  private final Protocol protocol;
  private final List<Warning> warnings;
  private final List<Path> includedFiles;

  PatternSet(
      PatternFormat format,
      @Nullable CubeSet rows,
      Protocol protocol,
      List<Warning> warnings,
      List<Path> includedFiles) {
    this.format = format;
    this.rows = rows;
    this.protocol = protocol;
    this.warnings = List.copyOf(warnings);
    this.includedFiles = List.copyOf(includedFiles);
  }

  /** A set of which nothing is known but its cubes. */
  public static PatternSet plain(CubeSet cubes, List<String> warnings) {
    return new PatternSet(
        PatternFormat.PLAIN,
        cubes,
        new Protocol(List.of(), List.of(), List.of(), null, new CycleLog(0, 0), null),
        warnings.stream().map(message -> new Warning(Warning.Kind.SKIPPED_TEXT, message)).toList(),
        List.of());
  }

  public PatternFormat format() {
    return format;
  }

  /** The number of patterns. */
  public int size() {
    return rows != null ? rows.size() : protocol.log.patterns();
  }

  public List<Chain> chains() {
    return protocol.chains;
  }

  /** Every pin that the tester drives, in declared order, with the clocks and the scan pins. */
  public List<InputPin> inputs() {
    return protocol.inputs;
  }

  /** Every pin that the tester may compare, in declared order, with the scan-out pins. */
  public List<String> outputs() {
    return protocol.outputs;
  }

  /** What is shifted in, if the file has chains. */
  public Optional<CubeSet> loads() {
    return Optional.ofNullable(chains().isEmpty() ? null : rows);
  }

  /** What should be shifted out after each pattern, if the file has chains. */
  public Optional<CubeSet> unloads() {
    return Optional.ofNullable(protocol.unloads);
  }

  /** What happens between a pattern's load and its unload. Plain cubes have no cycles. */
  public List<Cycle> cycles(int pattern) {
    Objects.checkIndex(pattern, size());
    return format == PatternFormat.PLAIN ? List.of() : protocol.log.cycles(pattern);
  }

  /** What a user should hear about this file, each with its place. */
  public List<String> warnings() {
    return warnings.stream().map(Warning::message).toList();
  }

  /**
   * The same as {@link #warnings}, with their kinds.
   *
   * @return the warnings, in the order in which they arose
   */
  public List<Warning> typedWarnings() {
    return warnings;
  }

  /**
   * The further files that were read, through STIL's {@code Include}.
   *
   * @return their paths, each once, without the pattern file itself
   */
  public List<Path> includedFiles() {
    return includedFiles;
  }

  /**
   * Whether the file has no chains and pulses a clock. Each pattern is then one vector, and starts
   * from the state that the one before it left. So their order must be kept. It has one cycle, and
   * a second without pulses if outputs are compared after the clock.
   *
   * @return true for clocked vectors without scan
   */
  public boolean isSequential() {
    return chains().isEmpty() && protocol.log.hasPulses();
  }

  /**
   * What the file does before its first load, such as a reset. It is no part of the cubes.
   *
   * @return the cycles in order, or the first 65,536 of them with a warning; none if the file has
   *     no chains
   */
  public List<Cycle> setUp() {
    return protocol.log.setUp();
  }

  /** The names of the inputs that follow the loads in a cube, in the order of their columns. */
  public List<String> cubeInputs() {
    return Arrays.stream(dataInputs()).mapToObj(i -> inputs().get(i).name()).toList();
  }

  private int[] dataInputs() {
    return IntStream.range(0, inputs().size())
        .filter(i -> inputs().get(i).role() == InputPin.Role.DATA)
        .toArray();
  }

  /**
   * The cubes: each chain's load, then the data inputs.
   *
   * @param withInputs false to leave the inputs out; a file without chains keeps them
   * @throws InputException if the file does with its inputs what one value for each cannot
   */
  public CubeSet cubes(boolean withInputs) {
    if (withInputs && protocol.obstacle != null) {
      throw new InputException(
          protocol.obstacle + "; pass --no-inputs to take the scan loads alone");
    }
    int[] data = dataInputs();
    return rows != null && (!withInputs || data.length == 0) ? rows : new WithInputs(data);
  }

  /** What the columns of {@link #cubes} are. */
  public Layout layout(boolean withInputs) {
    return new Layout(chains(), inputs(), withInputs || chains().isEmpty());
  }

  private final class WithInputs implements CubeSet {
    private final int[] data;
    private final int cells = rows == null ? 0 : rows.width();

    WithInputs(int[] data) {
      this.data = data;
    }

    @Override
    public int width() {
      return cells + data.length;
    }

    @Override
    public int size() {
      return PatternSet.this.size();
    }

    @Override
    public void read(int pattern, Cube into) {
      into.clear();
      if (rows != null) {
        Cube load = rows.get(pattern);
        for (int word = 0; word < load.words(); word++) {
          into.setWord(word, load.careWord(word), load.valueWord(word));
        }
      }
      protocol.log.readInputs(pattern, data, into, cells);
    }
  }
}
