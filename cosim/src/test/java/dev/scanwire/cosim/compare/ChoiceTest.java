package dev.scanwire.cosim.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceTest {
  private static final Settings PLAIN =
      new Settings(Fill.OPTIMAL, Order.KEEP, false, ChipOptions.DEFAULTS);

  private static List<Comparison.Row> scanCodes(CubeSet cubes, Settings settings) {
    return Comparison.of(cubes, Comparison.allCodes(settings), settings, false, () -> {})
        .rows()
        .stream()
        .filter(row -> !row.stream().isPerClock())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void choosesNoWorseThanAnyRowOfTheComparison(int kind) {
    CubeSet cubes =
        switch (kind) {
          case 1 -> Samples.random(1, 30, 200, 0.1);
          case 2 -> EdgeCases.shapes(1, 32, 64);
          default -> EdgeCases.stretches(1, 20, 200).map(LowPowerFill::apply);
        };
    Choice bits = Choice.of(cubes, Objective.BITS, PLAIN);
    Choice time = Choice.of(cubes, Objective.TIME, PLAIN);
    Choice power = Choice.of(cubes, Objective.POWER, PLAIN);
    Choice area = Choice.of(cubes, Objective.AREA, PLAIN);
    for (Comparison.Row row : scanCodes(cubes, PLAIN)) {
      long testerBits = row.stream().symbols().testerBits();
      assertThat(bits.stream().symbols().testerBits()).isLessThanOrEqualTo(testerBits);
      assertThat(PLAIN.ateCycles(time.stream()))
          .isLessThanOrEqualTo(row.result().test().measurement().ateCycles());
      assertThat(ScanPower.of(power.stream()).average()).isLessThan(row.power().average() + 1);
      if (testerBits < cubes.bits()) {
        assertThat(area.ranking().get(0).score()).isLessThanOrEqualTo(row.area().weight());
      }
    }
    assertThat(area.stream().compressionPercent()).isPositive();
  }

  @Test
  void decidesFromASampleOfALargeSet() {
    CubeSet cubes = Samples.random(1, 3000, 1000, 0.01);
    Choice choice = Choice.of(cubes, Objective.BITS, PLAIN);
    assertThat(choice.patterns()).isLessThan(cubes.size());
    assertThat(choice.stream().patterns()).isEqualTo(cubes.size());
    assertThat(choice.stream().code().name()).isEqualTo("linear");
  }

  @Test
  @Tag("slow")
  void orderingForTimeMixesDensePatternsWithSparseOnes() {
    CubeSpool cubes = new CubeSpool(200);
    Samples.random(1, 100, 200, 0.45).forEach(cubes::add);
    Samples.random(2, 100, 200, 0.05).forEach(cubes::add);
    Settings searched = new Settings(Fill.OPTIMAL, Order.SEARCH, false, ChipOptions.DEFAULTS);
    long kept = PLAIN.ateCycles(Choice.encode(cubes, "linear", Objective.TIME, PLAIN));
    long mixed = PLAIN.ateCycles(Choice.encode(cubes, "linear", Objective.TIME, searched));
    assertThat(mixed).isLessThan(kept * 85 / 100);
  }

  @Test
  void comparisonWidensACounterThatIsTooShort() {
    ChipOptions narrow =
        new ChipOptions(
            ChipOptions.DEFAULTS.clocks(), 16, 4, 0, DetectorForm.BEHAVIOURAL, Set.of());
    Settings settings = new Settings(Fill.OPTIMAL, Order.KEEP, true, narrow);
    AtomicInteger steps = new AtomicInteger();
    List<String> codes = Comparison.allCodes(settings);
    Comparison comparison =
        Comparison.of(
            CubeSet.of("0".repeat(99) + "1"), codes, settings, false, steps::incrementAndGet);
    assertThat(codes).contains("fdr").doesNotContain("trc");
    assertThat(comparison.passed()).isTrue();
    assertThat(steps).hasValue(Comparison.STEPS_PER_CODE * codes.size());
    assertThat(comparison.rows()).allMatch(row -> row.area().flipFlops() > 100);
  }

  @Test
  void passesOverACodeWhoseCounterWouldOverflow() {
    CubeSet cubes = CubeSet.of("0".repeat(3000) + "1".repeat(3000) + "01".repeat(3));
    ChipOptions narrow =
        new ChipOptions(
            ChipOptions.DEFAULTS.clocks(), 16, 4, 0, DetectorForm.BEHAVIOURAL, Set.of());
    Settings settings = new Settings(Fill.OPTIMAL, Order.KEEP, false, narrow);
    assertThat(Choice.of(cubes, Objective.BITS, PLAIN).stream().counterBits()).isGreaterThan(4);
    assertThat(
            new Cosimulation(Choice.of(cubes, Objective.BITS, settings).stream(), narrow)
                .run()
                .passed())
        .isTrue();
  }
}
