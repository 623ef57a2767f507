package dev.scanwire.runtime.tester;

/** What set the pace of a test. */
public enum Bottleneck {
  /** The tester waited for symbols for a tenth of the time or more. */
  LINK,
  /** The chip took a symbol in at least half of the cycles. */
  TESTER,
  /** The chip was busy in most cycles. */
  DECODER;

  /**
   * {@return what set the pace of a test}
   *
   * @param m the tester's account of it
   */
  public static Bottleneck of(Measurement m) {
    if (m.dryTime().multipliedBy(10).compareTo(m.elapsed()) > 0
        || m.underrunCycles() * 9 > m.ateCycles()) {
      return LINK;
    }
    return 2 * m.symbolsTaken() >= m.ateCycles() ? TESTER : DECODER;
  }
}
