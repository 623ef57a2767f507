package dev.scanwire.runtime.pattern.wgl;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.scan.Recorder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a WGL file block by block. */
public final class WglReader {
  private static final List<String> IGNORED =
      List.of(
          "equationsheet",
          "equationdefaults",
          "timegen",
          "format",
          "register",
          "pingroup",
          "timingset");

  final Names signals;
  final ScanChains chains;
  final ScanStates states;

  private final WglLexer in;
  private final Names cells;
  private final List<Design.Pin> pins = new ArrayList<>();
  private final Map<String, TimePlate> plates = new HashMap<>();
  private final Map<String, Character> pulsable = new HashMap<>();
  private @Nullable Recorder recorder;

  private WglReader(WglLexer in) {
    this.in = in;
    signals = new Names(in, "signal", Limits.SIGNALS);
    cells = new Names(in, "scan cell", Cube.MAX_WIDTH);
    chains = new ScanChains(in, signals, cells);
    states = new ScanStates(in, cells);
  }

  public static PatternSet read(TextSource text) {
    return new WglReader(new WglLexer(text)).readAll();
  }

  private PatternSet readAll() {
    in.expect("waveform");
    in.name();
    if (in.accept("(")) {
      in.expect(")");
    }
    while (!in.accept("end")) {
      readBlock();
    }
    if (!in.at("")) {
      throw in.unexpected("the end of the file");
    }
    if (recorder == null) {
      throw in.error("the file holds no pattern block");
    }
    return recorder.finish(PatternFormat.WGL);
  }

  private void readBlock() {
    if (in.accept("pattern")) {
      if (recorder == null) {
        recorder =
            new Recorder(
                new Design(pins, chains.all(), Set.of(), pulsable, Set.of()),
                in::place,
                in.decompression);
        in.startPatterns();
      }
      new PatternBlock(this, in, recorder, pins).readAndRun();
    } else if (in.accept("timeplate")) {
      String name = in.name();
      in.limits.keep(256L + name.length());
      plates.put(name, new TimePlate(in, signals, pulsable));
    } else if (in.accept("scanstate")) {
      states.read();
    } else if (recorder == null && in.accept("signal")) {
      readSignals();
    } else if (recorder == null && in.accept("scancell")) {
      while (!in.accept("end")) {
        cells.declare();
        skipAttributes(in);
      }
    } else if (recorder == null && in.accept("scanchain")) {
      chains.read();
    } else if (in.accept("pmode")) {
      skipAttributes(in);
    } else if (IGNORED.stream().anyMatch(in::accept)) {
      for (int depth = 1; depth > 0; in.next()) {
        depth += in.at("end") ? -1 : in.at("exprset") ? 1 : 0;
      }
    } else {
      throw in.unexpected(
          recorder == null
              ? "signal, scancell, scanchain, scanstate, timeplate, pattern or end"
              : "pattern or end");
    }
  }

  private void readSignals() {
    while (!in.accept("end")) {
      signals.declare();
      boolean typed = in.accept(":");
      boolean both = typed && in.accept("bidir");
      boolean input = both || (typed && in.accept("input"));
      boolean output = both || (typed && in.accept("output"));
      while (pins.size() < signals.size()) {
        pins.add(new Design.Pin(signals.nameOf(pins.size()), input, output));
      }
      skipAttributes(in);
    }
  }

  /** Passes over the rest of a declaration, but for what would change the meaning of its data. */
  static void skipAttributes(WglLexer in) {
    while (!in.accept(";")) {
      if (in.at("mux") || (in.accept("radix") && !in.at("binary"))) {
        throw in.error(
            "only binary data without multiplexing is supported; write the patterns that way");
      }
      if (in.at("end")) {
        throw in.unexpected("\";\"");
      }
      in.next();
    }
  }

  TimePlate plate(String name) {
    TimePlate plate = plates.get(name);
    if (plate == null) {
      throw in.error("there is no timeplate \"" + name + "\"");
    }
    return plate;
  }
}
