package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a stream says about itself, whatever its architecture.
 *
 * @param code the complete spec
 * @param diff whether the symbols code each pattern XOR the one before
 * @param careBits those of the original cubes
 * @param counterBits the run counter that the decoder needs, or 0 if any will do
 * @param signature what a good chip's MISR holds after the test
 * @param foreignLoads the loads in serial form, if there is no software decoder to give them
 */
record StreamHeader(
    CodeSpec code,
    Fill fill,
    boolean diff,
    int patterns,
    long careBits,
    int counterBits,
    int signature,
    @Nullable CubeSet foreignLoads) {
  StreamHeader signed(int newSignature) {
    return new StreamHeader(
        code, fill, diff, patterns, careBits, counterBits, newSignature, foreignLoads);
  }
}
