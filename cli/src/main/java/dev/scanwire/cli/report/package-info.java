/** Results as text, JSON and CSV, and progress bars. */
@NullMarked
package dev.scanwire.cli.report;

import org.jspecify.annotations.NullMarked;
