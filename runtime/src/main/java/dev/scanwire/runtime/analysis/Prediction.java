package dev.scanwire.runtime.analysis;

import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.run.RunCounts;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.SymbolReader;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What the paper of a stream's code says of its size.
 *
 * @param runs the runs in what was coded, if the code counts runs
 * @param symbols the least and the most for so many bits and runs
 * @param estimate the expected symbols, for the tri-state code
 * @param analyticM the best Golomb group size, before it is rounded to a power of two
 */
public record Prediction(
    OptionalLong runs,
    Optional<Bounds> symbols,
    OptionalDouble estimate,
    OptionalDouble analyticM) {
  private static final Prediction NONE =
      new Prediction(
          OptionalLong.empty(), Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /**
   * {@return what the code's paper predicts; all empty if it has no formula for this stream}
   *
   * @param stream the encoded test
   */
  public static Prediction of(TestStream stream) {
    if (!stream.architecture().hasOneDecoder()) {
      return NONE;
    }
    CodeSpec code = stream.code();
    return switch (code.name()) {
      case "runlength", "golomb" -> ofRuns(code, RunCounts.ofZeros(coded(stream)));
      case "fdr" -> code.has("mapped") ? NONE : ofRuns(code, RunCounts.ofZeros(coded(stream)));
      case "alt" -> ofRuns(code, RunCounts.ofAlternating(coded(stream)));
      case "tsc" -> ofSlices(stream);
      default -> NONE;
    };
  }

  private static Prediction ofRuns(CodeSpec code, RunCounts counts) {
    long runs = counts.runs();
    long bits = counts.sum(length -> length + 1);
    Bounds bounds =
        switch (code.name()) {
          case "runlength" -> SizeBounds.runLength(bits, runs, code.number("b"));
          case "golomb" -> SizeBounds.golomb(bits, runs, code.number("m"));
          default -> SizeBounds.fdr(bits, runs, counts.longest());
        };
    return new Prediction(
        OptionalLong.of(runs),
        Optional.of(bounds),
        OptionalDouble.empty(),
        code.has("m")
            ? OptionalDouble.of(SizeBounds.analyticM(bits, runs))
            : OptionalDouble.empty());
  }

  /** The estimate is for unfilled cubes in their own order. */
  private static Prediction ofSlices(TestStream stream) {
    if (stream.isStripped()
        || stream.isDiff()
        || stream.isReordered()
        || stream.fill() == Fill.LOW_POWER) {
      return NONE;
    }
    double symbols =
        SizeBounds.triState(
            new SerialForm(stream.chains()).of(stream.cubes().orElseThrow()),
            stream.code().number("l"));
    return new Prediction(
        OptionalLong.empty(), Optional.empty(), OptionalDouble.of(symbols), OptionalDouble.empty());
  }

  /** What the decoder gives: the filled patterns or their differences, in the order applied. */
  private static CubeSet coded(TestStream stream) {
    int width = stream.chains().serialWidth();
    Decoder decoder =
        Codes.of(stream.code()).decoder(stream.code(), width, new SymbolReader(stream.symbols()));
    CubeSpool coded = new CubeSpool(width);
    Cube cube = new Cube(width);
    while (coded.size() < stream.patterns()) {
      decoder.next(cube);
      coded.add(cube);
    }
    return coded;
  }
}
