package dev.scanwire.runtime;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a type or method that is public only for Scanwire's own packages. Any version may change
 * it.
 */
@Documented
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Internal {}
