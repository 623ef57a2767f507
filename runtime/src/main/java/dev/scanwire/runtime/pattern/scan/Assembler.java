package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.cube.CubeSet;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers cycles into patterns: those between two scans, or in a file without chains each vector.
 */
abstract sealed class Assembler permits ScanAssembler, VectorAssembler {
  final Design design;
  final Notes notes;
  final PinTracker pins;
  final CycleLog log;

  Assembler(Design design, Notes notes) {
    this.design = design;
    this.notes = notes;
    pins = new PinTracker(design, notes);
    log = new CycleLog(pins.inputs.length, pins.outputs.length);
  }

  /** Takes a cycle outside any scan; see {@link Recorder#cycle(Wave[], Wave[], boolean)}. */
  abstract void cycle(Wave[] drives, Wave[] compares, boolean forces);

  /** Ends the file. */
  abstract PatternSet.Protocol finish();

  /** Tells the inputs of a cycle that a cube stands for. */
  final void apply(Step step) {
    for (int i = 0; i < pins.inputs.length; i++) {
      pins.inputs[i].applied(step.levels()[i], step, notes);
    }
  }

  final void endPattern() {
    for (InputHistory input : pins.inputs) {
      input.endPattern();
    }
  }

  final PatternSet.Protocol protocol(
      @Nullable CubeSet loads, @Nullable CubeSet unloads, boolean sequential) {
    // A bidirectional scan-out pin that is never driven is only an output.
    Set<String> scanOuts = design.chains().stream().map(Chain::scanOut).collect(Collectors.toSet());
    int[] shown =
        IntStream.range(0, pins.inputs.length)
            .filter(i -> pins.inputs[i].wasDriven() || !scanOuts.contains(pins.inputs[i].name))
            .toArray();
    char[] constants = new char[shown.length];
    for (int i = 0; i < shown.length; i++) {
      constants[i] = pins.inputs[shown[i]].constant();
    }
    log.show(shown, constants);
    List<InputPin> inputs =
        Arrays.stream(shown).mapToObj(i -> pins.inputs[i].conclude(notes)).toList();
    List<String> outputs =
        Arrays.stream(pins.outputs).mapToObj(pin -> design.pins().get(pin).name()).toList();
    return new PatternSet.Protocol(
        new Layout(List.copyOf(design.chains()), inputs, true),
        outputs,
        loads,
        unloads,
        log,
        sequential);
  }
}
