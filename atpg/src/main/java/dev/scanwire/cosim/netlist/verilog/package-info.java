/**
 * Verilog (IEEE 1364-2005) netlists and cell models. A file is preprocessed and cut into
 * definitions at once. A definition is parsed only when it is used, and once for each set of
 * parameters.
 */
@NullMarked
package dev.scanwire.cosim.netlist.verilog;

import org.jspecify.annotations.NullMarked;
