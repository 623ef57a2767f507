package dev.scanwire.cosim.monitor;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.TestStream;

/** Tells whether a decoder went wrong on the first run that needs its whole counter. */
final class LongRun {
  private LongRun() {}

  /** A clause to add to a finding about that bit of the scan data, or nothing. */
  static String counterHint(TestStream stream, long wrongBit) {
    if (stream.counterBits() < 3 || !new SerialForm(stream.chains()).isIdentity()) {
      return "";
    }
    long longestBefore = 0;
    long run = 0;
    long position = 0;
    boolean level = false;
    for (Loads loads = stream.loads(); loads.next(); ) {
      for (int cell = 0; cell < stream.width(); cell++, position++) {
        if (loads.load().isOne(cell) != level) {
          // The wrong bit may lie in the run, or be the one that should have ended it.
          String clause = position < wrongBit ? "" : clause(stream, run, longestBefore);
          if (position > wrongBit || !clause.isEmpty()) {
            return clause;
          }
          longestBefore = Math.max(longestBefore, run);
          level = !level;
          run = 0;
        }
        run++;
      }
    }
    return clause(stream, run, longestBefore);
  }

  private static String clause(TestStream stream, long run, long longestBefore) {
    return run <= longestBefore || Expr.bitsFor(run) < stream.counterBits() - 1
        ? ""
        : "; it is in a run of %d bits, longer than any before, so check that the run counter has %d bits"
            .formatted(run, stream.counterBits());
  }
}
