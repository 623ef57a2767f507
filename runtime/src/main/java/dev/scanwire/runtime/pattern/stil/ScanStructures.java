package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Decompression;
import dev.scanwire.runtime.pattern.scan.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ScanStructures blocks. A file may have one for each test mode, of which its burst names one.
 */
final class ScanStructures {
  /** A chain and the indexes of its pins; {@code out} is -1 if it has none. */
  record Wired(Chain chain, int in, int out) {}

  /** A ScanChain statement. */
  private static final class Declared {
    final String domain;
    final String name;
    final List<String> cells = new ArrayList<>();
    final BitSet inversions = new BitSet();
    final Set<String> clocks = new HashSet<>();
    final Set<String> enables = new HashSet<>();
    final Set<String> invertingTypes = new HashSet<>();

    /** The types that its cells name; an empty name for those that name none. */
    final Set<String> types = new HashSet<>();

    long length = -1;
    int in = -1;
    int out = -1;

    /** Why it cannot be loaded from a pin, which matters only if its mode is the one that runs. */
    @Nullable InputException refusal;

    Declared(String domain, String name) {
      this.domain = domain;
      this.name = name;
    }
  }

  // Those of the mode that runs, once it is chosen.
  final List<Wired> chains = new ArrayList<>();
  final Set<String> clocks = new HashSet<>();
  final Set<String> enables = new HashSet<>();

  private final StilLexer in;
  private final Signals signals;
  private final List<Declared> declared = new ArrayList<>();
  private final Map<String, InputException> compressors = new HashMap<>();
  private final Map<Integer, Integer> lengths = new HashMap<>();
  private final Set<String> invertingTypes = new HashSet<>();
  private long cells;
  private long declaredCells;

  ScanStructures(StilLexer in, Signals signals) {
    this.in = in;
    this.signals = signals;
  }

  /** The most cells that one scan can shift. */
  long cells() {
    return Math.max(cells, declaredCells);
  }

  /** The length of the chain on a scan pin, or 0. */
  int lengthAt(int signal) {
    return lengths.getOrDefault(signal, 0);
  }

  void read() {
    String domain = in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("ScanChain")) {
        readChain(new Declared(domain, in.name()));
      } else if (in.accept("ScanCellType")) {
        readCellType(invertingTypes);
      } else {
        in.skipStatement();
      }
    }
  }

  /** A type with no name is that of the cells which name none. */
  private void readCellType(Set<String> inverting) {
    String type = in.optionalName();
    in.limits.keep(type.length());
    if (in.skipStatement()) {
      inverting.add(type);
    }
  }

  /** Reads a block that describes on-chip compression: DFTMAX's, or that of IEEE 1450.6.1. */
  void readCompressor(String keyword) {
    InputException refusal =
        in.error(Decompression.refusal("the file has a " + keyword + " block"));
    String domain = in.optionalName();
    if (domain.isEmpty()) {
      throw refusal;
    }
    in.limits.keep(1024L + domain.length());
    compressors.put(domain, refusal);
    in.skipStatement();
  }

  /** Takes the chains of the blocks that a burst names, or all of them if it names none. */
  void choose(Set<String> domains, UnaryOperator<String> cellNames) {
    boolean named = declared.stream().anyMatch(chain -> domains.contains(chain.domain));
    chains.clear();
    clocks.clear();
    enables.clear();
    lengths.clear();
    cells = 0;
    for (Declared chain : declared) {
      if (!named || chain.domain.isEmpty() || domains.contains(chain.domain)) {
        if (chain.refusal != null) {
          throw chain.refusal;
        }
        clocks.addAll(chain.clocks);
        enables.addAll(chain.enables);
        add(
            chain.name,
            chain.in,
            chain.out,
            (int) chain.length,
            chain.cells.stream().map(cellNames).toList(),
            chain.inversions);
      }
    }
    compressors.forEach(
        (domain, refusal) -> {
          if (!named || domains.contains(domain)) {
            throw refusal;
          }
        });
  }

  private void readChain(Declared chain) {
    long inverts = -1;
    in.limits.keep(512L + chain.name.length());
    in.expect("{");
    while (!in.accept("}")) {
      switch (in.name()) {
        case "ScanLength" -> chain.length = in.number();
        case "ScanInversion" -> inverts = in.number();
        case "ScanIn" -> chain.in = pin(chain, true);
        case "ScanOut" -> chain.out = pin(chain, false);
        case "ScanMasterClock", "ScanSlaveClock" -> readPins(chain.clocks);
        case "ScanEnable" -> readPins(chain.enables);
        case "ScanCellType" -> {
          readCellType(chain.invertingTypes);
          in.accept(";");
          continue;
        }
        case "ScanCells" -> {
          if (in.accept("{")) {
            readCellBlock(chain);
            continue;
          }
          chain.types.add("");
          while (!in.peek().is(";")) {
            readCell(chain);
          }
        }
        default -> {}
      }
      in.limits.require(chain.length, Cube.MAX_WIDTH, "scan cells");
      in.skipStatement();
    }
    if (chain.in < 0) {
      refuse(chain, "chain \"" + chain.name + "\" has no ScanIn pin");
    }
    if (chain.refusal == null) {
      check(chain, inverts);
      declaredCells += chain.length;
      lengths.put(chain.in, (int) chain.length);
      lengths.put(chain.out, (int) chain.length);
    }
    declared.add(chain);
  }

  private void refuse(Declared chain, String sign) {
    in.limits.keep(1024);
    chain.refusal = chain.refusal != null ? chain.refusal : in.error(Decompression.refusal(sign));
    if (chain.domain.isEmpty()) {
      throw chain.refusal;
    }
  }

  private void check(Declared chain, long inverts) {
    String name = "chain \"" + chain.name + "\"";
    if (chain.types.stream()
        .anyMatch(type -> invertingTypes.contains(type) || chain.invertingTypes.contains(type))) {
      throw inversionInCell();
    }
    if (!chain.cells.isEmpty() && chain.length >= 0 && chain.length != chain.cells.size()) {
      throw in.error(
          "%s has ScanLength %d, but lists %d cells"
              .formatted(name, chain.length, chain.cells.size()));
    }
    chain.length = Math.max(chain.length, chain.cells.size());
    if (chain.length == 0) {
      throw in.error(name + " has no cells; give its ScanLength");
    }
    if (inverts >= 0 && inverts != chain.inversions.cardinality() % 2) {
      if (!chain.inversions.isEmpty() || inverts > 1) {
        throw in.error(
            name
                + " has ScanInversion "
                + inverts
                + ", which the marks among its cells contradict");
      }
      chain.inversions.set((int) chain.length);
    }
  }

  void add(
      String name, int scanIn, int scanOut, int length, List<String> names, BitSet inversions) {
    cells += length;
    in.limits.require(cells, Cube.MAX_WIDTH, "scan cells");
    lengths.put(scanIn, length);
    lengths.put(scanOut, length);
    String end = scanOut < 0 ? "" : signals.nameOf(scanOut);
    chains.add(
        new Wired(
            new Chain(name, signals.nameOf(scanIn), end, length, names, inversions),
            scanIn,
            scanOut));
  }

  private int pin(Declared chain, boolean input) {
    StilLexer.Token name = in.next();
    int signal =
        signals
            .single(name)
            .filter(
                one -> input ? signals.pins().get(one).input() : signals.pins().get(one).output())
            .orElse(-1);
    if (signal < 0) {
      refuse(
          chain,
          "chain \"%s\" %s at %s, which is not a single %s pin"
              .formatted(chain.name, input ? "starts" : "ends", name, input ? "input" : "output"));
    }
    return signal;
  }

  private void readPins(Set<String> into) {
    while (!in.peek().is(";")) {
      StilLexer.Token token = in.next();
      if (!token.is("~") && !token.is("!")) {
        StilLexer.Token plain =
            new StilLexer.Token(token.kind(), token.text().replaceFirst("^\\s*[~!]", ""));
        Arrays.stream(signals.resolve(plain).signals)
            .forEach(signal -> into.add(signals.nameOf(signal)));
      }
    }
  }

  /** Reads an inversion or a name, and says whether it was a name. */
  private boolean readCell(Declared chain) {
    if (in.accept("!")) {
      chain.inversions.flip(chain.cells.size());
      return false;
    }
    for (String name : Ranges.expand(in.name(), Cube.MAX_WIDTH, in.limits)) {
      in.limits.keep(name.length());
      chain.cells.add(name);
    }
    return true;
  }

  /** The form of IEEE 1450.1: a statement for each cell, with its type if it has one. */
  private void readCellBlock(Declared chain) {
    while (!in.accept("}")) {
      if (!in.accept(";") && readCell(chain)) {
        String type = in.optionalName();
        if (chain.types.add(type)) {
          in.limits.keep(type.length());
        }
        if (in.peek().is("{")) {
          if (in.skipStatement()) {
            throw inversionInCell();
          }
        } else if (!in.peek().is("!")) {
          in.expect(";");
        }
      }
    }
    in.accept(";");
  }

  private InputException inversionInCell() {
    return in.error(
        "an inversion inside a scan cell's type is not supported; write it as ! between the cells");
  }
}
