package dev.scanwire.hdl.rtl;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An input, a wire, a register, a latch or a bus, as {@link RtlModule} declares them. Two signals
 * are equal only if they are the same object.
 */
public final class Signal implements Expr, Storage {
  enum Kind {
    /** Inputs and the outputs of instances are wires too. */
    WIRE,
    REGISTER,
    LATCH,
    BUS
  }

  private final Contents module;
  private final String name;
  private final Kind kind;
  private final int width;
  private final @Nullable Domain domain;
  private final Expr initial;

  Signal(Contents module, String name, Kind kind, @Nullable Domain domain, Expr initial) {
    this.module = module;
    this.name = name;
    this.kind = kind;
    this.width = initial.width();
    this.domain = domain;
    this.initial = initial;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public Optional<Domain> domain() {
    return Optional.ofNullable(domain);
  }

  @Override
  public boolean resets() {
    return isRegister();
  }

  /** {@return whether it changes at the edges of a clock} */
  public boolean isRegister() {
    return kind == Kind.REGISTER;
  }

  /** {@return whether it is a {@link RtlModule#latch}} */
  public boolean isLatch() {
    return kind == Kind.LATCH;
  }

  /** {@return whether it is a {@link RtlModule#bus} or an inout} */
  public boolean isBus() {
    return kind == Kind.BUS;
  }

  /** {@return a register's value in reset, at any width; for any other signal, zero} */
  public Expr resetValue() {
    return initial;
  }

  /**
   * {@return {@link #resetValue} as one constant}
   *
   * @throws IllegalStateException if it has a 1 above bit 63, which a {@code long} cannot hold
   */
  public Constant initial() {
    if (initial instanceof Constant constant) {
      return constant;
    }
    throw new IllegalStateException("the reset value of " + name + " does not fit in a long");
  }

  /**
   * Assigns a wire now, or a register at its next edge, under the conditions that are open.
   *
   * @param value as wide as this signal
   * @throws IllegalArgumentException if the width differs, or this is neither a register nor a wire
   *     that its module drives
   */
  public void set(Expr value) {
    Folding.requireWidth("the value for " + name, value, width);
    module.add(new Statement.Assign(this, value));
  }

  /**
   * Assigns a constant, as {@link #set(Expr)} does.
   *
   * @param number unsigned
   * @throws IllegalArgumentException if it does not fit
   */
  public void set(long number) {
    set(Expr.of(number, width));
  }

  /**
   * Adds a three-state driver to a bus or an inout. There may be several.
   *
   * @param enable one bit; while it is 0 this driver is at high impedance
   * @param value as wide as this signal
   * @throws IllegalArgumentException if a width is wrong
   * @throws IllegalStateException if this is no bus, or a condition is open: put it in the enable
   */
  public void drive(Expr enable, Expr value) {
    if (!isBus() || !module.isUnconditional()) {
      throw new IllegalStateException(
          name + (isBus() ? " cannot be driven under a condition" : " is no bus"));
    }
    Folding.requireWidth("the enable of " + name, enable, 1);
    Folding.requireWidth("the value for " + name, value, width);
    module.busDrivers.add(new Driver(this, enable, value));
  }

  /**
   * {@return one bit, counted from 0 for the least significant}
   *
   * @throws IndexOutOfBoundsException if there is no such bit
   */
  public Expr bit(int index) {
    return bits(index, 1);
  }

  /** {@return the most significant bit} */
  public Expr topBit() {
    return bit(width - 1);
  }

  /**
   * {@return {@code count} bits, from bit {@code low} up}
   *
   * @throws IndexOutOfBoundsException if they are not all in this signal
   */
  public Expr bits(int low, int count) {
    Objects.checkFromIndexSize(low, count, width);
    return count == width ? this : new Slice(this, low, count);
  }

  /** {@return this signal with its top bits cut off, or zeros added on top, to give that width} */
  public Expr resize(int newWidth) {
    return newWidth < width ? bits(0, newWidth) : widen(newWidth);
  }

  /** {@return this signal moved up by one place, with a new bit 0} The top bit is lost. */
  public Expr shiftedUp(Expr newBit) {
    return width == 1 ? newBit : Expr.concat(bits(0, width - 1), newBit);
  }

  /** {@return this signal moved down by one place, with a new top bit} Bit 0 is lost. */
  public Expr shiftedDown(Expr newBit) {
    return width == 1 ? newBit : Expr.concat(newBit, bits(1, width - 1));
  }

  @Override
  public String toString() {
    return name;
  }
}
