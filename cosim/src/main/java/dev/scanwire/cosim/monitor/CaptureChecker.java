package dev.scanwire.cosim.monitor;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.TestStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compares what each capture sees with the care bits of the original cube, and with the pattern as
 * the software decoder fills it.
 */
final class CaptureChecker {
  private final TestStream stream;
  private final @Nullable CubeSet originals;
  private final Loads loads;
  private final Cube original;
  private boolean more;
  private long captures;
  private long mismatches;
  private long careMismatches;

  CaptureChecker(TestStream stream, @Nullable CubeSet originals) {
    this.stream = stream;
    this.originals = originals;
    loads = stream.loads();
    original = new Cube(stream.width());
    more = loads.next();
  }

  /** The pattern that the next capture applies, or -1. */
  int pattern() {
    return more ? loads.pattern() : -1;
  }

  long captures() {
    return captures;
  }

  long mismatches() {
    return mismatches;
  }

  long careMismatches() {
    return careMismatches;
  }

  /** Checks the next capture, whose cells are only fetched if it applies a pattern. */
  @Nullable Finding capture(Supplier<Cube> fetch, long cycle) {
    Finding finding = pattern() < 0 ? null : compare(fetch.get(), cycle);
    captures++;
    more = more && loads.next();
    return finding;
  }

  /** The first wrong or missing cell of a load that stopped after so many shifts. */
  Optional<Finding> unfinished(Cube cells, long shifts, long cycle) {
    if (pattern() < 0 || stream.isPerClock() || shifts >= cells.width()) {
      return Optional.empty();
    }
    int top = cells.width() - (int) shifts;
    int cell = 0;
    while (cell < shifts && cells.isOne(top + cell) == loads.load().isOne(cell)) {
      cell++;
    }
    String detail =
        cell < shifts
            ? "it was given the wrong bit, and the load never ended"
            : "it was never given its bit";
    return Optional.of(wrongLoad(cycle, cell, detail));
  }

  private Finding wrongLoad(long cycle, int cell, String detail) {
    String hint = LongRun.counterHint(stream, captures * stream.width() + cell);
    return new Finding(
        Finding.Kind.WRONG_LOAD,
        cycle,
        loads.pattern(),
        cell,
        List.of("out", "valid"),
        detail + hint);
  }

  private @Nullable Finding compare(Cube cells, long cycle) {
    if (originals != null) {
      originals.read(loads.pattern(), original);
    }
    int careWrong = original.conflicts(cells);
    int wrong = Math.max(careWrong, loads.load().conflicts(cells));
    boolean isFirst = mismatches == 0;
    mismatches += wrong;
    careMismatches += careWrong;
    if (wrong == 0 || !isFirst) {
      return null;
    }
    int filledCell = loads.load().firstConflict(cells);
    int cell = filledCell < 0 ? original.firstConflict(cells) : filledCell;
    String detail =
        "it holds %c, and should hold %c (%s)"
            .formatted(
                cells.charAt(cell),
                cells.isOne(cell) ? '0' : '1',
                original.isCare(cell) ? "a care bit" : "as the encoder filled it");
    return wrongLoad(cycle, cell, detail);
  }
}
