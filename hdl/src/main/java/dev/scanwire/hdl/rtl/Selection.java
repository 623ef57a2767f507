package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Choosing among many values, and gathering many bits. */
@Internal
public final class Selection {
  /** Every so many levels have wires, so that no expression grows too long for a tool. */
  private static final int LEVELS_PER_WIRE = 4;

  private Selection() {}

  /**
   * Builds a balanced tree of multiplexers.
   *
   * @param m the module being described
   * @param name the prefix of the wires inside the tree
   * @param index which value; past the last, it gives any one of them
   * @param values of one width
   * @return the chosen value
   */
  public static Expr of(RtlModule m, String name, Signal index, List<Expr> values) {
    List<Expr> level = values;
    for (int bit = 0; level.size() > 1; bit++) {
      List<Expr> next = new ArrayList<>();
      for (int i = 0; i < level.size(); i += 2) {
        Expr choice =
            index.bit(bit).choose(level.get(Math.min(i + 1, level.size() - 1)), level.get(i));
        boolean named = (bit + 1) % LEVELS_PER_WIRE == 0 && !choice.equals(level.get(i));
        next.add(named ? m.wire(name + "_" + bit + "_" + i / 2, choice) : choice);
      }
      level = next;
    }
    return level.get(0);
  }

  /** {@return one-bit values in words of up to 64, the first in bit 0 of the first word} */
  public static List<Expr> words(List<Expr> bits) {
    List<Expr> words = new ArrayList<>();
    for (int from = 0; from < bits.size(); from += Long.SIZE) {
      words.add(word(bits.subList(from, Math.min(bits.size(), from + Long.SIZE))));
    }
    return words;
  }

  /** {@return one bit, which is 1 if each of these one-bit values is} */
  public static Expr all(List<? extends Expr> bits) {
    return word(bits).is(Expr.of(0, bits.size()).not());
  }

  /** {@return one-bit values side by side, the first in bit 0} */
  public static Expr word(List<? extends Expr> bits) {
    return Expr.concat(
        IntStream.range(0, bits.size())
            .mapToObj(i -> bits.get(bits.size() - 1 - i))
            .toArray(Expr[]::new));
  }
}
