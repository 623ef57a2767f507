package dev.scanwire.runtime.pattern.tessent;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Recorder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The SCAN_CELLS section. Cell 0 is nearest the scan-out pin. A cell's MASTER is the element that
 * captures; its slaves, shadows and copies take no bit of their own.
 */
final class ScanCells {
  private static final Set<String> OTHER_ELEMENTS =
      Set.of("slave", "shadow", "obs_shadow", "copy", "extra");

  /**
   * A master.
   *
   * @param element its name inside the instance
   * @param loadInverted whether it holds the opposite of the scan-in pin's level
   * @param unloadInverted whether the scan-out pin shows the opposite of what it holds
   */
  private record Cell(
      String instance, String element, boolean loadInverted, boolean unloadInverted) {}

  private final AsciiLexer in;
  private final Setup setup;
  private final Recorder recorder;
  private final List<Chain> chains;

  private ScanCells(AsciiLexer in, Setup setup, Recorder recorder) {
    this.in = in;
    this.setup = setup;
    this.recorder = recorder;
    chains = new ArrayList<>(setup.chains);
  }

  /** Reads from after {@code SCAN_CELLS =}, and gives the recorder the chains with their cells. */
  static void read(AsciiLexer in, Setup setup, Recorder recorder) {
    ScanCells section = new ScanCells(in, setup, recorder);
    while (!in.acceptEnd()) {
      in.expect("scan_group");
      in.string();
      in.expect('=');
      while (!in.acceptEnd()) {
        in.expect("scan_chain");
        section.readChain();
      }
    }
    recorder.describe(section.chains);
  }

  private void readChain() {
    int index = setup.chain(in.string());
    Chain chain = chains.get(index);
    in.expect('=');
    Map<Integer, Cell> cells = new HashMap<>();
    while (!in.acceptEnd()) {
      in.expect("scan_cell");
      in.expect('=');
      int position = in.number();
      if (position >= chain.length()) {
        throw in.error(
            "chain \"%s\" has %d cells, so it has no cell %d"
                .formatted(chain.name(), chain.length(), position));
      }
      if (in.accept("master")) {
        if (cells.put(position, readCell()) != null) {
          throw in.error("cell " + position + " has two masters");
        }
      } else if (!OTHER_ELEMENTS.contains(in.word())) {
        throw in.unexpected("MASTER, SLAVE, SHADOW, OBS_SHADOW, COPY or EXTRA");
      }
      in.skipStatement();
    }
    if (cells.size() != chain.length()) {
      throw in.error(
          "chain \"%s\" has %d cells, but %d masters are listed"
              .formatted(chain.name(), chain.length(), cells.size()));
    }
    List<Cell> fromIn = new ArrayList<>();
    for (int position = chain.length() - 1; position >= 0; position--) {
      fromIn.add(cells.get(position));
    }
    chains.set(index, described(chain, fromIn));
  }

  /** The flags are: scan-in to the cell's pin, its pin to scan-out, and the element to each pin. */
  private Cell readCell() {
    StringBuilder flags = new StringBuilder();
    while (flags.length() < 4 && in.word().matches("[tf]{1,4}")) {
      flags.append(in.nextWord(""));
    }
    if (flags.length() != 4) {
      throw in.unexpected("four inversion flags, such as FFFF");
    }
    String instance = in.path();
    String element = in.at('"') ? in.path() : "";
    in.limits.keep(64L + instance.length() + element.length());
    return new Cell(
        instance, element, flags.charAt(0) != flags.charAt(2), flags.charAt(1) != flags.charAt(3));
  }

  private Chain described(Chain chain, List<Cell> cells) {
    boolean inverts = cells.get(0).loadInverted ^ cells.get(0).unloadInverted;
    if (cells.stream().anyMatch(cell -> (cell.loadInverted ^ cell.unloadInverted) != inverts)) {
      recorder.warn(
          Warning.Kind.SKIPPED_TEXT,
          "the inversions of the cells of chain \""
              + chain.name()
              + "\" do not add up, so its list of cells is left out");
      return chain;
    }
    Map<String, Integer> uses = new HashMap<>();
    cells.forEach(cell -> uses.merge(cell.instance, 1, Integer::sum));
    List<String> names = new ArrayList<>();
    BitSet inversions = new BitSet();
    boolean odd = false;
    for (Cell cell : cells) {
      inversions.set(names.size(), odd != cell.loadInverted);
      odd = cell.loadInverted;
      // The bits of a multi-bit cell share an instance.
      boolean shared = uses.getOrDefault(cell.instance, 0) > 1 && !cell.instance.isEmpty();
      names.add(
          shared
              ? cell.instance + "/" + cell.element
              : cell.instance.isEmpty() ? cell.element : cell.instance);
    }
    inversions.set(names.size(), odd != inverts);
    return new Chain(
        chain.name(), chain.scanIn(), chain.scanOut(), chain.length(), names, inversions);
  }
}
