/**
 * The front end for PAL, the three-address language of Al-Sukhni, "A C-Based High Level Synthesis
 * System".
 */
@NullMarked
package dev.scanwire.hdl.synth.pal;

import org.jspecify.annotations.NullMarked;
