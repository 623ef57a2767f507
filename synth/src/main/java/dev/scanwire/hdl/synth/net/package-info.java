/**
 * Symbolic execution: a walk through a flow turns its terms into a shared graph of nets. The same
 * walk folds constants, calls functions, unrolls loops and builds each state of a controller. This
 * package is the compiler's own, and may change in any release.
 */
@NullMarked
package dev.scanwire.hdl.synth.net;

import org.jspecify.annotations.NullMarked;
