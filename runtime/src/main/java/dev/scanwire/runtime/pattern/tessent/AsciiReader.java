package dev.scanwire.runtime.pattern.tessent;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.BitRow;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.scan.Recorder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the sections of a file, and runs its patterns. The file gives a pattern's unload apart from
 * the next load; a tester does both in one scan, and so does this.
 */
public final class AsciiReader {
  /** The scan data that waits for its scan, and the procedures that it came with. */
  private static final class Transfer {
    final List<Procedure> procedures = new ArrayList<>();
    final Map<Integer, byte[]> levels = new HashMap<>();

    boolean isEmpty() {
      return procedures.isEmpty();
    }

    void clear() {
      procedures.clear();
      levels.clear();
    }
  }

  private final AsciiLexer in;
  private final Setup setup;
  private final Recorder recorder;
  private final EventMachine machine;
  private final Transfer loads = new Transfer();
  private final Transfer unloads = new Transfer();
  private final BitRow row = new BitRow();

  /** FlexTest's cycles give a clock's edges as forces; FastScan forces a clock only to hold it. */
  private boolean inCycles;

  private boolean loadedInPattern;

  /** The bus that was forced before a pattern's load, while the last unload still waits. */
  private int[] earlyPins = new int[0];

  private byte[] earlyLevels = new byte[0];

  private AsciiReader(AsciiLexer in) {
    this.in = in;
    while (in.word().startsWith("ascii_pattern_file_")) {
      in.skipStatement();
    }
    in.expect("setup");
    in.expect('=');
    setup = new Setup(in);
    recorder = new Recorder(setup.design(), in::place);
    machine = new EventMachine(in, setup, recorder);
  }

  public static PatternSet read(TextSource text) {
    return new AsciiReader(new AsciiLexer(text)).readSections();
  }

  private PatternSet readSections() {
    while (!in.at(TextSource.END)) {
      if (in.accept("scan_cells")) {
        in.expect('=');
        ScanCells.read(in, setup, recorder);
      } else if (in.accept("chain_test") || in.accept("scan_test") || in.accept("cycle_test")) {
        in.expect('=');
        while (!in.acceptEnd()) {
          readEvent();
        }
        endPattern();
      } else {
        throw Setup.unexpected(in, "CHAIN_TEST, SCAN_TEST, CYCLE_TEST or SCAN_CELLS");
      }
    }
    scan();
    return recorder.finish(PatternFormat.TESSENT_ASCII);
  }

  private void readEvent() {
    if (in.accept("pattern")) {
      endPattern();
      in.skipStatement();
    } else if (in.accept("cycle")) {
      scan();
      machine.endCycle();
      inCycles = true;
      in.skipStatement();
    } else if (in.accept("apply")) {
      readApply(setup.procedure(in.string()));
    } else if (in.accept("force")) {
      readForce();
    } else if (in.accept("measure")) {
      readMeasure();
    } else if (in.accept("pulse")) {
      int pin = setup.pin(in.path(), true);
      double time = in.time();
      scan();
      machine.pulse(pin, time);
    } else if (in.word().startsWith("measure_iddq") || in.word().equals("iddq")) {
      skipIddq();
    } else {
      throw Setup.unexpected(in, "pattern, cycle, apply, force, measure, pulse or end");
    }
  }

  private void readMeasure() {
    if (in.accept("iddq")) {
      skipIddq();
      return;
    }
    int[] bus = setup.bus(in.string(), false);
    byte[] levels = readLevels(bus);
    scan();
    for (int i = 0; i < bus.length; i++) {
      machine.measure(bus[i], (char) levels[i]);
    }
  }

  private void skipIddq() {
    recorder.warn(Warning.Kind.RESPONSES_LEFT_OUT, "measurements of IDDQ are left out");
    in.skipStatement();
  }

  private byte[] readLevels(int[] bus) {
    byte[] levels = in.levels();
    if (levels.length != bus.length) {
      throw in.error(
          "the bus has %d pins, but this event has %d values".formatted(bus.length, levels.length));
    }
    in.time();
    return levels;
  }

  private void readForce() {
    int[] bus = setup.bus(in.string(), true);
    byte[] levels = readLevels(bus);
    // A transition pattern forces its inputs once before its load.
    if (!loadedInPattern
        && !inCycles
        && !setup.chains.isEmpty()
        && earlyPins.length == 0
        && machine.isIdle()
        && in.word().equals("apply")) {
      earlyPins = bus;
      earlyLevels = levels;
    } else {
      scan();
      force(bus, levels);
    }
  }

  private void force(int[] bus, byte[] levels) {
    for (int i = 0; i < bus.length; i++) {
      machine.force(bus[i], (char) levels[i], !inCycles);
    }
  }

  private void readApply(Procedure procedure) {
    boolean load = procedure.type().equals("load");
    if (!load && !procedure.type().equals("unload")) {
      int count = in.at('"') ? 1 : in.number();
      scan();
      machine.run(procedure, count);
      in.skipStatement();
      return;
    }
    Setup.Group group = setup.groupOf(procedure);
    Transfer transfer = load ? loads : unloads;
    if (transfer.procedures.contains(procedure)
        || (!load && (!loads.isEmpty() || earlyPins.length > 0))) {
      scan();
    }
    machine.endCycle();
    if (load && loadedInPattern && loads.isEmpty()) {
      recorder.warn(
          Warning.Kind.CLOCKING,
          "a pattern loads the chains more than once; each load is a cube of its own, and what they leave for each other in memories is not kept");
    }
    loadedInPattern |= load;
    transfer.procedures.add(procedure);
    in.nextWord("a time");
    in.expect('=');
    while (!in.acceptEnd()) {
      if (!in.accept("chain")) {
        throw Setup.unexpected(in, "chain or end");
      }
      readChain(group, transfer, load);
    }
  }

  /**
   * Data is as long as its chain, or padded to the longest: a load at its start, an unload at its
   * end.
   */
  private void readChain(Setup.Group group, Transfer transfer, boolean load) {
    int index = setup.chain(in.string());
    Chain chain = setup.chains.get(index);
    in.expect('=');
    byte[] levels = in.levels();
    if (levels.length != chain.length() && levels.length != group.longest()) {
      throw in.error(
          "chain \"%s\" has %d cells, but this %s has %d"
              .formatted(chain.name(), chain.length(), load ? "load" : "unload", levels.length));
    }
    if (!group.chains().get(index) || transfer.levels.put(index, levels) != null) {
      throw in.error(
          "chain \"" + chain.name() + "\" is given twice, or is not of this procedure's group");
    }
    in.expect(';');
  }

  private void endPattern() {
    if (!loads.isEmpty() || earlyPins.length > 0) {
      scan();
    }
    machine.endCycle();
    if (!inCycles) {
      machine.restClocks();
    }
    loadedInPattern = false;
  }

  /** Does what waits, before any event that follows it. */
  private void scan() {
    int[] pins = earlyPins;
    earlyPins = new int[0];
    if (!loads.isEmpty()) {
      force(pins, earlyLevels);
      shift(loads.procedures);
    } else {
      if (!unloads.isEmpty()) {
        shift(unloads.procedures);
      }
      force(pins, earlyLevels);
    }
  }

  private void shift(List<Procedure> procedures) {
    machine.enterScan(procedures);
    BitSet all = new BitSet();
    all.set(0, setup.chains.size());
    recorder.scan(all);
    for (int chain = 0; chain < setup.chains.size(); chain++) {
      int length = setup.chains.get(chain).length();
      byte[] load = loads.levels.get(chain);
      byte[] unload = unloads.levels.get(chain);
      if (load != null) {
        recorder.load(chain, pack(load, load.length - length, length), true);
      } else if (!loads.isEmpty()) {
        recorder.warn(
            Warning.Kind.UNDRIVEN_INPUT,
            "chain \""
                + setup.chains.get(chain).name()
                + "\" is not loaded for every pattern; its columns are X there");
      }
      if (unload != null) {
        recorder.unload(chain, pack(unload, 0, length));
      }
    }
    machine.leaveScan(procedures);
    loads.clear();
    unloads.clear();
  }

  private BitRow pack(byte[] levels, int from, int length) {
    row.clear();
    if (row.addRun(levels, from, from + length, '0', '1', 'X') < from + length) {
      throw in.error("the scan data before this line has a Z, which no cell can hold");
    }
    return row;
  }
}
