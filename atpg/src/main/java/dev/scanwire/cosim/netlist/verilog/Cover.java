package dev.scanwire.cosim.netlist.verilog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Turns a truth table into an irredundant sum of products (Minato, "Fast Generation of
 * Prime-Irredundant Covers from Binary Decision Diagrams"). With no spare product, a multiplexer
 * whose select is held leaves one path open, as tracing a scan chain needs.
 */
final class Cover {
  private final Bits bits;
  private final int[] inputs;
  private final Map<Integer, Integer> inverses = new HashMap<>();

  /** Input {@code i} is bit {@code i} of a row's number. */
  Cover(Bits bits, int[] inputs) {
    this.bits = bits;
    this.inputs = inputs;
  }

  /**
   * A bit that is 1 in the rows {@code on}, may be 1 in the rows {@code free}, and is 0 in the
   * rest.
   */
  int of(IntPredicate on, IntPredicate free) {
    BitSet least = new BitSet();
    BitSet most = new BitSet();
    for (int row = 0; row < 1 << inputs.length; row++) {
      least.set(row, on.test(row));
      most.set(row, on.test(row) || free.test(row));
    }
    List<int[]> products = new ArrayList<>();
    cover(least, most, inputs.length, new int[0], products);
    return bits.or(products.stream().mapToInt(bits::and).toArray());
  }

  int of(IntPredicate on) {
    return of(on, row -> false);
  }

  /** A bit with each row's level: 0, 1 or x; or anything for any other character. */
  int levels(IntUnaryOperator level) {
    IntPredicate free = row -> "01x".indexOf(level.applyAsInt(row)) < 0;
    return bits.or(
        of(row -> level.applyAsInt(row) == '1', free),
        bits.and(of(row -> level.applyAsInt(row) == 'x', free), Bits.X));
  }

  /** The bit that is 1 while an input has a level. */
  int literal(int input, boolean one) {
    return one ? inputs[input] : inverses.computeIfAbsent(inputs[input], bits::not);
  }

  /** Adds products that start with {@code prefix}, and gives the rows that they cover. */
  private BitSet cover(BitSet least, BitSet most, int count, int[] prefix, List<int[]> products) {
    if (least.isEmpty()) {
      return least;
    }
    if (most.cardinality() == 1 << count) {
      products.add(prefix);
      return most;
    }
    int half = 1 << (count - 1);
    BitSet either = new BitSet();
    BitSet covered = new BitSet();
    for (int level = 0; level < 2; level++) {
      BitSet own = least.get(level * half, (level + 1) * half);
      BitSet needsInput = (BitSet) own.clone();
      needsInput.andNot(most.get((1 - level) * half, (2 - level) * half));
      int[] longer = Arrays.copyOf(prefix, prefix.length + 1);
      longer[prefix.length] = needsInput.isEmpty() ? Bits.ONE : literal(count - 1, level == 1);
      BitSet done =
          cover(
              needsInput, most.get(level * half, (level + 1) * half), count - 1, longer, products);
      own.andNot(done);
      either.or(own);
      int shift = level * half;
      done.stream().forEach(row -> covered.set(shift + row));
    }
    BitSet both = most.get(0, half);
    both.and(most.get(half, 2 * half));
    for (int row : cover(either, both, count - 1, prefix, products).stream().toArray()) {
      covered.set(row);
      covered.set(half + row);
    }
    return covered;
  }
}
