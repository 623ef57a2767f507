package dev.scanwire.runtime.error;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/**
 * The text of an error, with the {@link Setting}s that it mentions kept apart. A program can so
 * word it with its own names for them, as the command line does with its flags.
 */
public final class Phrase {
  private final String format;
  private final List<Object> arguments;

  private Phrase(String format, List<Object> arguments) {
    this.format = format;
    this.arguments = arguments;
  }

  /**
   * Makes a phrase.
   *
   * @param format as for {@link String#format}
   * @param arguments its values, among which may be settings and other phrases
   * @return the phrase
   */
  public static Phrase of(String format, Object... arguments) {
    return new Phrase(format, List.of(arguments));
  }

  /**
   * Words it.
   *
   * @param names gives the name of each setting that it mentions
   * @return the text
   */
  public String worded(Function<Setting, String> names) {
    return String.format(
        Locale.ROOT,
        format,
        arguments.stream()
            .map(
                each ->
                    each instanceof Setting setting
                        ? names.apply(setting)
                        : each instanceof Phrase inner ? inner.worded(names) : each)
            .toArray());
  }

  /**
   * The settings that it mentions.
   *
   * @return each of them once, in order
   */
  public List<Setting> settings() {
    Set<Setting> all = new LinkedHashSet<>();
    worded(setting -> String.valueOf(all.add(setting)));
    return List.copyOf(all);
  }

  /** The text, with each setting under its name in the library. */
  @Override
  public String toString() {
    return worded(Setting::toString);
  }
}
