package dev.scanwire.cosim;

import dev.scanwire.cosim.model.Model;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Symbols;
import java.util.List;
import java.util.function.LongConsumer;

/** A test from symbols in a code that only the user's decoder knows. */
@Internal
public final class ForeignStream {
  /** The cycles for which the decoder may do nothing before it counts as stuck. */
  private static final int PATIENCE = 1 << 16;

  private final Symbols symbols;
  private final Model model;
  private final LongConsumer symbol;
  private final LongConsumer available;
  private long taken;
  private boolean stuck;

  private ForeignStream(Symbols symbols, RtlModule decoder) {
    this.symbols = symbols;
    FlatDesign design = new FlatDesign(decoder);
    model =
        new Model(
            design,
            List.of("clk"),
            Expr.concat(design.signal("take"), design.signal("valid"), design.signal("out")));
    symbol = model.setter("symbol");
    available = model.setter("available");
    model.setter("rst_n").accept(1);
    model.edge(1);
    model.setter("ready").accept(1);
  }

  /**
   * Runs the decoder alone, to learn how it fills the don't-cares. The care bits come from the
   * cubes, so a decoder that gets one wrong misses the signature.
   */
  public static TestStream of(CubeSet cubes, Chains chains, Symbols symbols, ChipOptions chip) {
    Combination.of(chains).with(Feature.FOREIGN_SYMBOLS).require();
    ForeignStream run =
        new ForeignStream(
            symbols,
            chip.decoder()
                .build(
                    TestStream.FOREIGN,
                    symbols.alphabet(),
                    chains.serialWidth(),
                    chip.counterBits()));
    CubeSpool given = new CubeSpool(chains.serialWidth());
    Cube load = new Cube(given.width());
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      for (int cell = 0; cell < load.width(); cell++) {
        load.set(cell, run.nextBit());
      }
      given.add(load);
    }
    return TestStream.foreign(cubes, chains, symbols, given);
  }

  private boolean nextBit() {
    for (int idle = 0; idle < PATIENCE && !stuck; idle++) {
      boolean more = taken < symbols.size();
      available.accept(more ? 1 : 0);
      symbol.accept(more ? symbols.get(taken) : 0);
      long pins = model.edge(1);
      if ((pins & 4) != 0) {
        taken++;
        idle = 0;
      }
      if ((pins & 2) != 0) {
        return (pins & 1) != 0;
      }
    }
    stuck = true;
    return false;
  }
}
