/**
 * Gate netlists: reading them, and binding a pattern file's columns to their cells and pins.
 *
 * <p>Every reader, and every source of cells, gives {@code Template}s. These are flattened into a
 * {@link dev.scanwire.cosim.netlist.Netlist}. A {@link dev.scanwire.cosim.netlist.ScanDesign} says
 * where each column goes, and gives the {@link dev.scanwire.cosim.netlist.Circuit} that one capture
 * sees.
 */
@NullMarked
package dev.scanwire.cosim.netlist;

import org.jspecify.annotations.NullMarked;
