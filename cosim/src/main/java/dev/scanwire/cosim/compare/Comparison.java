package dev.scanwire.cosim.compare;

import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.area.Area;
import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.analysis.TimeBounds;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Every code on one set, each with its best parameters and a co-simulation of its own.
 *
 * <pre>{@code
 * Settings settings = Settings.builder().build();
 * Comparison all = Comparison.of(cubes, Comparison.allCodes(settings), settings, false, () -> {});
 * }</pre>
 *
 * @param plain the set with no decoder
 * @param rows in the order in which the codes were named
 */
public record Comparison(Plain plain, List<Row> rows) {
  /**
   * The test with no decoder. The tester shifts each bit itself, and spends a cycle on each
   * capture. Xs are filled at random, as test generators do, unless the fill is {@link
   * Fill#LOW_POWER}.
   *
   * @param bits the size of the patterns
   * @param ateCycles the test time, in tester cycles
   * @param power that of shifting in
   */
  public record Plain(long bits, long ateCycles, ScanPower power) {}

  /**
   * One code.
   *
   * @param stream the encoded test
   * @param result its co-simulation
   * @param power that of shifting in
   * @param area that of its decoder, with a counter that is wide enough for this stream
   * @param synthesised whether the area is from Yosys, and not an estimate
   */
  public record Row(
      TestStream stream, CosimResult result, ScanPower power, Area area, boolean synthesised) {}

  /** The steps of work for each code: encoding, co-simulation, and area with power. */
  public static final int STEPS_PER_CODE = 3;

  /**
   * {@return every code that can have these settings}
   *
   * @param settings what is the same for every code
   */
  public static List<String> allCodes(Settings settings) {
    return Codes.variants().stream().filter(settings::admits).toList();
  }

  /**
   * Compares codes, in parallel.
   *
   * @param cubes the patterns
   * @param codes such as {@link #allCodes} gives
   * @param settings what is the same for every code
   * @param synthesise whether to take the areas from Yosys, where it is installed
   * @param onStep called from any thread after each step of work
   * @return a row for each code
   * @throws dev.scanwire.runtime.error.InputException if a code cannot have these settings
   */
  public static Comparison of(
      CubeSet cubes, List<String> codes, Settings settings, boolean synthesise, Runnable onStep) {
    List<EncodeOptions> all = codes.stream().map(settings::options).toList();
    List<Row> rows =
        all.parallelStream()
            .map(options -> row(TestStream.encode(cubes, options), settings, synthesise, onStep))
            .toList();
    return new Comparison(plain(cubes, settings), rows);
  }

  private static Row row(TestStream stream, Settings given, boolean synthesise, Runnable onStep) {
    Settings settings = given.sound(stream);
    onStep.run();
    CosimResult result = new Cosimulation(stream, settings.chip()).run();
    onStep.run();
    boolean synthesised = synthesise && Tool.YOSYS.isInstalled();
    Area area =
        settings.area(
            stream, synthesised ? top -> Area.synthesise(top).orElseThrow() : Area::estimate);
    Row row = new Row(stream, result, ScanPower.of(stream), area, synthesised);
    onStep.run();
    return row;
  }

  private static Plain plain(CubeSet cubes, Settings settings) {
    Chains chains = settings.chains().orElse(Chains.single(cubes.width()));
    SerialForm form = new SerialForm(chains);
    SplittableRandom random = new SplittableRandom(1);
    Consumer<Cube> atRandom =
        cube -> {
          for (int word = 0; word < cube.words(); word++) {
            cube.setWord(
                word, -1L, cube.valueWord(word) | (random.nextLong() & ~cube.careWord(word)));
          }
        };
    ScanPower power =
        ScanPower.of(
            chains,
            form.of(cubes)
                .map(settings.fill() == Fill.LOW_POWER ? form::fillForLowPower : atRandom));
    return new Plain(
        cubes.bits(),
        TimeBounds.uncompressedCycles(cubes.bits(), cubes.size(), chains.channels()),
        power);
  }

  /** {@return whether every co-simulation passed} */
  public boolean passed() {
    return rows.stream().allMatch(row -> row.result().passed());
  }
}
