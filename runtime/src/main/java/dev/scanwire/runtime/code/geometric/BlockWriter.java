package dev.scanwire.runtime.code.geometric;

import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.Arrays;
import java.util.List;

/** Writes a block in the shortest of its forms: filled, shapes of either value, or raw. */
final class BlockWriter {
  private BlockWriter() {}

  /** Writes the block with these care bits in each row. */
  static void write(Frame frame, int[] zeros, int[] ones, boolean search, SymbolWriter out) {
    int zeroCount = count(zeros);
    int oneCount = count(ones);
    if (zeroCount == 0 || oneCount == 0) {
      out.field(Frame.FILLED, 2);
      out.symbol(oneCount == 0 ? Symbol.ZERO : Symbol.ONE);
      return;
    }
    int bound = frame.rows() * frame.columns() - frame.countBits();
    List<Shape> best = List.of();
    int bestValue = 0;
    // The rarer value mostly wins, and its cost then cuts the other's search short.
    int rarer = oneCount <= zeroCount ? 1 : 0;
    for (int value : new int[] {rarer, 1 - rarer}) {
      List<Shape> shapes =
          value == 1
              ? cover(frame, ones, zeros, bound, search)
              : cover(frame, zeros, ones, bound, search);
      if (!shapes.isEmpty() && shapes.size() <= 1 << frame.countBits()) {
        best = shapes;
        bestValue = value;
        bound = shapes.stream().mapToInt(shape -> shape.kind().bits(frame)).sum();
      }
    }
    if (best.isEmpty()) {
      out.field(Frame.RAW, 2);
      for (int row = 0; row < frame.rows(); row++) {
        long filled = LowPowerFill.word(zeros[row] | ones[row], ones[row], 0);
        out.field(Long.reverse(filled) >>> -frame.columns(), frame.columns());
      }
    } else {
      out.field(Frame.SHAPES | bestValue, 2);
      out.field(best.size() - 1, frame.countBits());
      best.forEach(shape -> shape.write(frame, out));
    }
  }

  /** Shapes that cover the targets in fewer than {@code bound} bits, or none. */
  private static List<Shape> cover(
      Frame frame, int[] targets, int[] forbidden, int bound, boolean search) {
    if (bound <= Shape.Kind.POINT.bits(frame)) {
      return List.of();
    }
    Candidates candidates = new Candidates(frame, targets);
    if (candidates.targets() > 1) {
      int[] allowed = new int[frame.rows()];
      Arrays.setAll(allowed, row -> frame.fullRow() & ~forbidden[row]);
      ShapeFinder finder = new ShapeFinder(frame, targets, allowed);
      if (search) {
        finder.maximal(candidates);
      } else {
        finder.fromTargets(candidates);
      }
    }
    Cover cover = new Cover(candidates, bound);
    return search ? cover.searched() : cover.greedy();
  }

  private static int count(int[] rows) {
    int count = 0;
    for (int row : rows) {
      count += Integer.bitCount(row);
    }
    return count;
  }
}
