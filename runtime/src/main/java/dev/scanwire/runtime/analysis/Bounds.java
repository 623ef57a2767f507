package dev.scanwire.runtime.analysis;

/**
 * A closed range.
 *
 * @param least its lower end
 * @param most its upper end
 */
public record Bounds(double least, double most) {}
