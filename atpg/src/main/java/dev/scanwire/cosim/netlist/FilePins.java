package dev.scanwire.cosim.netlist;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The nodes of a netlist that a pattern file's pins are, for a {@link Replay}. */
final class FilePins {
  final ScanDesign design;
  final PatternSet patterns;

  /** By pin of the file: its node, or -1. */
  final int[] inputs;

  final int[] outputs;

  /** By input pin of the netlist: its level where the file gives none. */
  final char[] resting;

  /** The netlist's input pins on which X is no don't-care: held ones and bidirectional ones. */
  final BitSet unfilled = new BitSet();

  /** Among the file's outputs. */
  final BitSet scanOuts = new BitSet();

  /** Those on which it expects one level in every capture, as FAN does whatever the chain holds. */
  final BitSet constantScanOuts = new BitSet();

  FilePins(Netlist netlist, PatternSet patterns) {
    this.patterns = patterns;
    design = ScanDesign.of(netlist, patterns.layout(false));
    Matching matching = design.matching();
    inputs =
        patterns.inputs().stream().mapToInt(pin -> matching.input(pin.name()).orElse(-1)).toArray();
    outputs =
        patterns.outputs().stream().mapToInt(pin -> matching.output(pin).orElse(-1)).toArray();
    resting = design.controls().withHeld(design.controls().capture);
    for (int pin = 0; pin < resting.length; pin++) {
      unfilled.set(
          pin,
          netlist.constraints().containsKey(pin)
              || netlist.outputs().containsKey(netlist.sourceName(pin)));
    }
    Set<String> names = patterns.chains().stream().map(Chain::scanOut).collect(Collectors.toSet());
    IntStream.range(0, outputs.length)
        .filter(pin -> names.contains(patterns.outputs().get(pin)))
        .forEach(scanOuts::set);
    BitSet low = new BitSet();
    BitSet high = new BitSet();
    int[] doubtful =
        IntStream.range(0, outputs.length)
            .filter(pin -> scanOuts.get(pin) || outputs[pin] < 0)
            .toArray();
    for (int pattern = 0; pattern < patterns.size() && doubtful.length > 0; pattern++) {
      for (Cycle cycle : patterns.cycles(pattern)) {
        for (int pin : doubtful) {
          if (cycle.outputs().charAt(pin) != 'X') {
            (cycle.outputs().charAt(pin) == '1' ? high : low).set(pin);
          }
        }
      }
    }
    scanOuts.stream().filter(pin -> low.get(pin) != high.get(pin)).forEach(constantScanOuts::set);
    List<String> missing =
        Arrays.stream(doubtful)
            .filter(pin -> !scanOuts.get(pin) && (low.get(pin) || high.get(pin)))
            .mapToObj(patterns.outputs()::get)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          netlist.file()
              + ": the patterns compare "
              + Names.some(missing)
              + ", which the netlist does not have");
    }
  }
}
