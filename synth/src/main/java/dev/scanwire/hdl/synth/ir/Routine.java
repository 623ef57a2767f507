package dev.scanwire.hdl.synth.ir;

import java.util.List;

/**
 * A function, as one call has instantiated it. It writes only its own variables.
 *
 * @param outerReads what it reads besides those
 */
public record Routine(
    Flow flow, List<Variable> parameters, Variable result, List<Variable> outerReads) {}
