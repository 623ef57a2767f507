/** The flags that several commands share, and what they set in the library. */
@NullMarked
package dev.scanwire.cli.flags;

import org.jspecify.annotations.NullMarked;
