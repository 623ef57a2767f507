package dev.scanwire.cosim.fault;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Netlists;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.util.BitSet;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestGenerationTest {
  private static BitSet detected(Faults faults, CubeSet cubes) {
    return Grading.of(faults, cubes, 2, Grading.Listener.NONE).detected(1);
  }

  private static CubeSet refilled(CubeSet cubes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CubeSpool filled = new CubeSpool(cubes.width());
    cubes.forEach(
        cube -> {
          for (int word = 0; word < cube.words(); word++) {
            cube.setWord(
                word, -1L, cube.valueWord(word) | (random.nextLong() & ~cube.careWord(word)));
          }
          filled.add(cube);
        });
    return filled;
  }

  /** Every other circuit has a source of X in it. */
  @Test
  @Tag("slow")
  void detectsWhatAnyPatternCanAndProvesTheRest() {
    int redundant = 0;
    int untestable = 0;
    for (long seed = 0; seed < 40; seed++) {
      String bench = Netlists.random(seed, 5, 4, 60);
      Faults faults =
          new Faults(Netlists.circuit(seed % 2 == 0 ? bench : verilogWithAnUndrivenNet(bench)));
      BitSet testable =
          detected(
              faults, CubeSet.of(Netlists.every(faults.circuit().width()).toArray(String[]::new)));
      TestGenerator.Outcome outcome = TestGenerator.run(faults, seed, 2, done -> {});
      TestGenerator.Result result = outcome.result();
      assertThat(detected(faults, result.cubes())).as("seed %d", seed).isEqualTo(testable);
      assertThat(result.redundant().cardinality() + outcome.untestable().size())
          .isEqualTo(faults.size() - testable.cardinality());
      assertThat(outcome.untestable().values()).allMatch(reason -> reason.contains("\"n0\""));
      if (seed % 2 == 1) {
        // With the net driven, just the faults that were called redundant have no test.
        NaiveSimulator driven = new NaiveSimulator(bench);
        Predicate<Integer> hasTest =
            fault ->
                Netlists.every(9).stream()
                    .anyMatch(cube -> driven.detects(cube, faults.name(fault)));
        assertThat(result.redundant().stream().boxed().limit(3)).noneMatch(hasTest);
        assertThat(
                outcome.untestable().keySet().stream()
                    .filter(fault -> !faults.name(fault).matches(".*(o|#).*"))
                    .limit(3))
            .allMatch(hasTest);
        untestable += outcome.untestable().size();
      }
      for (int fault = 0; fault < faults.size(); fault += 5) {
        Miter.Answer answer = Miter.solve(faults, fault);
        assertThat(answer.redundant()).isEqualTo(!testable.get(fault));
        int wanted = fault;
        answer
            .test()
            .ifPresent(
                test ->
                    assertThat(detected(faults, CubeSet.of(test.toString())).get(wanted)).isTrue());
      }
      redundant += result.redundant().cardinality();
    }
    assertThat(redundant).isGreaterThan(100);
    assertThat(untestable).isGreaterThan(100);
  }

  private static String verilogWithAnUndrivenNet(String bench) {
    String body =
        bench
            .toLowerCase(Locale.ROOT)
            .replace("input(n0)\n", "")
            .replace("buff", "buf")
            .replaceAll("(in|out)put\\((\\w+)\\)", "$1put $2;")
            .replaceAll("(\\w+) = dff\\((\\w+)\\)", "reg $1; always @(posedge ck) $1 <= $2;")
            .replaceAll("(\\w+) = (\\w+)\\((.*)\\)", "$2 ($1, $3);");
    return "module t; input ck;\n"
        + body.replaceAll("output (\\w+);", "output o$1; assign o$1 = $1;")
        + "endmodule";
  }

  /** The thesis's Table 4.1: its coverage as a count, and its dynamically compacted patterns. */
  @ParameterizedTest
  @CsvSource({"s5378, 4563, 111", "s9234, 6475, 159"})
  void reachesThePublishedCoverageWithFewCubes(String name, int detected, int patterns) {
    Faults faults =
        new Faults(
            ScanDesign.of(Netlist.read(Project.data("bench/" + name + ".bench")), Layout.NONE)
                .circuit());
    TestGenerator.Result result = TestGenerator.generate(faults, 1, 1, done -> {});
    assertThat(detected(faults, refilled(result.cubes(), 1)).cardinality()).isEqualTo(detected);
    assertThat(result.aborted().isEmpty()).isTrue();
    assertThat(result.cubes().size()).isLessThanOrEqualTo(patterns * 3 / 2);
  }

  @Test
  void theSampleCubesAreThoseThatAtpgMakes() {
    Faults faults =
        new Faults(ScanDesign.of(Netlist.read(Project.fixture("sample.v")), Layout.NONE).circuit());
    assertThat(Samples.lines(TestGenerator.generate(faults, 1, 4, done -> {}).cubes()))
        .isEqualTo(Samples.lines(PatternFiles.read(Project.fixture("sample.cubes"))));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void relaxingOnlyTakesBitsAwayAndKeepsEveryFault(long seed) {
    Faults faults = new Faults(Netlists.circuit(Netlists.random(seed, 20, 30, 200)));
    CubeSet patterns = Samples.random(seed, 70, 50, seed == 4 ? 0.8 : 1);
    CubeSet cubes = new Relaxation(faults).relax(patterns);
    assertThat(cubes.careBits()).isLessThan(patterns.careBits() / 2);
    assertThat(detected(faults, cubes)).isEqualTo(detected(faults, patterns));
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      assertThat(patterns.get(pattern).toString())
          .matches(cubes.get(pattern).toString().replace('X', '.'));
    }
  }

  @Test
  void eachPartOfAPatternDetectsItsFault() {
    String bench = Netlists.random(7, 10, 10, 80);
    Faults faults = new Faults(Netlists.circuit(bench));
    NaiveSimulator naive = new NaiveSimulator(bench);
    CubeSet pattern = Samples.random(7, 1, 20, 1);
    BitSet seen = new BitSet();
    new Relaxation(faults)
        .split(
            pattern.get(0),
            (part, fault) -> {
              assertThat(naive.detects(part.toString(), faults.name(fault))).isTrue();
              assertThat(part.careBits()).isLessThan(20);
              seen.set(fault);
            });
    assertThat(seen).isEqualTo(detected(faults, pattern));
  }

  @Test
  void relaxesFansPatternsToSeventyPercentX() {
    PatternSet patterns = PatternFiles.load(Project.data("stil/FAN_s38584.stil"));
    Faults faults =
        new Faults(
            ScanDesign.of(Netlist.read(Project.data("netlists/s38584.v")), patterns.layout(true))
                .circuit());
    CubeSet cubes = new Relaxation(faults).relax(patterns.cubes(true));
    assertThat(cubes.careBits()).isLessThan(cubes.bits() * 3 / 10);
    BitSet before = detected(faults, patterns.cubes(true));
    for (long seed = 0; seed < 3; seed++) {
      assertThat(before.stream().allMatch(detected(faults, refilled(cubes, seed))::get)).isTrue();
    }
  }
}
