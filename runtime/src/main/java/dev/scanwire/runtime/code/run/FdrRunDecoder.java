package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.code.SerialDecoder;

/** The base of decoders of FDR words, whose longest run sets the size of the chip's counter. */
public abstract class FdrRunDecoder extends SerialDecoder {
  private long longest;

  /** Appends the run of one word, and the opposite bit that ends it. */
  protected final void emitRun(boolean one, long length) {
    longest = Math.max(longest, length);
    emit(one, length);
    emit(!one, 1);
  }

  @Override
  public final int counterBits() {
    return FdrWord.group(longest) + 1;
  }
}
