package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from the text of two-chains.wgl. */
class WglTest {
  private static final String SAMPLE = "two-chains.wgl";

  @Test
  void turnsCellValuesIntoPinLevels() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(set.cubeInputs()).containsExactly("d[1]", "d[0]", "io");
    assertThat(Samples.lines(set.cubes(true))).containsExactly("000X010X", "0X11X0X1");
    assertThat(Samples.lines(set.unloads().orElseThrow())).containsExactly("X1110", "XXXXX");
    assertThat(set.cycles(0)).containsExactly(new Cycle("00XX10X", "1XX", List.of(List.of(0))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "all_a(110) | all_a(11) | f:23: \"all_a\" has 3 cells, but this state has 2 values",
        "input[a:in0] | input[a:in9] | f:29: there is no scan state \"in9\"",
        "10 - 1 X X | 10 - 1 X | f:30: the pattern has 10 columns, but this vector has 9",
        "initialp[N] | radix hex | only binary data",
        "repeat 2 | repeat 99999999999 | more than 268,435,456",
        "repeat 2 | call sub() | call is not supported",
        "io:I | io | needs a direction",
        "a [si_a, a0 | a [a0 | does not start at a pin",
        "50ns:S, 80ns:D | 10ns:C, 50ns:S, 80ns:C | pulses"
      })
  void refusesByName(String from, String to, String message) {
    Texts.assertRefused(
        Texts.edited(SAMPLE, from, to).replace("[0ps:D, 10ns:C", "[0ps:C"), message);
  }

  @Test
  void findsEachOfManyStates() {
    String states =
        IntStream.range(0, 3000)
            .mapToObj(i -> "a_long_state_name_" + i + " := a0(" + i % 2 + ");")
            .collect(Collectors.joining());
    String text =
        Texts.edited(
            SAMPLE,
            "scanstate",
            "scanstate " + states,
            "input[a:in0]",
            "input[a:a_long_state_name_7]");
    assertThat(Texts.cubes(text).get(0)).startsWith("XX1");
  }

  @Test
  void readsOldMacLineEnds() {
    String text = Texts.sample("two-chains.wgl");
    assertThat(Texts.cubes(text.replace('\n', '\r'))).isEqualTo(Texts.cubes(text));
  }
}
