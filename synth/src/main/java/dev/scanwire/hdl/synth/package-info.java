/**
 * High-level synthesis: from C, PAL or behavioural VHDL to the RTL form. Start at {@link
 * dev.scanwire.hdl.synth.Synthesis}.
 */
@NullMarked
package dev.scanwire.hdl.synth;

import org.jspecify.annotations.NullMarked;
