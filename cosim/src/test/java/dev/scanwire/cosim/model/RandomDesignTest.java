package dev.scanwire.cosim.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.testkit.Tools;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The model beside Icarus and GHDL, after every change of an input of a random design. */
class RandomDesignTest {
  private static final int CYCLES = 40;

  /** Until then, latches and memory words may still be X in the HDL. */
  private static final int START_UP_CYCLES = 6;

  private static final int RESET = 1 << 7;
  private static final int AUX = 1 << 6;

  @TempDir Path folder;
  private final StringBuilder steps = new StringBuilder();
  private final List<String> expected = new ArrayList<>();
  private RandomDesign design;
  private Model model;
  private int control;
  private String data;
  private int startUpSteps;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("scanwire.designs", 6));
  }

  private void runModel(int seed, int widestDivision) {
    boolean general = seed % 3 != 0;
    design = new RandomDesign(seed, general, widestDivision);
    FlatDesign flat = new FlatDesign(design.m);
    assertThat(
            EdgeSchedule.suits(flat, design.clocks.stream().map(flat::signal).toList(), Expr.FALSE))
        .isEqualTo(!general);
    model = new Model(flat, design.clocks, Expr.FALSE);
    Random random = new Random(seed);
    int all = (1 << design.clocks.size()) - 1;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      boolean starting = cycle < START_UP_CYCLES;
      BigInteger stimulus = new BigInteger(RandomDesign.STIMULUS_BITS, random);
      stimulus = cycle % 2 == 0 ? stimulus.clearBit(0) : stimulus.setBit(0);
      BigInteger level = new BigInteger(8, random);
      model.set(Map.of("stimulus", stimulus, "pad", level));
      data = bits(level, 8) + " " + bits(stimulus, RandomDesign.STIMULUS_BITS);
      record(control);
      set("rst_n", RESET, cycle == 0 || (!starting && cycle != CYCLES / 2));
      set("aux", AUX, starting ? cycle % 2 == 0 : random.nextBoolean());
      int first = starting ? all : random.nextInt(all + 1);
      for (int rising : new int[] {first, random.nextInt(all + 1) & ~first}) {
        model.edge(rising);
        record(control | rising);
      }
      if (!starting && random.nextBoolean()) {
        // A clock that is high falls just before it rises again.
        int again = random.nextInt(all + 1);
        steps
            .append(bits(BigInteger.valueOf(control & ~again), 8))
            .append(' ')
            .append(data)
            .append('\n');
        expected.add("");
        model.edge(again);
        record(control | again);
      }
      model.fall();
      record(control & ~all);
      startUpSteps = starting ? expected.size() : startUpSteps;
    }
  }

  private void set(String input, int bit, boolean high) {
    model.setter(input).accept(high ? 1 : 0);
    record(high ? control | bit : control & ~bit);
  }

  private void record(int levels) {
    control = levels;
    steps.append(bits(BigInteger.valueOf(control), 8)).append(' ').append(data).append('\n');
    expected.add(bits(model.getWide("state"), design.state.width()));
  }

  private static String bits(BigInteger value, int width) {
    return value.setBit(width).toString(2).substring(1);
  }

  private List<String> write(Language language, String good, String bad) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        language.fileName("outside"), Template.load(getClass(), language.fileName("outside")));
    language.files(design.m).forEach((name, text) -> files.put(name, text.replace(good, bad)));
    Map<String, Integer> tops =
        Map.of("stimulusTop", RandomDesign.STIMULUS_BITS - 1, "stateTop", design.state.width() - 1);
    files.put(
        language.fileName("replay"),
        Template.fill(Template.load(getClass(), language.fileName("replay")), tops));
    OutputFiles.writeFolder(folder, files);
    OutputFiles.writeFolder(folder, Map.of("steps.txt", steps.toString()));
    return List.copyOf(files.keySet());
  }

  private String succeed(List<String> files, String... command) {
    return Tools.succeed(
        folder, Stream.concat(Stream.of(command), files.stream()).toArray(String[]::new));
  }

  /** The first thing that the simulator shows and the model did not. */
  private Optional<String> difference(Language language, List<String> files) {
    String output;
    if (language == Language.VERILOG) {
      assertThat(succeed(files, "iverilog", "-Wall", "-o", "replay")).isEmpty();
      output = Tools.succeed(folder, "vvp", "replay");
    } else {
      assertThat(succeed(files, "ghdl", "-a")).isEmpty();
      output = Tools.succeed(folder, "ghdl", "--elab-run", "replay", "--ieee-asserts=disable");
    }
    List<String> shown = output.lines().toList();
    assertThat(shown).hasSameSizeAs(expected);
    return IntStream.range(startUpSteps, shown.size())
        .filter(
            step -> !expected.get(step).isEmpty() && !expected.get(step).equals(shown.get(step)))
        .mapToObj(
            step ->
                "after step "
                    + step
                    + ", "
                    + design.difference(expected.get(step), shown.get(step)))
        .findFirst();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothLanguagesAgreeWithTheModelAndLintClean(int seed) {
    runModel(seed, Long.SIZE);
    List<String> verilog = write(Language.VERILOG, "", "");
    assertThat(difference(Language.VERILOG, verilog)).as("Verilog").isEmpty();
    List<String> vhdl = write(Language.VHDL, "", "");
    assertThat(difference(Language.VHDL, vhdl)).as("VHDL").isEmpty();
    assertThat(succeed(vhdl, "ghdl", "-a", "--std=08")).isEmpty();
    List<String> sources = verilog.subList(0, verilog.size() - 1);
    assertThat(succeed(sources, "verilator", "--lint-only", "-Wall", "--top-module", "top"))
        .isEmpty();
  }

  /** Icarus 11 gets some divisions of more than 64 bits wrong, and never ends others. */
  @Test
  void ghdlAgreesOnWideDivisions() {
    runModel(0, Integer.MAX_VALUE);
    assertThat(difference(Language.VHDL, write(Language.VHDL, "", ""))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "VERILOG | clk && enabled | clk",
        "VERILOG | if (aux) l0 | if (!aux) l0",
        "VERILOG | slow + stimulus[65:0] | {slow[65:64], slow[63:0] + stimulus[63:0]}",
        "VERILOG | oe ? d : 8'bz | oe ? d : 8'b0",
        "VERILOG | // -- c | // - c",
        "VHDL | # after 1 ps# | ##",
        "VHDL | rising_edge(c5) | rising_edge(c4)",
        "VHDL | rising_edge(half) | falling_edge(half)"
      })
  void aPlantedFaultIsSeen(Language language, String good, String bad) {
    runModel(1, Long.SIZE);
    assertThat(difference(language, write(language, good, bad))).isPresent();
  }
}
