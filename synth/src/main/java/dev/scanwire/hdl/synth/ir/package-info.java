/**
 * What every front end gives: processes as control flow graphs, whose steps hold typed terms. It is
 * the compiler's own form, and may change in any release.
 */
@NullMarked
package dev.scanwire.hdl.synth.ir;

import org.jspecify.annotations.NullMarked;
