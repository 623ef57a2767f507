package dev.scanwire.cli.job;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a flag whose files are only read. {@link FileGuard} takes every other {@code Path} flag for
 * an output, so a flag that lacks the mark is guarded too strictly, and never too loosely.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ReadOnly {}
