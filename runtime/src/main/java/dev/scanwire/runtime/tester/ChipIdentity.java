package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The word that a chip shifts out during set-up, so that a stream is never played into the wrong
 * decoder. Bits 31 to 8 are a hash of the code, the chain shape and any netlist's fold, and bits 5
 * to 0 the width of the run counter. Bits 7 and 6 are zero.
 */
public final class ChipIdentity {
  private static final int COUNTER_BITS = 0x3f;
  private static final int ZERO_BITS = 0xc0;

  private ChipIdentity() {}

  /**
   * {@return the word of the chip that decodes this stream with a run counter of that width}
   *
   * @param stream the encoded test
   * @param counterBits that width, or 0 for a code with no run counter
   */
  public static int of(TestStream stream, int counterBits) {
    return of(stream, stream.fold(), counterBits);
  }

  private static int of(TestStream stream, Fold fold, int counterBits) {
    CRC32 hash = new CRC32();
    // Chips that have been built hold this hash, so its text is fixed.
    hash.update(
        (String.join(" --", traits(stream, fold)) + " " + stream.architecture().identityText())
            .getBytes(StandardCharsets.US_ASCII));
    return (int) hash.getValue() << 8 | counterBits;
  }

  private static List<String> traits(TestStream stream, Fold fold) {
    List<String> traits = new ArrayList<>(List.of(stream.code().toString()));
    if (stream.isDiff()) {
      traits.add("diff");
    }
    if (stream.netlist().isPresent()) {
      traits.addAll(fold == Fold.TRIPLES ? List.of("netlist") : List.of("netlist", "fold " + fold));
    }
    return traits;
  }

  /** Whether a word that was read is a chip's identity at all, as that of a stuck pin is not. */
  static boolean isValid(int word, TestStream stream) {
    return (word & ZERO_BITS) == 0 && (word != 0 || of(stream, 0) == 0);
  }

  /**
   * Refuses a stream that the chip with this word cannot decode.
   *
   * @param word what the chip sent in set-up
   * @param stream the encoded test
   * @throws InputException if its code or chain differs, or its runs would overflow the counter
   */
  public static void check(int word, TestStream stream) {
    int counterBits = word & COUNTER_BITS;
    if (word != of(stream, counterBits)) {
      for (Fold fold : Fold.values()) {
        if (word == of(stream, fold, counterBits)) {
          throw new InputException(
              Phrase.of(
                  "the chip on the tester (identity %08x) has the fold %s, and the stream is signed for %s; encode it again with %s and %s %s",
                  word, fold, stream.fold(), Setting.NETLIST, Setting.FOLD, fold));
        }
      }
      throw new InputException(
          "the chip on the tester (identity %08x) is not built for %s with %s (identity %08x); encode for that chip, or check the wiring of sig_out"
              .formatted(
                  word,
                  String.join(", ", traits(stream, stream.fold())),
                  stream.architecture(),
                  of(stream, counterBits)));
    }
    if (stream.counterBits() > counterBits) {
      throw new InputException(
          Phrase.of(
              "the stream's longest run needs a counter of %d bits, but the decoder has %d; build it with %s %d",
              stream.counterBits(), counterBits, Setting.COUNTER_BITS, stream.counterBits()));
    }
  }
}
