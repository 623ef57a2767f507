package dev.scanwire.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scanwire.runtime.code.run.FdrWord;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.EdgeCases;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
  @Test
  void weighsTransitionsAsThePaperDoes() {
    assertThat(ScanPower.of(CubeSet.of("011111000001", "010001000001")))
        .isEqualTo(new ScanPower(35, (18 + 35) / 2.0));
    assertThat(ScanPower.weightedTransitions(Cube.parse("1".repeat(64) + "0" + "1".repeat(63))))
        .isEqualTo(64 + 63);
  }

  @ParameterizedTest
  @CsvSource({"2, 158, 173", "4, 124, 146", "8, 122, 148", "16, 136, 164", "32, 158, 187"})
  void boundsGolombAsInFigure6(int m, int least, int most) {
    assertThat(SizeBounds.golomb(256, 30, m)).isEqualTo(new Bounds(least, most));
    assertThat(SizeBounds.analyticM(256, 30)).isCloseTo(5.22, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"100, 374, 674", "75, 334, 568", "50, 294, 400", "40, 278, 320"})
  void boundsFdrAsInTable1(int runs, int least, int most) {
    assertThat(SizeBounds.fdr(1000, runs, 29)).isEqualTo(new Bounds(least, most));
  }

  @Test
  void fdrBestCaseIsTheOptimumOfTheIntegerProgramme() {
    for (int longest = 0; longest < 36; longest++) {
      int[] best = {0};
      for (int runs = 1; runs <= 6; runs++) {
        int[] next = new int[runs * longest + 1];
        Arrays.fill(next, Integer.MAX_VALUE);
        for (int zeros = 0; zeros < best.length; zeros++) {
          for (int run = 0; run <= longest; run++) {
            next[zeros + run] = Math.min(next[zeros + run], best[zeros] + 2 * FdrWord.group(run));
          }
        }
        best = next;
        for (int zeros = 0; zeros < best.length; zeros++) {
          assertThat(SizeBounds.fdr(zeros + runs, runs, longest).least()).isEqualTo(best[zeros]);
        }
      }
    }
  }

  @Test
  void boundsTheTimeAsThePapersDo() {
    Bounds seconds = new TimeBounds(11694, 23754, 4).seconds(20e6);
    assertThat(seconds.least()).isCloseTo(0.589e-3, within(1e-6));
    assertThat(seconds.most()).isCloseTo(0.881e-3, within(1e-6));
    assertThat(TimeBounds.slowerGolombTester(25935, 22250, 5039, 4)).isCloseTo(1.93, within(0.005));
  }

  @Test
  void estimatesTriStateFromTheUnmatchedSlices() {
    assertThat(SizeBounds.triState(CubeSet.of("0X01", "X110"), 2))
        .isCloseTo(8 * (1 / 3.0) * 0.48 + 4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"runlength", "golomb", "fdr", "alt"})
  @Tag("slow")
  void everyStreamLiesWithinItsBounds(String code) {
    for (EncodeOptions options : EdgeCases.options(code)) {
      EdgeCases.sets()
          .forEach(
              (name, cubes) -> {
                TestStream stream = TestStream.encode(cubes, options);
                Bounds bounds = Prediction.of(stream).symbols().orElseThrow();
                assertThat((double) stream.symbols().size())
                    .as("%s on %s", EdgeCases.describe(options), name)
                    .isBetween(bounds.least(), bounds.most());
              });
    }
  }
}
