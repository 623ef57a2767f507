package dev.scanwire.hdl.synth.ir;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Anything named that holds a value. Two are equal only if they are the same object. */
public final class Variable {
  /** Who sees it. */
  public enum Role {
    INPUT,
    OUTPUT,
    INTERNAL,
    CONSTANT,
    /** A generic that has been given no value. It can be drawn, but not built. */
    GENERIC
  }

  private final String name;
  private final Type type;
  private final int line;
  private final boolean signal;
  private final @Nullable Term initial;
  private Role role;
  private boolean handshake;

  /**
   * Declares one.
   *
   * @param signal whether a write shows only after the next wait, as in VHDL
   * @param initial null for zeros
   */
  public Variable(
      String name, Type type, int line, Role role, boolean signal, @Nullable Term initial) {
    this.name = name;
    this.type = type;
    this.line = line;
    this.role = role;
    this.signal = signal;
    this.initial = initial;
  }

  /** A plain variable that starts as zeros. */
  public static Variable internal(String name, Type type, int line) {
    return new Variable(name, type, line, Role.INTERNAL, false, null);
  }

  /** A port of C or PAL is an input until something writes it. */
  public void makeOutput() {
    role = Role.OUTPUT;
  }

  /** Gives a port the wires {@code _valid} and {@code _ready}. */
  public void addHandshake() {
    handshake = true;
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public int line() {
    return line;
  }

  public Role role() {
    return role;
  }

  public boolean isSignal() {
    return signal;
  }

  public boolean hasHandshake() {
    return handshake;
  }

  public boolean isPort() {
    return role == Role.INPUT || role == Role.OUTPUT;
  }

  /** Whether a write matters even if its process never reads it. */
  public boolean isSeenOutside() {
    return signal || role == Role.OUTPUT;
  }

  public Optional<Term> initial() {
    return Optional.ofNullable(initial);
  }

  @Override
  public String toString() {
    return name;
  }
}
