/**
 * Compression codes. Each has a package of its own; {@link dev.scanwire.runtime.code.Codes} finds
 * them by name.
 */
@NullMarked
package dev.scanwire.runtime.code;

import org.jspecify.annotations.NullMarked;
