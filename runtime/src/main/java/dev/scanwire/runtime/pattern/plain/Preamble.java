package dev.scanwire.runtime.pattern.plain;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The titles and the count line above the cubes. A damaged first cube must not pass for either, so
 * each is judged once the cubes are known.
 */
final class Preamble {
  private static final int MOST_TITLES = 16;
  private static final int HEAD_BYTES = 80;
  private static final Pattern COUNT =
      Pattern.compile("[\\s\",;]*+(\\d{1,9})(?:[\\s\",;]++(\\d{1,9}))?[\\s\",;]*+(?:(?:#|//).*)?");

  /**
   * A line of text.
   *
   * @param characters those that are not separators
   * @param bits those that a cube may hold
   * @param fault what is wrong with it as a cube
   */
  private record Title(
      long line, long characters, long bits, boolean startsWithBit, InputException fault) {
    boolean resemblesCubeOf(int width) {
      boolean sameLength = Math.abs(characters - width) <= Math.max(1, width / 10);
      return (sameLength && (startsWithBit || 2 * bits >= characters))
          || (characters >= 8 && 10 * bits >= 9 * characters);
    }
  }

  /** A line of one or two numbers. {@code fault} is what to say if it is no count after all. */
  private record Count(long line, int first, int second, @Nullable InputException fault) {
    boolean describes(int patterns, int width) {
      return second < 0
          ? first == patterns
          : (first == patterns && second == width) || (first == width && second == patterns);
    }
  }

  private final TextSource text;
  private final List<Title> titles = new ArrayList<>();
  private String head = "";
  private @Nullable Count count;
  private @Nullable Count firstCube;

  Preamble(TextSource text) {
    this.text = text;
  }

  /** Notes how the next line starts. */
  void startLine() {
    head = text.peek() == '\n' ? "" : text.lookAhead(HEAD_BYTES).lines().findFirst().orElse("");
  }

  private @Nullable Count asCount(@Nullable InputException fault) {
    Matcher numbers = COUNT.matcher(head);
    if (!numbers.matches() || numbers.group(1).startsWith("0")) {
      return null;
    }
    return new Count(
        text.line(),
        Integer.parseInt(numbers.group(1)),
        numbers.group(2) == null ? -1 : Integer.parseInt(numbers.group(2)),
        fault);
  }

  /** Takes the rest of a line that began with so many bits and then was no cube. */
  void addText(int bitsSoFar, InputException fault) {
    Count numbers = count == null ? asCount(null) : null;
    long characters = bitsSoFar;
    long bits = bitsSoFar;
    for (int c = text.peek(); c != '\n' && c != TextSource.END && c != '#'; c = text.peek()) {
      if (c < '\t') {
        throw text.error(
            "this is not a text file; give STIL, WGL, Tessent ASCII, Fault, FAN or Atalanta patterns, or plain cubes");
      }
      characters += PlainReader.isSeparator(c) || (c & 0xc0) == 0x80 ? 0 : 1;
      bits += PlainReader.isBit(text.next()) ? 1 : 0;
    }
    text.skipLine();
    if (numbers != null) {
      count = numbers;
    } else {
      titles.add(new Title(text.line(), characters, bits, head.matches("[\\s\"]*[01].*"), fault));
    }
    if (titles.size() > MOST_TITLES) {
      throw noCubes();
    }
  }

  void markFirstCube() {
    firstCube = asCount(null);
  }

  /** Whether the first cube, which is not as wide as the second, may be a count such as 100. */
  boolean takeFirstCubeAsCount(InputException otherwise) {
    if (count != null || firstCube == null) {
      return false;
    }
    count = new Count(firstCube.line, firstCube.first, firstCube.second, otherwise);
    return true;
  }

  InputException noCubes() {
    if (titles.isEmpty()) {
      return new InputException(
          text.file().name()
              + ": the file holds no patterns; give one line of 0, 1 and X per pattern");
    }
    return new InputException(
        titles.get(0).fault.getMessage()
            + ", and the file is not STIL, WGL, Tessent ASCII, Fault, FAN or Atalanta either");
  }

  /** Refuses what does not fit the cubes, and gives the warnings. */
  List<String> check(CubeSet cubes) {
    String name = text.file().name();
    List<String> warnings = new ArrayList<>();
    for (Title title : titles) {
      if (title.resemblesCubeOf(cubes.width())) {
        throw new InputException(
            title.fault.getMessage() + "; if this line is a title, start it with #");
      }
      warnings.add(name + ":" + title.line + ": this line is taken as a title");
    }
    if (count != null && !count.describes(cubes.size(), cubes.width())) {
      throw count.fault != null
          ? count.fault
          : InputException.at(
              name,
              count.line,
              "this line is neither a cube of 0, 1 and X nor a count of the %d cubes of %d bits below it; is the file cut off?"
                  .formatted(cubes.size(), cubes.width()));
    }
    if (count == null
        && firstCube != null
        && firstCube.first > 1
        && firstCube.describes(cubes.size() - 1, cubes.width())) {
      throw InputException.at(
          name,
          firstCube.line,
          "this line may be a cube, or a count of the cubes below it; remove a count, or put the count "
              + cubes.size()
              + " above a cube");
    }
    return warnings;
  }
}
