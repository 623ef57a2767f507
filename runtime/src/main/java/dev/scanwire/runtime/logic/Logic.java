package dev.scanwire.runtime.logic;

import dev.scanwire.runtime.cube.Cube;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The logic behind a chip's scan cells. The inputs of its gates are the columns of a cube, and its
 * output pins go into the MISR through a {@link Fold}. A chip has no X, so a node that is {@link
 * Gate#UNKNOWN} is 0 there.
 *
 * <p>It is immutable.
 */
public final class Logic {
  private final String name;
  private final Gates gates;
  private final int[] captured;
  private final int[] pins;
  private final Fold fold;
  private final boolean captures;

  /** The nodes that go into the MISR, and the word of each. */
  private final int[] folded;

  private final int[] words;

  /**
   * Logic with the fold {@link Fold#DENSE}.
   *
   * @param name the netlist's, for people
   * @param gates the graph
   * @param captured for each column, the node that its cell stores at a capture
   * @param pins the nodes of the output pins
   */
  public Logic(String name, Gates gates, int[] captured, int[] pins) {
    this(name, gates, captured.clone(), pins.clone(), Fold.DENSE, true);
  }

  private Logic(String name, Gates gates, int[] captured, int[] pins, Fold fold, boolean captures) {
    this.name = name;
    this.gates = gates;
    this.captured = captured;
    this.pins = pins;
    this.fold = fold;
    this.captures = captures;
    // The chips that have triples do not watch a cell that stores another cell directly.
    IntStream stored =
        Arrays.stream(captured).filter(node -> fold != Fold.TRIPLES || node >= gates.inputs());
    folded = captures ? pins : IntStream.concat(Arrays.stream(pins), stored).toArray();
    words = fold.words(folded.length);
  }

  /** {@return the netlist's name} */
  public String name() {
    return name;
  }

  /** {@return the graph of gates} */
  public Gates gates() {
    return gates;
  }

  /**
   * {@return the node that a cell stores at a capture}
   *
   * @param column the cell's column
   */
  public int captured(int column) {
    return captures ? captured[column] : column;
  }

  /**
   * {@return the nodes that are added into one input of the MISR}
   *
   * @param bit the input, 0 to 31
   */
  public int[] addedInto(int bit) {
    return IntStream.range(0, folded.length)
        .filter(pin -> (words[pin] >>> bit & 1) != 0)
        .map(pin -> folded[pin])
        .toArray();
  }

  /**
   * What goes into the MISR at a capture.
   *
   * @return the node of each pin, in order
   */
  public int[] pins() {
    return folded.clone();
  }

  /**
   * What a pin adds into the MISR when it is 1.
   *
   * @param pin an index into {@link #pins}
   * @return a bit for each of the MISR's inputs
   */
  public int word(int pin) {
    return words[pin];
  }

  /**
   * The same gates behind another fold. A stream applies its own fold to the logic that it is
   * given.
   *
   * @param newFold how the pins go into the MISR
   * @return the changed copy
   */
  public Logic withFold(Fold newFold) {
    return newFold == fold ? this : new Logic(name, gates, captured, pins, newFold, captures);
  }

  /**
   * {@return this logic for cells that never capture: what they would store counts as further pins}
   */
  public Logic withoutCapture() {
    return new Logic(name, gates, captured, pins, fold, false);
  }

  /**
   * Works out every node as the chip does: like {@link Gates#evaluate(long[])}, but with each
   * unknown node at 0.
   *
   * @param rails as in {@link Gates#evaluate(int, long[])}, with the inputs set
   */
  public void evaluate(long[] rails) {
    for (int node = gates.inputs(); node < gates.size(); node++) {
      if (gates.gate(node) == Gate.UNKNOWN) {
        rails[2 * node] = -1;
        rails[2 * node + 1] = 0;
      } else {
        gates.evaluate(node, rails);
      }
    }
  }

  /**
   * Reads one capture's response from evaluated nodes.
   *
   * @param rails as in {@link Gates#evaluate(int, long[])}
   * @param lane 0 to 63
   * @param response takes what the cells store
   * @return the 32 bits that the pins add into the MISR
   */
  public int respond(long[] rails, int lane, Cube response) {
    for (int word = 0; word < response.words(); word++) {
      long bits = 0;
      for (int column = Math.min(captured.length, 64 * word + 64) - 1;
          column >= 64 * word;
          column--) {
        bits = bits << 1 | (rails[2 * captured(column) + 1] >>> lane & 1);
      }
      response.setWord(word, -1L, bits);
    }
    int sum = 0;
    for (int pin = 0; pin < folded.length; pin++) {
      sum ^= -(int) (rails[2 * folded[pin] + 1] >>> lane & 1) & words[pin];
    }
    return sum;
  }
}
