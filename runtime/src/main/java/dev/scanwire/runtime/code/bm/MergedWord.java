package dev.scanwire.runtime.code.bm;

import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.runtime.symbol.SymbolWriter;

/**
 * The word for a count of merged blocks (Table I). Group g has a prefix of g ones and a zero; the
 * last group has no zero. Its counts start at 1, 2, 3, 7, 15 and 31.
 */
final class MergedWord {
  static final int LAST_GROUP = 5;
  static final int MOST_BLOCKS = 62;

  private MergedWord() {}

  static int firstCount(int group) {
    return group < 2 ? group + 1 : (1 << group) - 1;
  }

  static int lastCount(int group) {
    return firstCount(group + 1) - 1;
  }

  static int countBits(int group) {
    return group < 2 ? 0 : group;
  }

  static int group(int count) {
    return count < 3 ? count - 1 : 31 - Integer.numberOfLeadingZeros(count + 1);
  }

  /** The length of a word, for blocks of a size that one value can or cannot fill. */
  static int bits(int group, int size, boolean filled) {
    int head = Math.min(group + 1, LAST_GROUP) + countBits(group);
    return head + (group == 0 ? size : filled ? 2 : 1 + size);
  }

  /** Writes a word for a block with those care bits. An X repeats the bit before it. */
  static void write(int count, int size, int zeros, int ones, SymbolWriter out) {
    int group = group(count);
    if (group == LAST_GROUP) {
      out.field(-1, LAST_GROUP);
    } else {
      out.unary(group);
    }
    out.field(count - firstCount(group), countBits(group));
    if (group > 0 && (zeros == 0 || ones == 0)) {
      out.field(ones == 0 ? 0b10 : 0b11, 2);
    } else {
      long block = LowPowerFill.word(zeros | ones, ones, 0);
      out.field(0, group > 0 ? 1 : 0);
      out.field(Long.reverse(block) >>> -size, size);
    }
  }
}
