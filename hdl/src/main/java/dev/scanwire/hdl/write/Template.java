package dev.scanwire.hdl.write;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resource text with <code>${name}</code> fields. */
@Internal
public final class Template {
  private static final Pattern FIELD = Pattern.compile("\\$\\{(\\w+)}");

  private Template() {}

  /** {@return the UTF-8 text of a resource that lies beside a class} The resource must exist. */
  public static String load(Class<?> owner, String name) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@return the text with every field replaced} Each field must have a value. */
  public static String fill(String text, Map<String, ?> values) {
    return FIELD
        .matcher(text)
        .replaceAll(
            field ->
                Matcher.quoteReplacement(
                    requireNonNull(values.get(field.group(1)), field.group()).toString()));
  }
}
