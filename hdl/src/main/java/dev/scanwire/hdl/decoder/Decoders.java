package dev.scanwire.hdl.decoder;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.code.CodeSpec;
import java.util.Map;
import java.util.function.Consumer;

/** The registry of decoders. */
public final class Decoders {
  private static final Map<String, Consumer<DecoderPorts>> ALL =
      Map.ofEntries(
          Map.entry("runlength", RunLengthDecoder::describe),
          Map.entry("golomb", GolombDecoder::describe),
          Map.entry("fdr", FdrDecoder::describe),
          Map.entry("alt", FdrDecoder::describeAlternating),
          Map.entry("efdr", FdrDecoder::describeExtended),
          Map.entry("bm", BlockMergingDecoder::describe),
          Map.entry("geometric", GeometricDecoder::describe),
          Map.entry("trc", TrcDecoder::describe),
          Map.entry("linear", LinearDecoder::describe),
          Map.entry("tsc", TscDecoder::describe));

  private Decoders() {}

  /**
   * Describes the decoder of a code.
   *
   * @param spec a code with all its parameters given
   * @param width the bits in a pattern
   * @param counterBits the width of the run counter, if the code has one
   * @return the module {@code scanwire_decoder}
   */
  public static RtlModule build(CodeSpec spec, int width, int counterBits) {
    RtlModule module = new RtlModule("scanwire_decoder", "The decoder for " + spec + ".");
    DecoderPorts ports = new DecoderPorts(module, spec, width, counterBits);
    Signal ready = module.input("ready", 1, "Low holds the decoder, as during a capture");
    module.when(ready, () -> requireNonNull(ALL.get(spec.name()), spec.name()).accept(ports));
    return module;
  }
}
