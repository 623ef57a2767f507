package dev.scanwire.runtime.code.fdr;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.Parameter;
import dev.scanwire.runtime.code.run.FdrRunDecoder;
import dev.scanwire.runtime.code.run.FdrWord;
import dev.scanwire.runtime.code.run.GroupOrder;
import dev.scanwire.runtime.code.run.RunCounts;
import dev.scanwire.runtime.code.run.ZeroRunCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.file.Words;
import dev.scanwire.runtime.symbol.SymbolReader;
import java.util.List;

/**
 * One {@link FdrWord} for each run of zeros that a one ends, with prefixes in a {@link GroupOrder}.
 */
public final class FdrCode extends ZeroRunCode {
  @Override
  public String name() {
    return "fdr";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter(
            GroupOrder.KEY,
            "alone, or an order of the groups from 1 up, such as 2.1.3",
            text -> text.isEmpty() || GroupOrder.isValid(text),
            List.of()));
  }

  @Override
  public List<String> variants() {
    return List.of("fdr", "fdr:mapped");
  }

  /** A rare group's word may cost more than two words of frequent ones. */
  @Override
  public boolean isExact(CodeSpec spec) {
    return !spec.has(GroupOrder.KEY);
  }

  @Override
  public List<CodeSpec> candidates(CodeSpec given, CubeSet cubes) {
    if (given.has(GroupOrder.KEY) && given.text(GroupOrder.KEY).isEmpty()) {
      return List.of(given.with(GroupOrder.KEY, GroupOrder.byFrequency(RunCounts.ofZeros(cubes))));
    }
    return List.of(given);
  }

  @Override
  protected Words words(CodeSpec spec) {
    return GroupOrder.of(spec);
  }

  @Override
  public Decoder decoder(CodeSpec spec, int width, SymbolReader in) {
    GroupOrder order = GroupOrder.of(spec);
    return new FdrRunDecoder() {
      @Override
      protected void decodeWord() {
        emitRun(false, order.read(in));
      }
    };
  }
}
