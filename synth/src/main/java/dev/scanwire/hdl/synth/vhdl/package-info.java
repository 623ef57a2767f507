/**
 * The front end for behavioural VHDL. The parsers give a syntax tree, and the other classes
 * elaborate it. Names are in lower case throughout.
 */
@NullMarked
package dev.scanwire.hdl.synth.vhdl;

import org.jspecify.annotations.NullMarked;
