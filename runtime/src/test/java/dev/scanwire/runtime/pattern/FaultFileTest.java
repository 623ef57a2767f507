package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bit orders are those of Fault's test bench, and the word order that of Swift's BigInt. */
class FaultFileTest {
  private static final String SAMPLE = "small.tv.json";

  private static List<String> responses(String text) {
    PatternSet set = Texts.load(text);
    return IntStream.range(0, set.size()).mapToObj(i -> set.cycles(i).get(0).outputs()).toList();
  }

  @Test
  void theLeftIndexOfAnInputIsItsMostSignificantBit() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(set.format()).isEqualTo(PatternFormat.FAULT);
    assertThat(set.cubeInputs())
        .containsExactly("go", "down[2]", "down[1]", "down[0]", "up[0]", "up[1]");
    assertThat(Samples.lines(set.cubes(true))).containsExactly("111001", "000110", "100011");
    assertThat(set.warnings()).isEmpty();
  }

  @Test
  void theGoldenOutputStartsAtIndexZeroOfTheFirstPort() {
    assertThat(Texts.load(Texts.sample(SAMPLE)).outputs())
        .containsExactly("sum[1]", "sum[0]", "state.q", "flags[0]", "flags[1]");
    assertThat(responses(Texts.sample(SAMPLE))).containsExactly("01111", "10000", "XXXXX");
    assertThat(responses(Texts.edited(SAMPLE, "\"1d\"", "\"8\""))).startsWith("00010");
  }

  @Test
  void theFirstWordOfAWideValueIsTheMostSignificant() {
    String text =
        """
        {"inputs": [{"name": "wide", "from": 69, "to": 0}],
         "vectors": [[["+", 33, 9223372036854775810]], [["+", 5]]]}
        """;
    assertThat(Texts.cubes(text))
        .containsExactly("100001" + "1" + "0".repeat(61) + "10", "0".repeat(67) + "101");
  }

  @ParameterizedTest
  @CsvSource({"10110, 00001", "101, 010"})
  void leavesOutBinaryGoldenOutputs(String first, String other) {
    String text =
        Texts.edited(
            SAMPLE,
            "\"1d\"",
            "\"" + first + "\"",
            "\"2\"",
            "\"" + other + "\"",
            "\"\"",
            "\"" + other + "\"");
    assertThat(responses(text)).containsOnly("XXXXX");
    assertThat(Texts.warningKinds(text)).containsExactly(Warning.Kind.RESPONSES_LEFT_OUT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "[\"+\", 6] | [\"+\", 8] | f:3: \"down\" has 3 bits, but its value has 4",
        "[\"+\", 6], | ~ ~ | f:3: the file names 3 inputs, but this vector has 2 values",
        "[\"+\", 6] | [\"-\", 6] | f:3: expected the sign",
        "[\"+\", 6] | [\"+\", 18446744073709551616] | unsigned number of up to 64 bits",
        "[\"+\", 6] | [\"+\", 6.0] | f:3: expected a whole number",
        "\"1d\" | \"3d\" | f:3: the outputs have 5 bits, but this goldenOutput has 6",
        "\"1d\" | \"1g\" | not a hexadecimal number",
        "\"up\" | \"down\" | two inputs have the same name",
        "\"from\": 2 | \"from\": 2000000000 | more than 1,048,576 pins",
        "\"from\": 2, | ~ ~ | f:9: a port needs a name",
        "\"outputs\" | \"inputs\" | not valid JSON",
        "\"coverageList\" | \"modules\" | is not Fault's .tv.json"
      })
  void refusesByName(String from, String to, String message) {
    Texts.assertRefused(Texts.edited(SAMPLE, from, to), message);
  }
}
