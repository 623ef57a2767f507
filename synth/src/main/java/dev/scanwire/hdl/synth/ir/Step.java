package dev.scanwire.hdl.synth.ir;

import java.util.List;

/**
 * A node of a control flow graph.
 *
 * @param index its place in the source's order, from 0
 * @param next the index at the end of each edge; the number of steps stands for the end of the flow
 */
public record Step(int index, int line, Action action, List<Integer> next) {
  /** Its number for people. */
  public int number() {
    return index + 1;
  }
}
