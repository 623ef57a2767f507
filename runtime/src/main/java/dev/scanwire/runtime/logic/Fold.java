package dev.scanwire.runtime.logic;

import dev.scanwire.runtime.text.Labels;
import java.util.stream.IntStream;

/**
 * How a chip adds its output pins into the MISR's 32 inputs. Each pin has a word, and at a capture
 * the MISR takes the XOR of the words of the pins that are 1. A fold is built into silicon, so its
 * words never change.
 */
public enum Fold {
  /**
   * A pseudo-random word for each pin. No relation ties the words to each other, to their shifts or
   * to scan-out bits, so errors cancel only by chance, with a probability of 2<sup>-32</sup>.
   */
  DENSE,
  /**
   * Three bits for each pin, as on the chips of version 0.1.0. Errors on four pins can cancel, and
   * so can an error on one pin with errors in three scan cells. Choose it only for such a chip.
   */
  TRIPLES;

  /** "Scanwire" in ASCII. From a seed of 0, one word in 64 or so would be a shift of another. */
  private static final long SEED = 0x5363616e77697265L;

  /** Has no factor in common with the number of triples, and spreads a few pins over all inputs. */
  private static final int STRIDE = 1237;

  /** The words of the first so many pins. */
  int[] words(int pins) {
    if (this == DENSE) {
      return IntStream.range(0, pins).map(Fold::splitMix).toArray();
    }
    int[] triples = triples();
    return IntStream.range(0, pins)
        .map(pin -> triples[pin % triples.length * STRIDE % triples.length])
        .toArray();
  }

  /** The top half of an output of SplitMix64 (Steele, Lea and Flood, 2014), counted from 0. */
  private static int splitMix(int index) {
    long z = SEED + (index + 1L) * 0x9e3779b97f4a7c15L;
    z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return (int) ((z ^ z >>> 31) >>> Integer.SIZE);
  }

  private static int[] triples() {
    IntStream.Builder all = IntStream.builder();
    for (int high = 2; high < Integer.SIZE; high++) {
      for (int middle = 1; middle < high; middle++) {
        for (int low = 0; low < middle; low++) {
          all.add(1 << high | 1 << middle | 1 << low);
        }
      }
    }
    return all.build().toArray();
  }

  /** The name in flags, JSON and stream files, such as {@code dense}. */
  @Override
  public String toString() {
    return Labels.of(this);
  }
}
