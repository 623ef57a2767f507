package dev.scanwire.runtime.file;

import dev.scanwire.runtime.Internal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names from a user's files, in a form that no generated file can take for its own syntax. */
@Internal
public final class SafeText {
  private static final String PLAIN_MARKS = "._-+:,=[]";

  /** Up to 80 characters, to the end of a word if there is one. */
  private static final Pattern LINE = Pattern.compile(".{1,80}(?: |$)|.{80}");

  private SafeText() {}

  /**
   * Percent-encodes all but ASCII letters, digits and a few marks. The result is one word, which
   * can end no comment, string or line in Verilog, VHDL, STIL or SVF.
   */
  public static String of(String name) {
    StringBuilder text = new StringBuilder();
    for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || PLAIN_MARKS.indexOf(b) >= 0)) {
        text.append((char) b);
      } else {
        text.append("%%%02X".formatted(b));
      }
    }
    return text.toString();
  }

  /**
   * A sentence as lines for a comment, with each word as {@link #of} gives it. Parentheses and
   * semicolons become the nearest plain marks.
   */
  public static List<String> lines(String sentence) {
    String text =
        Stream.of(sentence.replace('(', '[').replace(')', ']').replace(';', ',').split(" ", -1))
            .map(SafeText::of)
            .collect(Collectors.joining(" "));
    return LINE.matcher(text).results().map(line -> line.group().strip()).toList();
  }
}
