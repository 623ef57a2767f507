package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.decoder.Decoders;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.symbol.Alphabet;

/** Gives a chip its decoder. The module has the ports of {@link Decoders#build}. */
@FunctionalInterface
public interface DecoderSource {
  /** Scanwire's own decoder for each code. */
  DecoderSource BUILT_IN =
      (code, alphabet, width, counterBits) -> Decoders.build(code, width, counterBits);

  /**
   * {@return a decoder module}
   *
   * @param code the code with all its parameters
   * @param alphabet the levels that the symbols have
   * @param width the bits in one load
   * @param counterBits the width of the run counter, if it has one
   */
  RtlModule build(CodeSpec code, Alphabet alphabet, int width, int counterBits);
}
