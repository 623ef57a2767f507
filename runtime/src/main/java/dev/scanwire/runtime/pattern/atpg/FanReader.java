package dev.scanwire.runtime.pattern.atpg;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.BitRow;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads FAN's {@code .pat} files. After the names, each line has seven fields: the inputs at launch
 * and at capture, the cells, the bit shifted in at launch, the outputs at launch and at capture,
 * and the cells' response. Cells are listed from scan-in to scan-out.
 */
public final class FanReader {
  private static final String COUNT = "_num_of_pattern_";

  private enum Kind {
    BASIC_SCAN,
    LAUNCH_ON_CAPTURE,
    LAUNCH_ON_SHIFT
  }

  private final TextSource text;
  private final LineScanner in;
  private final List<String> inputs = new ArrayList<>();
  private final List<String> cells = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private final BitRow row = new BitRow();
  private final BitSet theChain = BitSet.valueOf(new long[] {1});
  private final Kind kind;
  private final Recorder recorder;
  private final Wave[] waves;

  /** What the next scan shifts out. */
  private byte[] response = new byte[0];

  private FanReader(TextSource text) {
    this.text = text;
    in = new LineScanner(text);
    for (List<String> names : List.of(inputs, cells)) {
      in.nextLine();
      in.names(names);
      in.expect('|');
    }
    in.nextLine();
    in.names(outputs);
    String name = in.nextLine() ? in.word() : "";
    kind =
        Arrays.stream(Kind.values())
            .filter(known -> known.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    text.error(
                        "expected one of " + Arrays.toString(Kind.values()) + " in a FAN file"));
    List<Design.Pin> pins = new ArrayList<>(LineScanner.pins(inputs, outputs));
    List<Chain> chains = new ArrayList<>();
    if (!cells.isEmpty()) {
      pins.add(new Design.Pin(InputPin.EVERY_CLOCK, true, false));
      chains.add(new Chain("chain1", "", "", cells.size(), cells, new BitSet()));
    }
    recorder =
        new Recorder(
            new Design(pins, chains, Set.of(InputPin.EVERY_CLOCK), Map.of(), Set.of()), in::place);
    waves = new Wave[inputs.size() + outputs.size() + 1];
    waves[waves.length - 1] = Wave.PULSE;
  }

  public static PatternSet read(TextSource text) {
    return new FanReader(text).readPatterns();
  }

  private PatternSet readPatterns() {
    if (kind != Kind.BASIC_SCAN && cells.isEmpty()) {
      throw text.error(kind + " patterns need scan cells, and the file names none");
    }
    if (kind == Kind.LAUNCH_ON_SHIFT) {
      recorder.obstruct("these patterns launch on shift, and a cube cannot say so");
      recorder.warn(
          Warning.Kind.CLOCKING, "the responses to launch-on-shift patterns are left out");
    }
    String count = in.nextLine() ? in.word() : "";
    if (!count.matches(COUNT + "\\d{1,18}")) {
      throw text.error("expected " + COUNT + "N");
    }
    long declared = Long.parseLong(count.substring(COUNT.length()));
    Limits limits = new Limits(text::error);
    limits.require(declared, Limits.PATTERNS, "patterns");
    limits.requireSet(declared, cells.size());
    long found = 0;
    for (; in.nextLine(); found++) {
      if (!in.word().matches("_pattern_\\d+")) {
        throw text.error("expected _pattern_" + (found + 1));
      }
      readPattern();
    }
    if (found != declared) {
      throw text.error("the file announces %d patterns, but holds %d".formatted(declared, found));
    }
    if (!cells.isEmpty()) {
      scan(new byte[0]);
    }
    return recorder.finish(PatternFormat.FAN);
  }

  private void readPattern() {
    byte[] launch = field(inputs.size(), false, "inputs");
    byte[] capture = field(inputs.size(), true, "inputs");
    byte[] load = field(cells.size(), false, "cells");
    field(1, true, "scan-in pin");
    byte[] early = field(outputs.size(), true, "outputs");
    byte[] late = field(outputs.size(), true, "outputs");
    byte[] next = in.bits(cells.size(), true, "cells");
    in.expectLineEnd();
    if (kind == Kind.BASIC_SCAN && capture.length > 0) {
      throw text.error("a BASIC_SCAN pattern has one set of inputs, but this has two");
    }
    if (cells.isEmpty()) {
      recorder.combinational(set(launch, early));
      return;
    }
    scan(load);
    if (kind != Kind.LAUNCH_ON_SHIFT) {
      recorder.cycle(set(launch, early), waves);
      response = next;
    }
    if (kind == Kind.LAUNCH_ON_CAPTURE) {
      recorder.cycle(set(capture.length == 0 ? launch : capture, late), waves);
    }
  }

  private byte[] field(int count, boolean mayBeEmpty, String what) {
    byte[] bits = in.bits(count, mayBeEmpty, what);
    in.expect('|');
    return bits;
  }

  private Wave[] set(byte[] driven, byte[] expected) {
    LineScanner.fill(waves, 0, inputs.size(), driven, Wave::drive);
    LineScanner.fill(waves, inputs.size(), outputs.size(), expected, Wave::expect);
    return waves;
  }

  private void scan(byte[] load) {
    recorder.scan(theChain);
    recorder.load(0, reversed(load), load.length > 0);
    recorder.unload(0, reversed(response));
  }

  private BitRow reversed(byte[] bits) {
    row.clear();
    for (int i = bits.length - 1; i >= 0; i--) {
      row.add(bits[i]);
    }
    return row;
  }
}
