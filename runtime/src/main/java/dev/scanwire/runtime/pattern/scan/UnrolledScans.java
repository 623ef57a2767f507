package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.error.Warning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rolls the shifts that a {@link ShiftFinder} found back into scans. A chain takes the last bits of
 * a scan, and its cell {@code k} from the scan-out pin is compared after {@code k} shifts.
 */
final class UnrolledScans {
  private final ShiftFinder.Found found;
  private final ScanAssembler into;
  private final PinTracker pins;
  private final List<Chain> chains;
  private final int longest;
  private final int firstFullRun;
  private final int lastRun;

  /** By chain: its index among the inputs, and what is shifted in and out. */
  private final int[] scanIn;

  private final byte[][] loads;
  private final byte[][] unloads;

  /** By output: the chain that ends there, or -1. */
  private final int[] chainAt;

  /** By input: its last known level in this scan. */
  private final char[] steady;

  private final Wave[] nothing;
  private final BitRow row = new BitRow();
  private boolean enabled;
  private int run = -1;

  /** The pulses so far in this run, and the shifts so far in this scan. */
  private int position;

  private int shifts;

  private UnrolledScans(ShiftFinder.Found found, ScanAssembler into) {
    this.found = found;
    this.into = into;
    pins = new PinTracker(found.design(), into.notes);
    chains = found.design().chains();
    longest = found.longest();
    int[] runs = found.runs();
    firstFullRun = IntStream.range(0, runs.length).filter(i -> runs[i] >= longest).min().orElse(0);
    lastRun = IntStream.range(0, runs.length).filter(i -> runs[i] > 0).max().orElse(0);
    List<String> inputs = Arrays.stream(pins.inputs).map(input -> input.name).toList();
    List<String> scanOuts = chains.stream().map(Chain::scanOut).toList();
    scanIn = chains.stream().mapToInt(chain -> inputs.indexOf(chain.scanIn())).toArray();
    chainAt =
        Arrays.stream(pins.outputs)
            .map(pin -> scanOuts.indexOf(found.design().pins().get(pin).name()))
            .toArray();
    loads = chains.stream().map(chain -> unknown(chain.length())).toArray(byte[][]::new);
    unloads = chains.stream().map(chain -> unknown(chain.length())).toArray(byte[][]::new);
    steady = new char[pins.inputs.length];
    nothing = new Wave[found.design().pins().size()];
    Arrays.fill(nothing, Wave.NONE);
  }

  private static byte[] unknown(int length) {
    byte[] levels = new byte[length];
    Arrays.fill(levels, (byte) 'X');
    return levels;
  }

  static ScanAssembler roll(
      ShiftFinder.Found found, Tape tape, Notes notes, Decompression decompression) {
    UnrolledScans scans =
        new UnrolledScans(found, new ScanAssembler(found.design(), notes, decompression));
    tape.play(scans::cycle);
    scans.endShortScan();
    return scans.into;
  }

  private void cycle(Wave[] drives, Wave[] compares, boolean forces) {
    Step step = pins.step(drives, compares);
    boolean wasEnabled = enabled;
    enabled = step.levels()[found.enable()] == found.on();
    if (enabled && !wasEnabled) {
      run++;
      position = 0;
    } else if (!enabled) {
      endShortScan();
    }
    if (!enabled || (shifts == 0 && (!startsScan() || measuresLogic(step)))) {
      into.cycle(drives, compares, forces);
    } else if (step.isClocked()) {
      shift(step, drives);
    } else {
      expect(step.expected());
      if (shifts == 0) {
        into.beforeShift(drives, nothing);
      }
    }
    position += enabled && step.isClocked() ? 1 : 0;
  }

  /**
   * Whether the next shift starts a scan. Pulses that are left over from whole scans are the
   * set-up's before the first load, and otherwise a capture after the run's first scan. The file's
   * last unload may stop short.
   */
  private boolean startsScan() {
    int length = found.runs()[run];
    if (length < longest) {
      return position == 0 && run == lastRun && run > firstFullRun && found.endsInRun();
    }
    int spare = length % longest;
    int from = run == firstFullRun ? spare : position == 0 ? 0 : longest + spare;
    return position >= from && position < length && (position - from) % longest == 0;
  }

  private boolean measuresLogic(Step step) {
    char[] expected = step.expected();
    return !step.isClocked()
        && expected != null
        && IntStream.range(0, expected.length).anyMatch(i -> chainAt[i] < 0 && expected[i] != 'X');
  }

  private void shift(Step step, Wave[] drives) {
    into.shift(drives);
    watchInputs(step.levels());
    expect(step.expected());
    for (int chain = 0; chain < loads.length; chain++) {
      int cell = shifts - (longest - loads[chain].length);
      char level = step.levels()[scanIn[chain]];
      if (cell >= 0 && Step.isKnown(level)) {
        loads[chain][cell] = (byte) level;
      }
    }
    if (++shifts == longest) {
      endScan();
    }
    Step rest = step.rest();
    if (rest != null
        && (shifts > 0 || (found.runs()[run] % longest == 0 && position + 1 < found.runs()[run]))) {
      expect(rest.expected());
    } else if (rest != null) {
      leaveOut();
    }
  }

  /** An input that moves during a scan may feed a chain that the file does not declare. */
  private void watchInputs(char[] levels) {
    for (int i = 0; i < levels.length; i++) {
      if (shifts > 0
          && steady[i] == (levels[i] ^ 1)
          && Step.isKnown(levels[i])
          && !pins.inputs[i].scanIn) {
        into.notes.warn(
            Warning.Kind.INPUTS_LEFT_OUT,
            "an input other than a scan-in pin changes during a scan, and a cube does not hold that");
      }
      steady[i] = shifts == 0 || Step.isKnown(levels[i]) ? levels[i] : steady[i];
    }
  }

  private void expect(char @Nullable [] expected) {
    for (int i = 0; expected != null && i < expected.length; i++) {
      if (expected[i] != 'X' && chainAt[i] >= 0 && shifts < unloads[chainAt[i]].length) {
        unloads[chainAt[i]][shifts] = (byte) expected[i];
      } else if (expected[i] != 'X') {
        leaveOut();
      }
    }
  }

  private void leaveOut() {
    into.notes.warn(
        Warning.Kind.RESPONSES_LEFT_OUT,
        "a shift compares something other than a cell of the last response, and that is left out");
  }

  private void endShortScan() {
    if (shifts > 0) {
      Arrays.stream(loads).forEach(load -> Arrays.fill(load, (byte) 'X'));
      endScan();
    }
  }

  private void endScan() {
    BitSet all = new BitSet();
    all.set(0, chains.size());
    into.scan(all);
    for (int chain = 0; chain < loads.length; chain++) {
      into.load(chain, take(loads[chain]), shifts == longest);
      into.unload(chain, take(unloads[chain]));
    }
    shifts = 0;
  }

  private BitRow take(byte[] levels) {
    row.clear();
    row.addRun(levels, 0, levels.length, '0', '1', 'X');
    Arrays.fill(levels, (byte) 'X');
    return row;
  }
}
