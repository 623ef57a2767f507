package dev.scanwire.hdl.synth.front;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to read a source.
 *
 * @param top the function or entity to build, or null for the only one
 * @param given macros or generics, each of which the source must know
 * @param offered those that it may ignore
 * @param wordBits the width of every value of PAL
 */
public record SourceOptions(
    @Nullable String top, Map<String, String> given, Map<String, String> offered, int wordBits) {
  public static final int DEFAULT_WORD_BITS = 32;
  public static final SourceOptions NONE =
      new SourceOptions(null, Map.of(), Map.of(), DEFAULT_WORD_BITS);

  public SourceOptions {
    if (wordBits < 2 || wordBits > 64) {
      throw new InputException(Phrase.of("%s must be 2 to 64, not %s", Setting.WIDTH, wordBits));
    }
    given = Collections.unmodifiableMap(new TreeMap<>(given));
    offered = Map.copyOf(offered);
  }

  public SourceOptions offering(Map<String, String> values) {
    return new SourceOptions(top, given, values, wordBits);
  }
}
