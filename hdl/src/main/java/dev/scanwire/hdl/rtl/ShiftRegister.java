package dev.scanwire.hdl.rtl;

import java.util.Optional;

/**
 * A row of one-bit cells, from {@link RtlModule#shiftRegister}. Bits enter at the top cell and
 * leave from cell 0, so once it is full, cell {@code c} holds the {@code c}th bit that went in.
 */
public final class ShiftRegister implements Storage {
  private final Contents module;
  private final String name;
  private final int length;
  private final Domain domain;
  private final boolean resets;

  ShiftRegister(Contents module, String name, int length, Domain domain, boolean resets) {
    this.module = module;
    this.name = name;
    this.length = length;
    this.domain = domain;
    this.resets = resets;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Domain> domain() {
    return Optional.of(domain);
  }

  @Override
  public boolean resets() {
    return resets;
  }

  /** {@return the number of cells} */
  public int length() {
    return length;
  }

  /** {@return the bit in cell 0} */
  public Expr out() {
    return new Expr.ShiftOut(this);
  }

  void load(GateBlock block) {
    module.add(new Statement.Load(this, block));
  }

  /**
   * Shifts once at the next edge, under the conditions that are open.
   *
   * @param in the bit for the top cell
   * @throws IllegalArgumentException if it is wider than one bit
   */
  public void shift(Expr in) {
    Folding.requireWidth("the input of " + name, in, 1);
    module.add(new Statement.Shift(this, in));
  }
}
