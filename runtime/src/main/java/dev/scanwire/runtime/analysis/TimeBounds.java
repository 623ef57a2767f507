package dev.scanwire.runtime.analysis;

import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;

/**
 * Test time, in tester cycles, after Chandra and Chakrabarty's analysis of a decoder whose scan
 * clock is {@code ratio} times the tester's.
 *
 * @param symbols what the tester sends
 * @param scanBits what the chain is given
 */
public record TimeBounds(long symbols, long scanBits, double ratio) {
  /** For the papers' decoder: from half of each word overlapped with shifting, to none of it. */
  public Bounds cycles() {
    double shifting = (double) scanBits / ratio;
    return new Bounds((double) symbols / 2 + shifting, (double) symbols + shifting);
  }

  /** {@link #cycles} at a tester frequency. */
  public Bounds seconds(double testerHz) {
    return new Bounds(cycles().least() / testerHz, cycles().most() / testerHz);
  }

  /** What no decoder beats: the tester or the chain is never idle. */
  public double floor() {
    return Math.max((double) symbols, (double) scanBits / ratio);
  }

  /** How many times slower the tester may be than one that sends {@code plainBits} uncoded. */
  public Bounds slowerTester(long plainBits) {
    return new Bounds((double) plainBits / cycles().most(), (double) plainBits / cycles().least());
  }

  /** The Golomb paper's form of {@link #slowerTester}, for a scan clock m times the tester's. */
  public static double slowerGolombTester(long plainBits, long symbols, long runs, int m) {
    return (double) plainBits
        / ((double) (symbols - runs * Integer.numberOfTrailingZeros(m)) + (double) runs / m);
  }

  /** With no decoder the tester shifts each bit itself, and spends a cycle on each capture. */
  public static long uncompressedCycles(long bits, int patterns, int channels) {
    return bits / channels + patterns;
  }

  /** The same for a stream's patterns, on as many channels as it has. */
  public static long uncompressedCycles(TestStream stream) {
    return uncompressedCycles(stream.originalBits(), stream.patterns(), stream.chains().channels());
  }

  /** The bounds for a stream's busiest channel and its busiest decoder. */
  public static TimeBounds of(TestStream stream, double ratio) {
    ScanArchitecture architecture = stream.architecture();
    long symbols = 0;
    for (int handshake = 0; handshake < architecture.handshakes(); handshake++) {
      symbols =
          Math.max(symbols, stream.firstSymbol(handshake + 1) - stream.firstSymbol(handshake));
    }
    return new TimeBounds(
        symbols / architecture.symbolsPerTransfer(), architecture.busiestScanCycles(stream), ratio);
  }
}
