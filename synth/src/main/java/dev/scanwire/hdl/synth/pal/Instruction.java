package dev.scanwire.hdl.synth.pal;

import dev.scanwire.hdl.synth.ir.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One label or statement of PAL. An operand is a variable, a {@code _port} or a {@code #constant}.
 */
sealed interface Instruction {
  int line();

  /** A place to jump to. */
  record Mark(int line, String label) implements Instruction {}

  /** A copy has one operand and no operator. */
  record Transfer(int line, String target, @Nullable Op op, List<String> operands)
      implements Instruction {}

  /** With no condition it is always taken; otherwise if {@code flags} is that. */
  record Jump(int line, String label, @Nullable Boolean condition) implements Instruction {}
}
