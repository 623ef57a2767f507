package dev.scanwire.runtime.pattern.scan;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.Warning;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of a file with chains: a load, the cycles up to the next scan, and what that scan
 * shifts out.
 *
 * <p>A cycle that neither pulses nor compares is quiet. It adds nothing, and is not logged, if each
 * input has the level that it had before or has next.
 */
final class ScanAssembler extends Assembler {
  /** One scan of the chains, and the cycles after it. */
  private final class Scan {
    final Cube load = new Cube(cells);
    final Cube unload = new Cube(cells);
    final BitSet chains = new BitSet();
    final String place = notes.place();
    final boolean first = previous == null;
    final long from = log.end();
    long to = from;
    boolean hasData;

    /** The last quiet cycle, which is all that a pattern asks for if nothing is observed. */
    @Nullable Quiet stimulus;

    boolean forcesData;
    int captures;
    int logged;
    long pulses;
  }

  private static final class Quiet {
    final Step step;
    final String place;
    final boolean beforeShift;
    boolean logged;

    Quiet(Step step, String place, boolean beforeShift) {
      this.step = step;
      this.place = place;
      this.beforeShift = beforeShift;
    }
  }

  private final Decompression decompression;
  private final int[] firstColumn;
  private final int cells;
  private final CubeSpool loads;
  private final CubeSpool unloads;
  private final char[] unknown;
  private @Nullable Scan previous;
  private @Nullable Scan current;
  private @Nullable Quiet waiting;

  /** The inputs in the last shift or logged cycle. */
  private char[] applied;

  private boolean hasShifted;
  private long setUpCycles;

  ScanAssembler(Design design, Notes notes, Decompression decompression) {
    super(design, notes);
    this.decompression = decompression;
    firstColumn = new int[design.chains().size()];
    int column = 0;
    for (int chain = 0; chain < firstColumn.length; chain++) {
      firstColumn[chain] = column;
      column += design.chains().get(chain).length();
      notes.limits.require((long) column + pins.inputs.length, Cube.MAX_WIDTH, "cells and inputs");
    }
    cells = column;
    loads = new CubeSpool(cells);
    unloads = new CubeSpool(cells);
    applied = unknown = "X".repeat(pins.inputs.length).toCharArray();
  }

  void shift(Wave[] drives) {
    char[] levels = pins.shift(drives);
    if (!hasShifted) {
      hasShifted = true;
      decompression.requireChainLoads(design, pins.inputs, notes);
    }
    settle(levels);
    applied = levels;
  }

  void scan(BitSet chains) {
    if (current == null || current.captures > 0 || current.chains.intersects(chains)) {
      rotate();
      current = new Scan();
    }
    current.chains.or(chains);
  }

  void load(int chain, BitRow bits, boolean given) {
    Scan scan = requireNonNull(current);
    bits.copyTo(scan.load, firstColumn[chain]);
    scan.hasData |= given;
  }

  void unload(int chain, BitRow bits) {
    bits.copyTo(requireNonNull(current).unload, firstColumn[chain]);
  }

  @Override
  void cycle(Wave[] drives, Wave[] compares, boolean forces) {
    take(pins.step(drives, compares), false);
  }

  void beforeShift(Wave[] drives, Wave[] compares) {
    take(pins.step(drives, compares), true);
  }

  private void take(Step step, boolean beforeShift) {
    if (beforeShift && !step.isQuiet()) {
      notes.warn(
          Warning.Kind.CLOCKING,
          "a cycle just before a shift pulses a clock or compares outputs, and is no part of the cubes");
    }
    if (current == null) {
      addSetUp(step, beforeShift);
      return;
    }
    settle(step.levels());
    if (step.isQuiet()) {
      waiting = new Quiet(step, notes.place(), beforeShift);
      if (!beforeShift && current.captures == 0) {
        current.stimulus = waiting;
        current.forcesData |= forcesData(step);
      }
    } else if (beforeShift) {
      addStimulus(current);
      add(current, step, CycleLog.Use.ASIDE);
    } else {
      capture(current, step);
    }
  }

  private void addSetUp(Step step, boolean beforeShift) {
    if (!step.isQuiet() && !beforeShift) {
      notes.warn(
          Warning.Kind.SET_UP,
          "the set-up before the first load pulses clocks or compares outputs, and is no part of the cubes");
    }
    if (step.isQuiet() && Arrays.equals(step.levels(), applied)) {
      return;
    }
    for (int i = 0; i < applied.length && !beforeShift; i++) {
      pins.inputs[i].inSetUp(step.levels()[i], notes);
    }
    applied = step.levels();
    if (++setUpCycles > Limits.CYCLES_PER_PATTERN) {
      notes.warn(Warning.Kind.SET_UP, "only the first 65,536 cycles of the set-up are kept");
    } else {
      log.add(step, CycleLog.Use.ASIDE, notes.limits);
      log.markSetUp();
    }
  }

  private boolean forcesData(Step step) {
    for (int i = 0; i < applied.length; i++) {
      char level = step.levels()[i];
      if (Step.isKnown(level)
          && level != applied[i]
          && pins.inputs[i].role() == InputPin.Role.DATA) {
        return true;
      }
    }
    return false;
  }

  /** Logs the waiting quiet cycle if it gives an input a level of its own. */
  private void settle(char[] next) {
    Quiet quiet = waiting;
    waiting = null;
    if (quiet == null || current == null) {
      return;
    }
    boolean early = current.captures == 0 && !quiet.beforeShift;
    boolean adds = false;
    for (int i = 0; i < next.length; i++) {
      char level = quiet.step.levels()[i];
      if (Step.isKnown(level)
          && level != applied[i]
          && level != next[i]
          && !pins.inputs[i].scanIn) {
        adds = true;
        if (early) {
          pins.inputs[i].forcedEarly(level, quiet.place);
        } else {
          pins.inputs[i].movedAside(quiet.place);
        }
      }
    }
    if (adds) {
      if (!early) {
        addStimulus(current);
      }
      quiet.logged = true;
      add(current, quiet.step, early ? CycleLog.Use.IN_CUBE : CycleLog.Use.ASIDE);
    }
  }

  private void addStimulus(Scan scan) {
    Quiet stimulus = scan.stimulus;
    scan.stimulus = null;
    if (stimulus != null) {
      notes.at(stimulus.place, () -> apply(stimulus.step));
      if (!stimulus.logged) {
        log.add(stimulus.step, CycleLog.Use.IN_CUBE, notes.limits);
        scan.to = log.end();
      }
    }
  }

  private void capture(Scan scan, Step step) {
    scan.captures++;
    scan.stimulus = null;
    apply(step);
    for (Step part = step; part != null; part = part.rest()) {
      part.pulses().forEach(pulse -> pins.inputs[pulse.intValue()].pulsedInCapture(notes));
    }
    scan.pulses += step.edges();
    if (scan.pulses > 1) {
      notes.warn(
          Warning.Kind.CLOCKING,
          "patterns pulse their clocks more than once after a load; a cube holds the stimulus, not that sequence");
    }
    add(scan, step, CycleLog.Use.IN_CUBE);
  }

  private void add(Scan scan, Step step, CycleLog.Use use) {
    notes.limits.require(++scan.logged, Limits.CYCLES_PER_PATTERN, "cycles between two scans");
    log.add(step, use, notes.limits);
    scan.to = log.end();
    applied = step.levels();
  }

  private void rotate() {
    settle(unknown);
    if (current != null) {
      addStimulus(current);
    }
    if (previous != null) {
      emit(previous, current == null ? new Cube(cells) : current.unload);
    }
    endPattern();
    previous = current;
    current = null;
  }

  private void emit(Scan scan, Cube response) {
    boolean unused = scan.captures == 0 && !scan.forcesData && response.careBits() == 0;
    boolean compares = scan.unload.careBits() > 0;
    if (scan.first && compares) {
      notes.warnAt(
          scan.place,
          Warning.Kind.RESPONSES_LEFT_OUT,
          "the first scan expects values that no pattern has put in the chains, and they are left out");
    }
    if (unused && (!scan.hasData || (compares && !scan.first))) {
      // The scan was there to shift the last response out.
      return;
    }
    int skipped = scan.chains.nextClearBit(0);
    if (skipped < firstColumn.length) {
      notes.warnAt(
          scan.place,
          Warning.Kind.UNDRIVEN_INPUT,
          "chain \""
              + design.chains().get(skipped).name()
              + "\" is not shifted for every pattern; its columns are X there");
    }
    notes.limits.requireSet(loads.size() + 1L, cells);
    loads.add(scan.load);
    unloads.add(response);
    log.addPattern(scan.from, scan.to);
  }

  @Override
  PatternSet.Protocol finish() {
    rotate();
    rotate();
    if (log.patterns() == 0) {
      throw notes.error("the file holds no scan loads");
    }
    return protocol(loads, unloads, false);
  }
}
