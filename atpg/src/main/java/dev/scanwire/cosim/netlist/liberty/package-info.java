/** Cells from Liberty files, and the built-in cells, which are stated in Liberty's notation. */
@NullMarked
package dev.scanwire.cosim.netlist.liberty;

import org.jspecify.annotations.NullMarked;
