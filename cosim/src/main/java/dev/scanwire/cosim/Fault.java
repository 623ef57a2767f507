package dev.scanwire.cosim;

import dev.scanwire.runtime.logic.Logic;

/** Something planted in a run, to show that the checks can fail. */
public sealed interface Fault {
  /**
   * The tester sends one symbol wrong.
   *
   * @param index the symbol, from 0
   */
  record FlippedSymbol(long index) implements Fault {}

  /**
   * The tester leaves the pin undriven for one symbol.
   *
   * @param index the symbol, from 0
   */
  record FloatingSymbol(long index) implements Fault {}

  /**
   * The chip has this logic in place of the stream's, as with a stuck net.
   *
   * @param logic the faulty logic
   */
  record WrongLogic(Logic logic) implements Fault {}

  /**
   * A scan cell keeps one value.
   *
   * @param cell its column, counted through all cores
   * @param one true if it is stuck at 1
   */
  record StuckCell(int cell, boolean one) implements Fault {}
}
