package dev.scanwire.cosim.monitor;

import dev.scanwire.cosim.monitor.Finding.Kind;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.PinTester;
import java.util.List;

/** Follows every symbol of one handshake from the tester's pin through the buffer. */
final class SymbolMonitor {
  private static final int MOST_QUEUED = 1 << 12;
  private static final List<String> HANDSHAKE = List.of("bit_in", "in_valid", "en");

  private final TestStream stream;
  private final int channel;
  private final boolean hasProbe;
  private final int depth;
  private final boolean binary;
  private final Findings findings;
  private final byte[] queue = new byte[MOST_QUEUED];
  private boolean pushing;
  private long pushed;
  private long taken;

  SymbolMonitor(TestStream stream, int channel, boolean hasProbe, int depth, Findings findings) {
    this.stream = stream;
    this.channel = channel;
    this.hasProbe = hasProbe;
    this.depth = depth;
    this.findings = findings;
    binary = stream.symbols().alphabet() == Alphabet.BINARY;
  }

  /** Takes the channel's {@link Probe} on each edge; {@code scanning} if the scan clock rises. */
  void edge(int probe, boolean scanning) {
    pushing = (probe & Probe.PUSH) != 0;
    if (scanning && (probe & Probe.TAKE) != 0) {
      take(probe >>> Probe.SYMBOL_SHIFT & 3);
    }
  }

  private void take(int symbol) {
    int sent = queue[(int) taken & (MOST_QUEUED - 1)];
    if (taken >= pushed) {
      findings.report(
          Kind.DOUBLED_SYMBOL,
          List.of("take", "available"),
          "the decoder took a symbol from an empty buffer");
    } else if (symbol != sent && (sent != Symbol.HI_Z || !binary)) {
      findings.report(
          Kind.MISREAD_SYMBOL,
          List.of("bit_in", "symbol"),
          "%s was sent as %c and reached the decoder as %c%s"
              .formatted(
                  name(taken),
                  Symbol.toChar(sent),
                  Symbol.toChar(Math.min(symbol, Symbol.HI_Z)),
                  sent == Symbol.HI_Z ? "; the pin may not have settled" : ""));
    }
    taken++;
  }

  /** A tester cycle has ended, in which the tester saw its symbol accepted or not. */
  void cycle(boolean accepted, int symbol) {
    if (accepted) {
      findings.lastProgress = findings.cycle;
      if (symbol == Symbol.HI_Z && binary) {
        findings.report(
            Kind.HI_Z_ON_BINARY,
            HANDSHAKE,
            "%s is Hi-Z, which %s does not use".formatted(name(pushed), stream.code()));
      }
    }
    if (hasProbe && accepted != pushing) {
      findings.report(
          accepted ? Kind.LOST_SYMBOL : Kind.DOUBLED_SYMBOL,
          HANDSHAKE,
          accepted
              ? "the tester saw en high, but " + name(pushed) + " did not enter the buffer"
              : name(pushed) + " entered the buffer, but the tester saw en low and sends it again");
    }
    if (hasProbe ? pushing : accepted) {
      queue[(int) pushed++ & (MOST_QUEUED - 1)] = (byte) symbol;
      if (hasProbe && pushed - taken > depth) {
        findings.report(
            Kind.OVERFLOW,
            HANDSHAKE,
            "%s entered a full buffer of %d; en fell too late".formatted(name(pushed - 1), depth));
      }
    }
  }

  void reset() {
    pushed = taken = 0;
  }

  /**
   * Names a symbol by its index in the stream file, which numbers the symbols of all channels
   * together.
   */
  private String name(long index) {
    long inStream = index - (channel == 0 ? PinTester.WORD_BITS : 0);
    return inStream < 0
        ? "bit " + index + " of the capture count"
        : "symbol "
            + (stream.firstSymbol(channel)
                + inStream * stream.chains().channels() / stream.chains().handshakes())
            + (channel == 0 ? "" : ", on channel " + channel + ",");
  }
}
