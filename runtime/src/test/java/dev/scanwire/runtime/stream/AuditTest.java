package dev.scanwire.runtime.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
  /** Exactly three batches, so that the last one is empty. */
  private static final CubeSet CUBES = Samples.random(1, 3 << 12, 20, 1);

  private static final EncodeOptions OPTIONS = EncodeOptions.of("fdr");

  private static TestStream checkedAgainst(CubeSet cubes) {
    Symbols symbols = TestStream.encode(CUBES, OPTIONS).symbols();
    return new Encoding(
            OPTIONS.code(),
            new OneChainScan(Chains.single(CUBES.width())),
            symbols,
            new Schedule(Schedule.PLAIN, Schedule.PLAIN))
        .checked(cubes, OPTIONS);
  }

  @Test
  void batchesSignAsOneLoadAtATimeDoes() {
    TestStream stream = checkedAgainst(CUBES);
    assertThat(stream.signature()).isEqualTo(Signer.sign(stream));
    assertThat(stream.careBits()).isEqualTo(CUBES.bits());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4095, 4096, 12_287})
  void findsOneLostCareBitInAnyBatch(int pattern) {
    CubeSpool changed = new CubeSpool(CUBES.width());
    CUBES.forEach(
        cube -> {
          cube.set(7, cube.isOne(7) ^ (changed.size() == pattern));
          changed.add(cube);
        });
    assertThatThrownBy(() -> checkedAgainst(changed))
        .hasMessage("the fdr encoder lost a care bit of pattern " + pattern);
  }
}
