package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a STIL file block by block. Each statement of a pattern is run as soon as it is read. */
public final class StilReader {
  private static final Set<String> IGNORED =
      Set.of(
          "STIL",
          "Header",
          "UserFunctions",
          "Pragma",
          "CoreType",
          "CoreInstance",
          "DCLevels",
          "DCSets",
          "DCSequence",
          "PatternFailReport");

  private record Waiting(Statement statement, String place) {}

  private final StilLexer in;
  private final Signals signals;
  private final Timing timing;
  private final ScanStructures scan;
  private final Bursts bursts;
  private final NameMaps names;
  private final StatementParser parser;
  private final List<String> skipped = new ArrayList<>();

  /** The statements that wait until a file without ScanStructures shows its chains' lengths. */
  private final List<Waiting> waiting = new ArrayList<>();

  private @Nullable StilMachine machine;
  private boolean inPatterns;
  private String place;

  private StilReader(StilLexer in) {
    this.in = in;
    place = in.place();
    signals = new Signals(in);
    timing = new Timing(in, signals);
    scan = new ScanStructures(in, signals);
    bursts = new Bursts(in, timing);
    names = new NameMaps(in);
    parser = new StatementParser(in, signals, scan);
  }

  public static PatternSet read(TextSource text) {
    try (StilLexer in = new StilLexer(text)) {
      return new StilReader(in).readAll();
    }
  }

  private PatternSet readAll() {
    for (boolean first = true; in.peek().kind() != StilLexer.Kind.END; ) {
      StilLexer.Token block = in.next();
      if (block.is("Signals") && !first) {
        // The standard uses only the first Signals block.
        in.skipStatement();
      } else if (!block.is(";")) {
        if (first
            && Stream.of("Timing", "Procedures", "MacroDefs", "Pattern").anyMatch(block::is)) {
          throw in.error("the Signals block must come before " + block.text());
        }
        first &= !block.is("Signals");
        readBlock(block);
        in.seen(block.text());
      }
    }
    bursts.requireComplete();
    if (machine == null && !waiting.isEmpty()) {
      start();
    }
    if (machine == null) {
      throw in.error(
          "the file holds no scan loads; it may be only a test protocol, without a Pattern block");
    }
    place = in.place();
    for (String name : skipped) {
      machine
          .recorder()
          .warn(
              Warning.Kind.SKIPPED_TEXT,
              "Pattern \"" + name + "\" is in no PatternBurst that runs, and is left out");
    }
    return machine.recorder().finish(PatternFormat.STIL, in.includedFiles());
  }

  private void readBlock(StilLexer.Token block) {
    switch (block.kind() == StilLexer.Kind.WORD ? block.text() : "") {
      case "Signals" -> signals.readSignals();
      case "SignalGroups" -> signals.readGroups();
      case "Timing" -> timing.read();
      case "ScanStructures" -> {
        if (inPatterns) {
          throw in.error("ScanStructures must come before the first Pattern");
        }
        scan.read();
      }
      case "PatternBurst" -> bursts.readBurst();
      case "PatternExec" -> {
        bursts.readExec();
        chooseChains();
      }
      case "Variables" -> in.values.readVariables();
      case "Spec" -> in.values.readSpec();
      case "Selector" -> in.values.readSelector();
      case "Environment" -> names.readEnvironment();
      case "CompressorStructures", "CompressionStructures" -> scan.readCompressor(block.text());
      case "Procedures", "MacroDefs" -> {
        String domain = in.optionalName();
        if (bursts.selects(domain)) {
          parser.readRoutines(block.is("Procedures"), !domain.isEmpty());
        } else {
          in.skipStatement();
        }
      }
      case "UserKeywords" -> {
        while (!in.accept(";")) {
          in.limits.keep(in.peek().text().length());
          parser.userKeywords().add(in.name());
        }
      }
      case "Pattern" -> readPattern(in.name());
      default -> {
        if (!IGNORED.contains(block.text()) && !parser.userKeywords().contains(block.text())) {
          throw in.unexpected("a STIL block such as Signals or Pattern", block);
        }
        in.skipStatement();
      }
    }
  }

  private void chooseChains() {
    if (!inPatterns) {
      scan.choose(bursts.domains(), names::cell);
    }
  }

  private void readPattern(String name) {
    if (!bursts.runs(name)) {
      in.limits.keep(name.length());
      skipped.add(name);
      in.skipStatement();
      return;
    }
    chooseChains();
    inPatterns = true;
    in.startPatterns();
    in.expect("{");
    while (!in.accept("}")) {
      long mark = in.limits.kept();
      place = in.place();
      parser.statement(1).ifPresent(this::run);
      if (machine != null) {
        in.limits.release(mark);
      }
    }
    if (machine != null) {
      machine.endPattern();
    }
  }

  private void run(Statement statement) {
    if (machine != null) {
      machine.run(statement);
      return;
    }
    waiting.add(new Waiting(statement, place));
    if (!scan.chains.isEmpty() || parser.shiftedAnywhere().isEmpty() || inferChains(statement)) {
      start();
    }
  }

  private void start() {
    machine = new StilMachine(signals, timing, scan, in.decompression, () -> place);
    for (Waiting each : waiting) {
      place = each.place;
      machine.run(each.statement);
    }
    waiting.clear();
  }

  /** Makes a chain of each input that the first scan shifts, paired with the outputs in order. */
  private boolean inferChains(Statement statement) {
    if (!(statement instanceof Statement.Call call)) {
      return false;
    }
    Arguments data = new Arguments(signals.pins(), call.arguments(), null, in::error);
    BitSet shifted = call.routine().shifted();
    int[] ins =
        shifted.stream()
            .filter(signal -> isScanIn(signal, data) && data.of(signal) != null)
            .toArray();
    int[] outs = shifted.stream().filter(signal -> !isScanIn(signal, data)).toArray();
    for (int i = 0; i < ins.length; i++) {
      int declared = signals.alone(ins[i]).dataLength;
      int length = declared > 0 ? declared : requireNonNull(data.of(ins[i])).size();
      scan.add(
          signals.nameOf(ins[i]),
          ins[i],
          outs.length == ins.length ? outs[i] : -1,
          length,
          List.of(),
          new BitSet());
    }
    return ins.length > 0;
  }

  /** A bidirectional pin is what it is marked as, or else a scan-in pin if it is given levels. */
  private boolean isScanIn(int signal, Arguments data) {
    Design.Pin pin = signals.pins().get(signal);
    if (!pin.input() || !pin.output()) {
      return pin.input();
    }
    if (signals.scanIns.get(signal) != signals.scanOuts.get(signal)) {
      return signals.scanIns.get(signal);
    }
    Arguments.Queue queue = data.of(signal);
    return queue != null && "01N".indexOf(queue.data[queue.first]) >= 0;
  }
}
