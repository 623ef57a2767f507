/**
 * Component selection and pipelining, after Farook, "Component Selection and Pipelining using
 * Stochastic Evolution". Times are whole picoseconds, since a chain may equal the clock exactly.
 */
@NullMarked
package dev.scanwire.hdl.synth.select;

import org.jspecify.annotations.NullMarked;
