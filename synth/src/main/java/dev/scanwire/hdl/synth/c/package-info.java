/** The front end for C. It reads a function's body anew at each call, and so inlines it. */
@NullMarked
package dev.scanwire.hdl.synth.c;

import org.jspecify.annotations.NullMarked;
