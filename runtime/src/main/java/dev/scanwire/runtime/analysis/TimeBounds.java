package dev.scanwire.runtime.analysis;

import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;

/**
 * Test time, in tester cycles, after Chandra and Chakrabarty's analysis of a decoder whose scan
 * clock is {@code ratio} times the tester's.
 *
 * @param symbols what the tester sends
 * @param scanBits what the chain is given
 * @param ratio the scan frequency over the tester's
 */
public record TimeBounds(long symbols, long scanBits, double ratio) {
  /**
   * {@return the tester cycles of the papers' decoder: from half of each word overlapped with
   * shifting, to none of it}
   */
  public Bounds cycles() {
    double shifting = (double) scanBits / ratio;
    return new Bounds((double) symbols / 2 + shifting, (double) symbols + shifting);
  }

  /**
   * {@return the time of {@link #cycles}, in seconds}
   *
   * @param testerHz the tester's frequency, in hertz
   */
  public Bounds seconds(double testerHz) {
    return new Bounds(cycles().least() / testerHz, cycles().most() / testerHz);
  }

  /**
   * {@return the tester cycles that no decoder beats: either the tester or the chain is never idle}
   */
  public double floor() {
    return Math.max((double) symbols, (double) scanBits / ratio);
  }

  /**
   * {@return how many times slower the tester may be than one that sends {@code plainBits} uncoded}
   *
   * @param plainBits the size of the patterns before compression
   */
  public Bounds slowerTester(long plainBits) {
    return new Bounds((double) plainBits / cycles().most(), (double) plainBits / cycles().least());
  }

  /**
   * {@return the Golomb paper's form of {@link #slowerTester}, for a scan clock m times the
   * tester's}
   *
   * @param plainBits the size of the patterns before compression
   * @param symbols the size after it
   * @param runs the number of code words
   * @param m the group size
   */
  public static double slowerGolombTester(long plainBits, long symbols, long runs, int m) {
    return (double) plainBits
        / ((double) (symbols - runs * Integer.numberOfTrailingZeros(m)) + (double) runs / m);
  }

  /**
   * {@return the tester cycles with no decoder: one for each bit on a channel, and one for each
   * capture}
   *
   * @param bits the size of all patterns
   * @param patterns their number
   * @param channels the tester's data pins
   */
  public static long uncompressedCycles(long bits, int patterns, int channels) {
    return bits / channels + patterns;
  }

  /**
   * {@return the tester cycles with no decoder for a stream's patterns, on as many channels as it
   * has}
   *
   * @param stream the encoded test
   */
  public static long uncompressedCycles(TestStream stream) {
    return uncompressedCycles(stream.originalBits(), stream.patterns(), stream.chains().channels());
  }

  /**
   * {@return the bounds for a stream's busiest channel and its busiest decoder}
   *
   * @param stream the encoded test
   * @param ratio the scan frequency over the tester's
   */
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
