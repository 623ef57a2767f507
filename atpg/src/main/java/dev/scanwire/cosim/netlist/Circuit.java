package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import java.util.List;

/**
 * A design as one capture sees it: logic from the columns of a cube to the flip-flops and the
 * output pins. What the controls hold constant, such as the clock tree and the scan path, is left
 * out. A response that depends on what the same capture has changed is X here, since a fault would
 * act on it twice; {@link #logic} works it out.
 */
public final class Circuit {
  /**
   * What it was made from.
   *
   * @param netlist the design's, or a copy with faults
   * @param spare the level of the input pins that are neither columns nor controls
   */
  record Basis(ScanDesign design, Netlist netlist, char spare) {}

  private final Basis basis;
  private final Demand.Made made;
  private final int[] captured;
  private final int[] pins;
  private final List<String> observedNames;

  Circuit(Basis basis, Demand.Made made, int[] captured, int[] pins, List<String> observedNames) {
    this.basis = basis;
    this.made = made;
    this.captured = captured;
    this.pins = pins;
    this.observedNames = observedNames;
  }

  /**
   * {@return the gates, whose inputs are the columns, and which end in a buffer for each flip-flop
   * and each output pin}
   */
  public Gates gates() {
    return made.gates();
  }

  /** {@return the number of columns} */
  public int width() {
    return gates().inputs();
  }

  /** {@return the first of the closing buffers; this node and all after it are observed} */
  public int firstObserved() {
    return gates().size() - observedNames.size();
  }

  /**
   * Names a response.
   *
   * @param node one of the closing buffers
   * @return its flip-flop or its output pin
   */
  public String observedName(int node) {
    return observedNames.get(node - firstObserved());
  }

  /**
   * The circuit for a chip, which gives a signature whatever is loaded.
   *
   * @return the logic for {@link dev.scanwire.runtime.stream.TestStream#withLogic}
   * @throws InputException if a response can be X; {@link ScanDesign#sign} refuses only if it is
   */
  public Logic logic() {
    Circuit exact = CaptureView.forSignature(basis.design, basis.netlist, basis.spare);
    new UnknownResponses(exact).requireNone();
    return exact.asLogic();
  }

  Logic asLogic() {
    return new Logic(basis.netlist.file().replaceFirst(".*[/\\\\]", ""), gates(), captured, pins);
  }

  Basis basis() {
    return basis;
  }

  Demand.Made made() {
    return made;
  }

  /** The node that a column's cell stores. */
  int captured(int column) {
    return captured[column];
  }
}
