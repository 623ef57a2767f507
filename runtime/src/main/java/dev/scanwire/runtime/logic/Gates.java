package dev.scanwire.runtime.logic;

import dev.scanwire.runtime.cube.Cube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A graph of gates. The inputs are the first nodes, and each node comes after those it reads.
 *
 * <p>It is immutable.
 */
public final class Gates {
  private final int inputs;
  private final Gate[] gates;
  private final int[] starts;
  private final int[] fanins;
  private final @Nullable String[] names;

  private Gates(Builder builder) {
    inputs = builder.inputs;
    gates = builder.gates.toArray(new Gate[0]);
    starts = Arrays.copyOf(builder.starts, gates.length + 1);
    fanins = Arrays.copyOf(builder.fanins, starts[gates.length]);
    names = builder.names.toArray(new String[0]);
  }

  /** Takes the nodes in order, inputs first. For one thread. */
  public static final class Builder {
    private final List<Gate> gates = new ArrayList<>();
    private final List<@Nullable String> names = new ArrayList<>();
    private int[] starts = new int[16];
    private int[] fanins = new int[16];
    private int inputs;

    /**
     * Adds a node.
     *
     * @param gate what drives it
     * @param name its net, or null for a node inside a cell
     * @param reads earlier nodes, one for each of the gate's inputs
     * @return its number
     * @throws IllegalArgumentException if an input comes after a gate
     */
    public int add(Gate gate, @Nullable String name, int... reads) {
      int node = gates.size();
      if (gate == Gate.INPUT && inputs++ != node) {
        throw new IllegalArgumentException("the inputs come first, but node " + node + " is one");
      }
      if (node + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      int end = starts[node];
      if (end + reads.length > fanins.length) {
        fanins = Arrays.copyOf(fanins, 2 * (end + reads.length));
      }
      for (int read : reads) {
        fanins[end++] = Objects.checkIndex(read, node);
      }
      starts[node + 1] = end;
      gates.add(gate);
      names.add(name);
      return node;
    }

    /** {@return the graph of the nodes added so far} */
    public Gates build() {
      return new Gates(this);
    }
  }

  /** {@return the number of nodes} */
  public int size() {
    return gates.length;
  }

  /** {@return the number of inputs, which are the first nodes} */
  public int inputs() {
    return inputs;
  }

  /**
   * {@return what drives a node}
   *
   * @param node a node's number
   */
  public Gate gate(int node) {
    return gates[node];
  }

  /**
   * {@return the net's name in the user's netlist}
   *
   * @param node a node's number
   */
  public @Nullable String name(int node) {
    return names[node];
  }

  /**
   * {@return the number of a node's first input pin} Pins are numbered through all nodes, so its
   * pins end where the next node's start.
   *
   * @param node a node's number
   */
  public int firstPin(int node) {
    return starts[node];
  }

  /**
   * {@return the node that a pin reads}
   *
   * @param pin as {@link #firstPin} numbers them
   */
  public int source(int pin) {
    return fanins[pin];
  }

  /**
   * {@return the nodes that a node reads, in a new array}
   *
   * @param node a node's number
   */
  public int[] sources(int node) {
    return Arrays.copyOfRange(fanins, starts[node], starts[node + 1]);
  }

  /**
   * Works out one node in 64 lanes of three values.
   *
   * @param node a node's number
   * @param rails at {@code 2 * node} the lanes in which the node is 0, and after it those in which
   *     it is 1; a lane in neither is X
   */
  public void evaluate(int node, long[] rails) {
    Gate gate = gates[node];
    int pin = starts[node];
    int end = starts[node + 1];
    if (pin == end) {
      if (gate != Gate.INPUT) {
        rails[2 * node] = gate == Gate.ZERO ? -1 : 0;
        rails[2 * node + 1] = gate == Gate.ONE ? -1 : 0;
      }
      return;
    }
    int flip = gate.controlling() == 1 ? 1 : 0;
    long any = rails[2 * fanins[pin] + flip];
    long all = rails[2 * fanins[pin] + 1 - flip];
    boolean parity = gate.isParity();
    while (++pin < end) {
      long first = rails[2 * fanins[pin] + flip];
      long second = rails[2 * fanins[pin] + 1 - flip];
      if (parity) {
        long odd = (any & second) | (all & first);
        any = (any & first) | (all & second);
        all = odd;
      } else {
        any |= first;
        all &= second;
      }
    }
    flip ^= gate.inverts() ? 1 : 0;
    rails[2 * node + flip] = any;
    rails[2 * node + 1 - flip] = all;
  }

  /**
   * Works out every node from the inputs, as {@link #evaluate(int, long[])} does one.
   *
   * @param rails as in {@link Gates#evaluate(int, long[])}
   */
  public void evaluate(long[] rails) {
    for (int node = inputs; node < gates.length; node++) {
      evaluate(node, rails);
    }
  }

  /**
   * Puts a cube on the inputs of one lane.
   *
   * @param cube a column for each input
   * @param lane 0 to 63
   * @param rails as in {@link Gates#evaluate(int, long[])}
   */
  public static void apply(Cube cube, int lane, long[] rails) {
    for (int column = 0; column < cube.width(); column++) {
      long care = cube.careWord(column >>> 6) >>> column & 1;
      long one = cube.valueWord(column >>> 6) >>> column & 1;
      rails[2 * column] = (rails[2 * column] & ~(1L << lane)) | (care ^ one) << lane;
      rails[2 * column + 1] = (rails[2 * column + 1] & ~(1L << lane)) | one << lane;
    }
  }

  /**
   * {@return the value of a node in one lane: 0, 1 or X}
   *
   * @param rails as in {@link Gates#evaluate(int, long[])}
   * @param node a node's number
   * @param lane 0 to 63
   */
  public static char level(long[] rails, int node, int lane) {
    if ((rails[2 * node + 1] >>> lane & 1) != 0) {
      return '1';
    }
    return (rails[2 * node] >>> lane & 1) != 0 ? '0' : 'X';
  }
}
