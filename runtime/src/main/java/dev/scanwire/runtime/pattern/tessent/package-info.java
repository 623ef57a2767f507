/**
 * The ASCII pattern format of Tessent, FastScan and FlexTest. It follows chapter 4, "Test Pattern
 * File Formats", of the FastScan and FlexTest Reference Manual V8.6_4, and files of Tessent 2022 to
 * 2026.
 */
@NullMarked
package dev.scanwire.runtime.pattern.tessent;

import org.jspecify.annotations.NullMarked;
