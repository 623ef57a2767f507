/**
 * The front door of the library: from a pattern file to a stream, a chip and a verdict. Start at
 * {@link dev.scanwire.cosim.flow.Flow}. The command line does its work through this package, so
 * both have the same defaults.
 */
@NullMarked
package dev.scanwire.cosim.flow;

import org.jspecify.annotations.NullMarked;
