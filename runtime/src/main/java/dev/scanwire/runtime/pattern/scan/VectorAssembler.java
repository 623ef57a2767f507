package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.error.Warning;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of a file without chains: one for each vector. A force, a measure and a pulse that
 * are written as separate vectors over the same inputs are one pattern.
 */
final class VectorAssembler extends Assembler {
  /** The last vector, while a later one may still complete it. */
  private @Nullable Step open;

  private String openPlace = "";
  private @Nullable List<Long> firstPulses;
  private @Nullable String unevenPlace;
  private boolean clocked;

  VectorAssembler(Design design, Notes notes) {
    super(design, notes);
  }

  /** Takes a whole pattern, whatever it drives. */
  void pattern(Wave[] waves) {
    Step step = pins.step(waves, waves);
    apply(step);
    endPattern();
    add(step);
  }

  @Override
  void cycle(Wave[] drives, Wave[] compares, boolean forces) {
    Step step = pins.step(drives, compares);
    if (step.isQuiet() && Arrays.stream(pins.inputs).noneMatch(InputHistory::isStimulus)) {
      return;
    }
    apply(step);
    endPattern();
    boolean levelEdge =
        step.isClocked() && drives[pins.inputs[step.pulses().get(0).intValue()].pin].pulses() == 0;
    if (open != null && (!forces || levelEdge) && completes(open, step)) {
      char[] expected = open.expected() != null ? open.expected() : step.expected();
      open = new Step(step.levels(), expected, step.pulses(), step.rest());
    } else {
      close();
      open = step;
      openPlace = notes.place();
    }
  }

  private static boolean completes(Step first, Step second) {
    return !first.isClocked()
        && Arrays.equals(first.levels(), second.levels())
        && (first.expected() == null
            || second.expected() == null
            || (second.isClocked() && Arrays.equals(first.expected(), second.expected())));
  }

  private void close() {
    if (open == null) {
      return;
    }
    clocked |= open.isClocked();
    firstPulses = firstPulses == null ? open.pulses() : firstPulses;
    if (unevenPlace == null && (open.edges() != 1 || !open.pulses().equals(firstPulses))) {
      unevenPlace = openPlace;
    }
    add(open);
  }

  private void add(Step step) {
    long from = log.end();
    log.add(step, CycleLog.Use.IN_CUBE, notes.limits);
    log.addPattern(from, log.end());
    notes.limits.requireSet(log.patterns(), pins.inputs.length);
  }

  @Override
  PatternSet.Protocol finish() {
    close();
    if (log.patterns() == 0
        || Arrays.stream(pins.inputs).noneMatch(input -> input.role() == InputPin.Role.DATA)) {
      throw notes.error("the file holds no patterns");
    }
    if (clocked) {
      notes.warnAt(
          unevenPlace,
          Warning.Kind.CLOCKING,
          "not every vector pulses the same clocks once; a cube holds a vector's inputs, not its pulses");
    }
    return protocol(null, null, clocked);
  }
}
