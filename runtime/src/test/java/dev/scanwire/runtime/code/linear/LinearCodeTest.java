package dev.scanwire.runtime.code.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearCodeTest {
  private static double bitsPerCareBit(CubeSet cubes, String code) {
    TestStream stream = Samples.encode(cubes, code, Fill.OPTIMAL);
    return (double) stream.symbols().testerBits() / (double) stream.careBits();
  }

  @ParameterizedTest
  @CsvSource({"b15, 1.00", "s5378-partial, 1.10", "s38584-partial, 1.10"})
  void spendsAboutOneBitForEachCareBit(String set, double most) {
    assertThat(bitsPerCareBit(Project.cubes(set), "linear")).isLessThanOrEqualTo(most);
  }

  @Test
  void staysCloseToTheBestCodeOnDenseRegularCubes() {
    CubeSet cubes = Project.cubes("s35932-partial");
    assertThat(bitsPerCareBit(cubes, "linear")).isLessThan(1.25 * bitsPerCareBit(cubes, "efdr"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9, 0.5, 0.1, 0.01, 0.001})
  @Tag("slow")
  void randomCareBitsGrowByAtMostATenth(double density) {
    CubeSet cubes = Samples.random(1, (int) (10 / density), 1000, density);
    assertThat(bitsPerCareBit(cubes, "linear")).isBetween(0.99, 1.10);
  }

  @Test
  void takesAFreeStretchThatIsLongerThanALengthWord() {
    CubeSet cubes = Samples.random(2, 3, 1_000_000, 0.003);
    assertThat(bitsPerCareBit(cubes, "linear:n=256")).isLessThan(1.10);
  }

  @Test
  void lowPowerFillGivesTheFewestTransitions() {
    CubeSet cubes = EdgeCases.stretches(3, 20, 300);
    assertThat(ScanPower.of(Samples.encode(cubes, "linear", Fill.LOW_POWER)))
        .isEqualTo(ScanPower.of(cubes.map(LowPowerFill::apply)));
  }

  /** The example in docs/linear.md, worked out from the format. */
  @Test
  void decodesTheDocumentedExample() {
    String symbols = "0010 0010  0 011  0 1001  1 1010  00100 1 0 1".replace(" ", "");
    Decoder decoder =
        new LinearCode()
            .decoder(
                CodeSpec.parse("linear:n=64"),
                14,
                new SymbolReader(Symbols.parse(Alphabet.BINARY, symbols)));
    Cube load = new Cube(14);
    decoder.next(load);
    // The low taps are 00000001, so in these few steps each output adds only the one before.
    assertThat(load).hasToString("000" + "11111" + "111100");
  }

  /** Rabin's test: for a degree n that is a power of two, x^(2^k) is x at k = n and no sooner. */
  @ParameterizedTest
  @ValueSource(ints = {64, 128, 256})
  void feedbackPolynomialIsIrreducible(int length) {
    BigInteger polynomial = BigInteger.ZERO;
    List<Long> taps = new LinearFormat(length).taps();
    for (int word = 0; word < taps.size(); word++) {
      polynomial =
          polynomial.or(new BigInteger(Long.toUnsignedString(taps.get(word))).shiftLeft(64 * word));
    }
    polynomial = polynomial.shiftLeft(1).setBit(0);
    BigInteger power = BigInteger.TWO;
    for (int squarings = 1; squarings <= length; squarings++) {
      power = new BigInteger(power.toString(2), 4);
      while (power.bitLength() > length) {
        power = power.xor(polynomial.shiftLeft(power.bitLength() - length - 1));
      }
      assertThat(power.equals(BigInteger.TWO)).isEqualTo(squarings == length);
    }
  }
}
