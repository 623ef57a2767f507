package dev.scanwire.hdl.rtl;

import java.util.Optional;

/** Something that a module declares by name: a signal, a memory or a shift register. */
public sealed interface Storage permits Signal, Memory, ShiftRegister {
  /** {@return its name, which is unique in its module} */
  String name();

  /**
   * {@return the domain that clocks it} Only registers, writable memories and shift registers have
   * one.
   */
  Optional<Domain> domain();

  /** {@return whether the domain's reset sets it} */
  boolean resets();
}
