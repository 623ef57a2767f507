package dev.scanwire.hdl.gates;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Logic;
import java.util.Objects;

/**
 * A netlist's logic behind scan chains. Register {@code r} is chain {@code r}, input {@code c} is
 * column {@code c} of a cube, and the result is what the output pins add into the MISR.
 *
 * @param logic the gates; one whose value is unknown gives 0
 * @param chains which cell holds which column
 * @param counter whether the one register is a counter, which has column 0 in its top cell
 */
@Internal
public record CaptureGates(Logic logic, Chains chains, boolean counter) implements GateNetwork {
  /** The name of the HDL module. */
  public static final String MODULE = "scanwire_logic";

  @Override
  public String module() {
    return MODULE;
  }

  @Override
  public String summary() {
    return "The logic of "
        + SafeText.of(logic.name())
        + " as a capture sees it, without its clock tree and scan path.\n"
        + "It reads the scan cells, and gives what they store and what the output pins add into the MISR.";
  }

  @Override
  public int size() {
    return logic.gates().size();
  }

  @Override
  public int inputs() {
    return logic.gates().inputs();
  }

  @Override
  public String name(int node) {
    return Objects.toString(logic.gates().name(node), "");
  }

  @Override
  public Function function(int node) {
    Gate gate = logic.gates().gate(node);
    return gate.isParity() ? Function.XOR : gate.controlling() == 1 ? Function.OR : Function.AND;
  }

  @Override
  public boolean inverts(int node) {
    Gate gate = logic.gates().gate(node);
    return gate.inverts() || gate == Gate.ONE;
  }

  @Override
  public int[] sources(int node) {
    return logic.gates().gate(node) == Gate.UNKNOWN ? new int[0] : logic.gates().sources(node);
  }

  @Override
  public int input(int register, int cell) {
    return counter ? chains.width() - 1 - cell : chains.column(register, cell);
  }

  @Override
  public int next(int input) {
    return logic.captured(input);
  }

  @Override
  public int[] taps() {
    return logic.pins();
  }

  @Override
  public int weight(int tap) {
    return logic.word(tap);
  }
}
