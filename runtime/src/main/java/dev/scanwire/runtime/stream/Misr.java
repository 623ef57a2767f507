package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import java.util.Arrays;

/**
 * One design of 32-bit signature register. It holds no state: each step takes a state and gives the
 * next.
 */
@Internal
public final class Misr {
  private final int polynomial;

  /** What each value of each byte of a state has become after 32 steps. */
  private final int[] carried;

  Misr(int polynomial) {
    this.polynomial = polynomial;
    carried = new int[Integer.BYTES << Byte.SIZE];
    Arrays.setAll(carried, this::carry);
  }

  /** The feedback polynomial, without its top term. */
  public int polynomial() {
    return polynomial;
  }

  /**
   * The state after reset. It is not zero, so the number of steps counts even when every input is
   * zero.
   */
  public int seed() {
    return -1;
  }

  /** One clock: shifts towards the top bit, feeds that back, and adds the inputs. */
  public int step(int state, int inputs) {
    return state << 1 ^ (state >> 31 & polynomial) ^ inputs;
  }

  /** Shifts some columns of a response into bit 0, the lowest first. */
  int unload(int start, Cube response, int from, int end) {
    int state = start;
    int at = from;
    for (; at + Integer.SIZE <= end; at += Integer.SIZE) {
      state =
          carried[state & 0xff]
              ^ carried[0x100 | (state >>> 8 & 0xff)]
              ^ carried[0x200 | (state >>> 16 & 0xff)]
              ^ carried[0x300 | state >>> 24]
              ^ Integer.reverse((int) response.valueFrom(at));
    }
    for (; at < end; at++) {
      state = step(state, response.isOne(at) ? 1 : 0);
    }
    return state;
  }

  private int carry(int index) {
    int state = (index & 0xff) << (8 * (index >>> 8));
    for (int i = 0; i < Integer.SIZE; i++) {
      state = step(state, 0);
    }
    return state;
  }
}
