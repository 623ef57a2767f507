/** What every command has: its result, its warnings, its exit code and the guard on its files. */
@NullMarked
package dev.scanwire.cli.job;

import org.jspecify.annotations.NullMarked;
