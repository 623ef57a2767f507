package dev.scanwire.runtime.code.alt;

import dev.scanwire.runtime.code.run.FdrWord;
import dev.scanwire.runtime.code.run.GroupOrder;
import dev.scanwire.runtime.code.run.RunRule;
import dev.scanwire.runtime.code.run.TwoValueRunCode;
import dev.scanwire.runtime.code.run.ZeroRuns;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.function.Consumer;

/** FDR words for runs of zeros and of ones in turn. */
public final class AltCode extends TwoValueRunCode {
  public AltCode() {
    super(RunRule.ALTERNATING);
  }

  @Override
  public String name() {
    return "alt";
  }

  /** The cubes are joined and given the low-power fill. Each change of value then ends a run. */
  @Override
  protected void encodePaperFill(CubeSet cubes, SymbolWriter out) {
    long left =
        ZeroRuns.write(
            cubes, new Changes(LowPowerFill.firstCareValue(cubes)), GroupOrder.NATURAL, out);
    if (left > 0) {
      FdrWord.write(left, out);
    }
  }

  /** Turns each cube in turn into a 1 wherever its fill differs from the bit before. */
  private static final class Changes implements Consumer<Cube> {
    private long held;

    /** The first run is of zeros, even if it is empty. */
    private long before;

    Changes(long leading) {
      held = leading;
    }

    @Override
    public void accept(Cube cube) {
      for (int word = 0; word < cube.words(); word++) {
        long filled = LowPowerFill.word(cube.careWord(word), cube.valueWord(word), held);
        cube.setWord(word, -1L, filled ^ (filled << 1 | before));
        before = held = filled >>> 63;
      }
    }
  }
}
