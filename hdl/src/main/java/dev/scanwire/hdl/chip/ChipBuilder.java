package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.stream.TestStream;

/**
 * Builds what one architecture puts into the {@link Shell}: its decoders, controllers and MISRs,
 * around each {@link Core}.
 */
abstract class ChipBuilder {
  final TestStream stream;

  ChipBuilder(TestStream stream) {
    this.stream = stream;
  }

  static ChipBuilder of(TestStream stream) {
    return switch (stream.architecture().kind()) {
      case ONE_CHAIN -> new OneChainBuilder(stream);
      case PARALLEL -> new ParallelBuilder(stream);
      case SELECTOR -> new SelectorBuilder(stream);
      case CHANNELS -> new ChannelsBuilder(stream);
      case INTERLEAVED -> new InterleavedBuilder(stream);
      case BROADCAST -> new BroadcastBuilder(stream);
      case NON_SCAN -> new NonScanBuilder(stream);
    };
  }

  /**
   * Fills the shell. It must {@link Shell#drain} each handshake's buffer, and end with {@link
   * Shell#finish}.
   */
  abstract void describe(Shell shell, ChipOptions options);

  /** The module that takes one handshake's symbols. */
  RtlModule decoder(DecoderSource source, int handshake, int counterBits) {
    return source.build(
        stream.code(),
        stream.symbols().alphabet(),
        stream.chains().group(handshake).serialWidth(),
        counterBits);
  }

  /** The module that frames the test. */
  RtlModule sequencer(int identity) {
    return TestSequencer.countingCaptures(identity);
  }

  /** See {@link Probe#ofLoads}. */
  String loadProbe(int core, int handshake) {
    return Probe.ofChannel(handshake);
  }

  /** For the top module's header: the chains or cores, as the end of a sentence. */
  String shapeText() {
    return stream.chains() + ".";
  }

  /** For the top module's header: what the tester sends in set-up. */
  String setupText() {
    return "the capture count as 32 symbols"
        + (stream.chains().channels() > 1 ? " on channel 0" : "");
  }
}
