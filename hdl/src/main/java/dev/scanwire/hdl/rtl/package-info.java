/**
 * The RTL form: the one description of hardware from which Verilog, VHDL and the model all come.
 * Start at {@link dev.scanwire.hdl.rtl.RtlModule}.
 *
 * <p>Values are unsigned, of any width from 1 bit up, and bit 0 is the least significant. Nothing
 * is widened or cut without being asked: operands have equal widths, and arithmetic wraps. Of
 * several assignments in one cycle the last wins. A register that nothing assigns keeps its value,
 * and a wire is then zero, so there is no latch unless one is declared.
 *
 * <p>Describe a module on one thread. Once it is complete, any number of threads may read it.
 * Expressions are immutable.
 */
@NullMarked
package dev.scanwire.hdl.rtl;

import org.jspecify.annotations.NullMarked;
