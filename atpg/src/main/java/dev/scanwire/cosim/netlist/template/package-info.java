/**
 * Modules and cells before flattening: the one form that every netlist and library reader gives.
 */
@NullMarked
package dev.scanwire.cosim.netlist.template;

import org.jspecify.annotations.NullMarked;
