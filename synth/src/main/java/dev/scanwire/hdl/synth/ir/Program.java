package dev.scanwire.hdl.synth.ir;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source file, read.
 *
 * @param functions the body of each function that is called and not inlined
 * @param reset the asynchronous reset of a VHDL design, if it has one
 */
public record Program(
    String file,
    String name,
    List<Variable> ports,
    List<Task> processes,
    List<Flow> functions,
    @Nullable Reset reset) {
  /** Who sets a process's cycles. */
  public enum Timing {
    /** The scheduler, for C and PAL. */
    SCHEDULED,
    /** Its waits. */
    WAITS,
    /** No one: it is combinational, and its flow does not restart. */
    NONE
  }

  /** One thread of control, with what it does during reset. */
  public record Task(Flow flow, Timing timing, @Nullable Flow onReset) {}

  /** An input that resets the design at once. */
  public record Reset(Variable port, boolean activeHigh) {}

  /** The flows of the processes, and then those of the functions. */
  public List<Flow> flows() {
    return Stream.concat(processes.stream().map(Task::flow), functions.stream()).toList();
  }

  /** A program of one function, whose cycles the scheduler sets. */
  public static Program scheduled(Flow flow, List<Variable> ports) {
    return new Program(
        flow.file(),
        flow.name(),
        List.copyOf(ports),
        List.of(new Task(flow, Timing.SCHEDULED, null)),
        List.of(),
        null);
  }
}
