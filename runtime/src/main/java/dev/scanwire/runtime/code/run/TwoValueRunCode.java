package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.search.Cuts;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.DifferenceWalk;
import dev.scanwire.runtime.order.Ordering;
import dev.scanwire.runtime.order.RunEnds;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.List;
import java.util.function.Consumer;

/** A code with an FDR word for each run of zeros or of ones. */
public abstract class TwoValueRunCode implements Code {
  private final RunRule rule;

  protected TwoValueRunCode(RunRule rule) {
    this.rule = rule;
  }

  /** Encodes the cubes as the paper fills them. */
  protected abstract void encodePaperFill(CubeSet cubes, SymbolWriter out);

  /** Encodes the runs of 0 and 1 that {@code fill} gives. */
  protected final void encodeFilled(Consumer<BitRuns.Sink> fill, SymbolWriter out) {
    RunParser parser = new RunParser(rule, (value, length) -> rule.write(value, length, out));
    fill.accept(parser);
    parser.finish();
  }

  @Override
  public final boolean isExact(CodeSpec spec) {
    return true;
  }

  @Override
  public final void encode(CodeSpec spec, CubeSet cubes, Fill fill, SymbolWriter out) {
    if (fill == Fill.OPTIMAL) {
      RunPieces.encode(rule, cubes, Cuts.PIECE_BITS, out);
    } else {
      encodePaperFill(cubes, out);
    }
  }

  @Override
  public final Decoder decoder(CodeSpec spec, int width, SymbolReader in) {
    return new FdrRunDecoder() {
      private boolean value = true;

      @Override
      protected void decodeWord() {
        value = rule == RunRule.NAMED ? in.bit() : !value;
        emit(value, rule.shortest);
        emitRun(value, FdrWord.read(in));
      }
    };
  }

  @Override
  public final List<Ordering> orderings(CodeSpec spec, boolean diff) {
    return diff
        ? DifferenceWalk.fitted(zeros -> rule.bits(zeros + rule.shortest))
        : List.of(RunEnds.ofBothValues(length -> rule.bits(Math.max(length, rule.shortest))));
  }
}
