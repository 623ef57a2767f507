package dev.scanwire.cosim.monitor;

import java.util.List;

/**
 * A signal that passes from one clock domain to another unsafely.
 *
 * @param signal the dotted path of the register or pin
 * @param readers the registers, memories and pins that it reaches
 * @param problem what is wrong, as a clause that follows the name of the signal
 */
public record Violation(String signal, List<String> readers, String problem) {}
