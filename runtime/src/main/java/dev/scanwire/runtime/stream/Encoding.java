package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.symbol.Symbols;

/** One coding of a set, which becomes a stream once it has been checked. */
record Encoding(CodeSpec spec, ScanArchitecture architecture, Symbols symbols, Schedule schedule) {
  /** The chip counts its captures in 32 bits. */
  private static final long MOST_CAPTURES = 0xffff_ffffL;

  /** Of equal sizes the first wins, so the result does not depend on the threads. */
  Encoding orSmaller(Encoding other) {
    return other.symbols.size() < symbols.size() ? other : this;
  }

  /** Proves with the software decoder that no care bit is lost, and works out the signature. */
  TestStream checked(CubeSet cubes, EncodeOptions options) {
    boolean perClock = Codes.of(spec) instanceof PerClockCode;
    if (perClock && symbols.size() > MOST_CAPTURES) {
      throw new InputException(
          "code %s needs %d captures, but the chip counts only to %d; split the set"
              .formatted(spec, symbols.size(), MOST_CAPTURES));
    }
    Loads loads =
        new Loads(spec, options.diff(), architecture, cubes.size(), symbols, schedule, null);
    Audit audit = new Audit(spec, cubes, architecture);
    audit.takeAll(loads);
    StreamHeader header =
        new StreamHeader(
            spec,
            options.fill(),
            options.diff(),
            cubes.size(),
            audit.careBits(),
            loads.counterBits(),
            audit.signature(),
            null);
    return new TestStream(header, architecture, symbols, schedule, () -> cubes);
  }
}
