/** The RTL form, compiled to JVM bytecode. Start at {@link dev.scanwire.cosim.model.Model}. */
@NullMarked
package dev.scanwire.cosim.model;

import org.jspecify.annotations.NullMarked;
