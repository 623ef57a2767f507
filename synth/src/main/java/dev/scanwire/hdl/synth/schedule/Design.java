package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.synth.select.Component;
import dev.scanwire.hdl.synth.select.UnitKind;
import java.util.List;
import java.util.Optional;

/**
 * A synthesised program.
 *
 * @param domain its clock and reset inputs, unless it is combinational
 * @param paths those of the scheduler's regions; 0 for VHDL
 * @param units those that are counted, shared or chosen
 * @param longestChainPs with the chosen components; 0 without a library
 */
public record Design(
    RtlModule module,
    Optional<Domain> domain,
    List<State> states,
    long paths,
    List<Unit> units,
    long longestChainPs) {
  /** A state, with the places in {@link #states} of those that can follow it. */
  public record State(String process, int line, List<String> writes, List<Integer> successors) {}

  /** An operator, and how many operations share it. */
  public record Unit(UnitKind kind, int width, int operations, Optional<Component> component) {}

  /** The pairs of states of which one can follow the other; a state may follow itself. */
  public int transitions() {
    return states.stream().mapToInt(state -> state.successors().size()).sum();
  }

  /** With those of the controllers. */
  public List<Signal> registers() {
    return module.declarations().stream()
        .filter(item -> item instanceof Signal signal && signal.isRegister())
        .map(Signal.class::cast)
        .toList();
  }
}
