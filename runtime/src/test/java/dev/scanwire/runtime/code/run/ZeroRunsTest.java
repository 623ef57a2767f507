package dev.scanwire.runtime.code.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolWriter;
import dev.scanwire.testkit.Samples;
import org.junit.jupiter.api.Test;

class ZeroRunsTest {
  @Test
  void piecesGiveTheSameWordsAsTheWhole() {
    for (int seed = 0; seed < 200; seed++) {
      CubeSet cubes = Samples.random(seed, 30, 1 + seed % 90, seed % 10 / 40.0);
      SymbolWriter whole = new SymbolWriter(Alphabet.BINARY);
      SymbolWriter pieces = new SymbolWriter(Alphabet.BINARY);
      assertThat(ZeroRuns.write(cubes, 1 + seed, GroupOrder.NATURAL, pieces))
          .isEqualTo(ZeroRuns.write(cubes, cube -> {}, GroupOrder.NATURAL, whole));
      assertThat(Samples.text(pieces.finish())).isEqualTo(Samples.text(whole.finish()));
    }
  }
}
