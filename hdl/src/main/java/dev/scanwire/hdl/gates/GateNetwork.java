package dev.scanwire.hdl.gates;

import dev.scanwire.runtime.Internal;

/**
 * Combinational gates that read the cells of some registers. They give a next value for each cell,
 * and a 32-bit result: the XOR of the weights of those taps that are 1.
 *
 * <p>Nodes are numbered from 0. The inputs come first, and each gate after the nodes that it reads.
 * An implementation is immutable.
 */
@Internal
public interface GateNetwork {
  /** How a gate combines its sources. A gate with none gives 0, before any inversion. */
  enum Function {
    AND,
    OR,
    XOR
  }

  /** {@return the name of the HDL module that holds the gates} */
  String module();

  /** {@return the lines that head that module's file} */
  String summary();

  /** {@return the number of nodes, inputs included} */
  int size();

  /** {@return the number of inputs} */
  int inputs();

  /** {@return a node's name for people, which may be empty and need not be a legal identifier} */
  String name(int node);

  /** {@return how a gate combines its sources} */
  Function function(int node);

  /** {@return whether a gate inverts its output} */
  boolean inverts(int node);

  /** {@return the nodes that a gate reads} */
  int[] sources(int node);

  /** {@return the input node that a cell of a register drives} */
  int input(int register, int cell);

  /** {@return the node that gives the next value of the cell that drives an input} */
  int next(int input);

  /** {@return the node of each tap} */
  int[] taps();

  /** {@return what a tap, as an index into {@link #taps}, adds to the result when it is 1} */
  int weight(int tap);
}
