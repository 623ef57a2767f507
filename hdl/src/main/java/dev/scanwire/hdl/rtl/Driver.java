package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.Internal;

/**
 * What gives a latch or a bus a value while it is enabled.
 *
 * @param target the latch or the bus
 * @param enable one bit, active high
 * @param value as wide as the target
 */
@Internal
public record Driver(Signal target, Expr enable, Expr value) {}
