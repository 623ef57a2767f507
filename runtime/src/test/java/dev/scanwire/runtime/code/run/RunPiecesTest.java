package dev.scanwire.runtime.code.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolWriter;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.testkit.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunPiecesTest {
  private static Symbols encode(RunRule rule, CubeSet cubes, int pieceBits) {
    SymbolWriter out = new SymbolWriter(Alphabet.BINARY);
    RunPieces.encode(rule, cubes, pieceBits, out);
    return out.finish();
  }

  @ParameterizedTest
  @CsvSource({"ALTERNATING, alt", "NAMED, efdr"})
  @Tag("slow")
  void piecesAreAsShortAsTheWholeAndKeepItsCareBits(RunRule rule, String code) {
    for (int seed = 0; seed < 300; seed++) {
      CubeSet cubes = Samples.random(seed, 30, 3 + seed % 140, 0.1 + seed % 10 / 10.0);
      Symbols pieces = encode(rule, cubes, 1 + seed);
      assertThat(pieces.size()).isEqualTo(encode(rule, cubes, Integer.MAX_VALUE).size());
      Samples.assertDecodesTo(cubes, code, pieces);
    }
  }
}
