/** Logic that is given gate by gate, and is too large to describe with a signal for each gate. */
@NullMarked
package dev.scanwire.hdl.gates;

import org.jspecify.annotations.NullMarked;
