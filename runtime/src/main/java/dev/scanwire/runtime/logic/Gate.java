package dev.scanwire.runtime.logic;

/** What drives a node. */
public enum Gate {
  /** A column of the pattern. */
  INPUT,
  /** The constant 0. */
  ZERO,
  /** The constant 1. */
  ONE,
  /** A value that no pattern can set. */
  UNKNOWN,
  /** Copies its input. */
  BUF,
  /** Inverts its input. */
  NOT,
  /** 1 if all inputs are 1. */
  AND,
  /** 0 if all inputs are 1. */
  NAND,
  /** 1 if any input is 1. */
  OR,
  /** 0 if any input is 1. */
  NOR,
  /** 1 if an odd number of inputs are 1. */
  XOR,
  /** 0 if an odd number of inputs are 1. */
  XNOR;

  /** {@return whether it is NOT, NAND, NOR or XNOR} */
  public boolean inverts() {
    return this == NOT || this == NAND || this == NOR || this == XNOR;
  }

  /** {@return the value at one input that settles the output: 0, 1, or -1 if there is none} */
  public int controlling() {
    return this == AND || this == NAND ? 0 : this == OR || this == NOR ? 1 : -1;
  }

  /** {@return whether it is XOR or XNOR} */
  public boolean isParity() {
    return this == XOR || this == XNOR;
  }
}
