package dev.scanwire.hdl.rtl;

/**
 * A signal at a module's boundary.
 *
 * @param signal the signal inside the module, which gives the name and the width
 * @param isInput false for an output and for an inout
 * @param meaning its line in the pin table that heads the file
 */
public record Port(Signal signal, boolean isInput, String meaning) {
  /** {@return whether the port is bidirectional} */
  public boolean isInout() {
    return signal.isBus();
  }
}
