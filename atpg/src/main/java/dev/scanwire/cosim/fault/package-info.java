/**
 * Single stuck-at faults in a full-scan circuit: simulation, test generation and relaxation.
 *
 * <p>A cube detects a fault only if it does so under every fill: some response must be known in
 * both the good and the faulty circuit, in three-valued simulation, and differ. A fault is its
 * index in {@link dev.scanwire.cosim.fault.Faults}.
 */
@NullMarked
package dev.scanwire.cosim.fault;

import org.jspecify.annotations.NullMarked;
