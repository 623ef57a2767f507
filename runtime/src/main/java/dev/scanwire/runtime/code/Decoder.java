package dev.scanwire.runtime.code;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;

/** Expands symbols into loads, as the chip does. For one thread. */
public interface Decoder {
  /**
   * Decodes what the next capture sees, with no X left.
   *
   * @param into is overwritten; it has the decoder's width
   * @throws InputException if the symbols run out, or are not of this code
   */
  void next(Cube into);

  /**
   * {@return the run counter that the chip needs for the words decoded so far, in bits} It is 0 for
   * a code whose counters no stream can overflow.
   */
  default int counterBits() {
    return 0;
  }
}
