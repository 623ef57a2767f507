/** General blocks in the RTL form: a buffer between clocks, synchronisers and a clock gate. */
@NullMarked
package dev.scanwire.hdl.lib;

import org.jspecify.annotations.NullMarked;
