/** One class for each command. It calls the library, and fills a report. */
@NullMarked
package dev.scanwire.cli.command;

import org.jspecify.annotations.NullMarked;
