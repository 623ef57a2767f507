package dev.scanwire.runtime.analysis;

import dev.scanwire.runtime.code.run.FdrWord;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import java.util.function.IntToLongFunction;

/**
 * Sizes that follow from two counts alone: the {@code bits} of a sequence, and the {@code runs} in
 * it, each with the bit that ends it.
 */
public final class SizeBounds {
  /** The share of an unmatched slice that the tri-state paper found it had to send. */
  private static final double PUSHED_SHARE = 0.48;

  private SizeBounds() {}

  /**
   * {@return the size of a Golomb code in bits, by theorem 1 of its paper, rounded inwards}
   *
   * @param bits the length of the sequence
   * @param runs the runs in it, 1 to {@code bits}
   * @param m the group size, a power of two
   */
  public static Bounds golomb(long bits, long runs, int m) {
    check(bits, runs);
    long tails = runs * Integer.numberOfTrailingZeros(m);
    return whole((bits + m - 1) / m + tails, (bits - runs) / m + tails + runs);
  }

  /**
   * {@return the group size at which a Golomb code is smallest, before it is rounded to a power of
   * two}
   *
   * @param bits the length of the sequence
   * @param runs the runs in it, 1 to {@code bits}
   */
  public static double analyticM(long bits, long runs) {
    check(bits, runs);
    return Math.log(2) * (double) (bits - runs) / (double) runs;
  }

  /**
   * {@return the size of a run-length code in bits, by theorem 2 of the Golomb paper, rounded
   * inwards to whole words}
   *
   * @param bits the length of the sequence
   * @param runs the runs in it, 1 to {@code bits}
   * @param b the bits in a word
   */
  public static Bounds runLength(long bits, long runs, int b) {
    check(bits, runs);
    long top = (1L << b) - 1;
    return whole((bits + top - 1) / top * b, ((bits - runs) / top + runs) * b);
  }

  /**
   * {@return the least and the greatest size of an FDR code in bits, which are the optima of the
   * papers' integer programmes} They hold for {@code alt} too, with the runs of both values counted
   * together.
   *
   * @param bits the length of the sequence
   * @param runs the runs in it, 1 to {@code bits}
   * @param longest the longest run that either case may use
   */
  public static Bounds fdr(long bits, long runs, long longest) {
    check(bits, runs);
    long zeros = bits - runs;
    if ((zeros + runs - 1) / runs > longest) {
      throw new IllegalArgumentException(
          runs + " runs of at most " + longest + " cannot make " + bits + " bits");
    }
    return whole(
        2 * (runs + fewestExtraGroups(zeros, runs, longest)),
        Math.min(worstFdr(zeros, runs), 2 * runs * FdrWord.group(longest)));
  }

  /** Each higher group takes twice the zeros to reach, so the worst case raises all runs evenly. */
  private static long worstFdr(long zeros, long runs) {
    int group = FdrWord.group(zeros / runs);
    long raised = (zeros - runs * ((1L << group) - 2)) >>> group;
    return 2 * (runs * group + raised);
  }

  /**
   * For the same reason the best case makes few runs long. Only the top group, which {@code
   * longest} cuts short, may be a poor bargain, so each count of its runs is tried.
   */
  private static long fewestExtraGroups(long zeros, long runs, long longest) {
    int top = FdrWord.group(longest);
    IntToLongFunction gain = group -> Math.min(FdrWord.longest(group), longest) - 1;
    long needed = zeros - runs;
    if (needed <= 0) {
      return 0;
    }
    long fewest = Long.MAX_VALUE;
    long below = gain.applyAsLong(top - 1);
    for (long tops = 0; tops <= runs; tops++) {
      long left = needed - tops * gain.applyAsLong(top);
      if (left <= 0) {
        return Math.min(fewest, tops * (top - 1));
      }
      if (below > 0 && (left + below - 1) / below <= runs - tops) {
        long rest = left / below * (top - 2) + FdrWord.group(left % below + 1) - 1;
        fewest = Math.min(fewest, tops * (top - 1) + rest);
      }
    }
    return fewest;
  }

  /**
   * {@return the expected symbols of the tri-state code, by equation 1 of its paper}
   *
   * @param cubes the patterns
   * @param length the bits in the ring, 1 to 64
   */
  public static double triState(CubeSet cubes, int length) {
    Cube cube = new Cube(cubes.width());
    long mask = -1L >>> -length;
    long slices = 0;
    long unmatched = 0;
    long lastCare = 0;
    long lastValue = 0;
    for (int pattern = 0; pattern < cubes.size(); pattern++) {
      cubes.read(pattern, cube);
      for (int column = 0; column < cube.width(); column += length, slices++) {
        long care = cube.careFrom(column) & mask;
        long value = cube.valueFrom(column);
        unmatched += (care & lastCare & (value ^ lastValue)) == 0 ? 0 : 1;
        lastCare = care;
        lastValue = value;
      }
    }
    double share = (double) unmatched / (double) Math.max(1, slices - 1);
    return (double) cubes.bits() * share * PUSHED_SHARE + (double) slices;
  }

  private static Bounds whole(long least, long most) {
    return new Bounds((double) least, (double) most);
  }

  private static void check(long bits, long runs) {
    if (runs < 1 || runs > bits) {
      throw new IllegalArgumentException(bits + " bits cannot hold " + runs + " runs");
    }
  }
}
