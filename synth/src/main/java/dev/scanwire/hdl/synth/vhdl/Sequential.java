package dev.scanwire.hdl.synth.vhdl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement within a process or a subprogram. Conditional and selected assignments are given as
 * if and case.
 */
sealed interface Sequential {
  int line();

  /** One element of a waveform. Its delay may be empty. */
  record Wave(Node value, String delay) {}

  record Assign(int line, Node target, boolean toSignal, List<Wave> waveform)
      implements Sequential {}

  /** The arm after {@code else} has no condition. */
  record Arm(int line, @Nullable Node condition, List<Sequential> body) {}

  record If(int line, List<Arm> arms) implements Sequential {}

  record Alternative(List<Node> choices, List<Sequential> body) {}

  record Case(int line, Node subject, List<Alternative> alternatives) implements Sequential {}

  /** The scheme is a range if there is a variable, and else a condition. */
  record Loop(
      int line,
      String label,
      @Nullable String variable,
      @Nullable Node scheme,
      List<Sequential> body)
      implements Sequential {}

  /** An exit or a next. */
  record Jump(int line, boolean exits, String label, @Nullable Node condition)
      implements Sequential {}

  record Wait(int line, List<Node> on, @Nullable Node until, String timeout)
      implements Sequential {}

  record Call(int line, Node call) implements Sequential {}

  record Return(int line, @Nullable Node value) implements Sequential {}

  /** An assertion or a report. */
  record Remark(int line) implements Sequential {}
}
