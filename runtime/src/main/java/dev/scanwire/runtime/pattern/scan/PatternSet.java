package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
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
  /**
   * What a format with pins has.
   *
   * @param rows the loads, or none without chains; of plain cubes, the whole cubes
   */
  record Protocol(
      Layout layout,
      List<String> outputs,
      @Nullable CubeSet rows,
      @Nullable CubeSet unloads,
      CycleLog log,
      boolean sequential) {
    Protocol withChains(List<Chain> chains) {
      return new Protocol(
          new Layout(chains, layout.inputs(), layout.withInputs()),
          outputs,
          rows,
          unloads,
          log,
          sequential);
    }
  }

  private final PatternFormat format;
  private final Protocol protocol;
  private final @Nullable CubeSet rows;

  /** Why the inputs cannot be part of a cube. */
  private final @Nullable String obstacle;

  private final List<Warning> warnings;
  private final List<Path> includedFiles;

  PatternSet(
      PatternFormat format,
      Protocol protocol,
      @Nullable String obstacle,
      List<Warning> warnings,
      List<Path> includedFiles) {
    this.format = format;
    this.protocol = protocol;
    rows = protocol.rows;
    this.obstacle = obstacle;
    this.warnings = List.copyOf(warnings);
    this.includedFiles = List.copyOf(includedFiles);
  }

  /**
   * A set of which nothing is known but its cubes.
   *
   * @param cubes the patterns
   * @param warnings of text that was passed over
   * @return a set in the format {@link PatternFormat#PLAIN}
   */
  public static PatternSet plain(CubeSet cubes, List<String> warnings) {
    return plain(
        cubes,
        Layout.NONE,
        false,
        warnings.stream().map(message -> new Warning(Warning.Kind.SKIPPED_TEXT, message)).toList());
  }

  /**
   * A set of cubes whose columns are known, with no cycles and no responses.
   *
   * @param cubes the patterns
   * @param layout their columns, which must be as many as the cubes have; or {@link Layout#NONE}
   * @param sequential see {@link #isSequential}
   * @param warnings see {@link #typedWarnings}
   * @return a set in the format {@link PatternFormat#PLAIN}
   */
  public static PatternSet plain(
      CubeSet cubes, Layout layout, boolean sequential, List<Warning> warnings) {
    return new PatternSet(
        PatternFormat.PLAIN,
        new Protocol(layout, List.of(), cubes, null, new CycleLog(0, 0), sequential),
        null,
        warnings,
        List.of());
  }

  /** {@return the format that the file was told to have} */
  public PatternFormat format() {
    return format;
  }

  /** {@return the number of patterns} */
  public int size() {
    return rows != null ? rows.size() : protocol.log.patterns();
  }

  /** {@return the scan chains, in the order of their columns; none for a test without scan} */
  public List<Chain> chains() {
    return protocol.layout.chains();
  }

  /**
   * {@return every pin that the tester drives, in declared order, with the clocks and the scan
   * pins}
   */
  public List<InputPin> inputs() {
    return protocol.layout.inputs();
  }

  /** {@return every pin that the tester may compare, in declared order, with the scan-out pins} */
  public List<String> outputs() {
    return protocol.outputs;
  }

  /** {@return what is shifted in, if the file has chains} */
  public Optional<CubeSet> loads() {
    return chains().isEmpty() ? Optional.empty() : Optional.of(cubes(false));
  }

  /** {@return what should be shifted out after each pattern, if the file has chains} */
  public Optional<CubeSet> unloads() {
    return Optional.ofNullable(protocol.unloads);
  }

  /**
   * Tells what happens between a pattern's load and its unload.
   *
   * @param pattern from 0
   * @return its cycles; plain cubes have none
   */
  public List<Cycle> cycles(int pattern) {
    Objects.checkIndex(pattern, size());
    return format == PatternFormat.PLAIN ? List.of() : protocol.log.cycles(pattern);
  }

  /** {@return the messages of {@link #typedWarnings}} */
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
   * Whether the file has no chains and pulses a clock, or was converted from one that does. Each
   * pattern then starts from the state that the one before it left, so their order must be kept. It
   * has one cycle, and a second if outputs are compared after a clock.
   *
   * @return true for clocked vectors without scan
   */
  public boolean isSequential() {
    return protocol.sequential;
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

  /**
   * {@return the names of the inputs that follow the loads in a cube, in the order of their
   * columns}
   */
  public List<String> cubeInputs() {
    return Arrays.stream(dataInputs()).mapToObj(i -> inputs().get(i).name()).toList();
  }

  private int[] dataInputs() {
    return IntStream.range(0, inputs().size())
        .filter(i -> protocol.layout.withInputs() && inputs().get(i).role() == InputPin.Role.DATA)
        .toArray();
  }

  /**
   * The cubes: each chain's load, then the data inputs.
   *
   * @param withInputs false to leave the inputs out; a file without chains keeps them
   * @return the cubes, in the file's order
   * @throws InputException if the file does with its inputs what one value for each cannot
   */
  public CubeSet cubes(boolean withInputs) {
    if (withInputs && obstacle != null) {
      throw new InputException(
          Phrase.of("%s; pass %s to take the scan loads alone", obstacle, Setting.NO_INPUTS));
    }
    int[] data = dataInputs();
    if (format == PatternFormat.PLAIN && rows != null) {
      return withInputs || chains().isEmpty() || data.length == 0
          ? rows
          : new FirstColumns(rows, rows.width() - data.length);
    }
    return rows != null && (!withInputs || data.length == 0) ? rows : new WithInputs(data);
  }

  /**
   * Tells what the columns of {@link #cubes} are.
   *
   * @param withInputs as for that method
   * @return the chains and the pins
   */
  public Layout layout(boolean withInputs) {
    return new Layout(
        chains(), inputs(), (withInputs && protocol.layout.withInputs()) || chains().isEmpty());
  }

  private record FirstColumns(CubeSet whole, int width) implements CubeSet {
    @Override
    public int size() {
      return whole.size();
    }

    @Override
    public void read(int pattern, Cube into) {
      Cube cube = whole.get(pattern);
      for (int word = 0; word < into.words(); word++) {
        long mask = word == width >>> 6 ? (1L << width) - 1 : -1L;
        into.setWord(word, cube.careWord(word) & mask, cube.valueWord(word) & mask);
      }
    }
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
