package dev.scanwire.hdl.rtl;

import dev.scanwire.hdl.gates.CaptureGates;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.logic.Logic;
import java.util.List;

/**
 * Gates behind a module's scan chains.
 *
 * @param logic the gates
 * @param chains which cell holds which column
 * @param rows a shift register for each chain
 * @param counter whether the one row is a counter, which never captures, and has column 0 at its
 *     top
 * @deprecated The RTL form knows nothing of scan test. Give the logic to the stream and build its
 *     chip, or instantiate the design as an {@code OutsideModule}.
 */
@Deprecated
public record Core(Logic logic, Chains chains, List<ShiftRegister> rows, boolean counter) {
  /** The name of the module that holds the gates. */
  public static final String MODULE = CaptureGates.MODULE;

  GateBlock block() {
    return new GateBlock(new CaptureGates(logic, chains, counter), rows);
  }

  /** {@return the input of the gates that a cell of a row drives} */
  public int column(int row, int cell) {
    return block().network().input(row, cell);
  }

  /** {@return the 32 bits that the output pins add into the MISR} */
  public Expr response() {
    return block().result();
  }

  /** Every cell stores its response at the next edge, under the conditions that are open. */
  public void capture() {
    block().load();
  }
}
