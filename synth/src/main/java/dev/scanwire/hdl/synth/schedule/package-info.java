/**
 * From a program to a controller and a datapath in the RTL form. C and PAL are scheduled by loops,
 * after Al-Sukhni, "A C-Based High Level Synthesis System", chapter 4; VHDL brings its own waits.
 */
@NullMarked
package dev.scanwire.hdl.synth.schedule;

import org.jspecify.annotations.NullMarked;
