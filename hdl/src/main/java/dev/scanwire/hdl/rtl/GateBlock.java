package dev.scanwire.hdl.rtl;

import dev.scanwire.hdl.gates.GateNetwork;
import dev.scanwire.runtime.Internal;
import java.util.List;
import java.util.Optional;

/**
 * A network of gates that reads some of a module's shift registers. It is written as a module of
 * its own, and the model evaluates it only in a cycle that needs it. A design has at most one.
 *
 * @param network the gates
 * @param registers the shift registers, in the order in which the network numbers them
 */
@Internal
public record GateBlock(GateNetwork network, List<ShiftRegister> registers) {
  /** {@return the block that was placed in a module, if one was} */
  public static Optional<GateBlock> of(RtlModule module) {
    return Optional.ofNullable(module.contents.gates);
  }

  /**
   * Adds this block to the module that declares its registers.
   *
   * @return this block
   * @throws IllegalStateException if the module already has one
   */
  public GateBlock placeIn(RtlModule module) {
    module.contents.place(this);
    return this;
  }

  /** {@return the network's 32-bit result} It is costly, so read it under {@link Expr#choose}. */
  public Expr result() {
    return new Expr.GateResult(this);
  }

  /** Gives every cell its next value at the next edge, under the conditions that are open. */
  public void load() {
    registers.forEach(register -> register.load(this));
  }
}
