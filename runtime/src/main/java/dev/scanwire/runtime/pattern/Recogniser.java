package dev.scanwire.runtime.pattern;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import java.util.regex.Pattern;

/** Tells a pattern file's format from its first 64 KB. */
final class Recogniser {
  private static final int HEAD_BYTES = 1 << 16;
  private static final Pattern STIL = Pattern.compile("STIL\\s+\\d+\\.\\d+\\s*[;{]");
  private static final Pattern WGL =
      Pattern.compile("(?i)waveform\\s++\\S++[\\s\\S]*?\\bsignal\\b");
  private static final Pattern FAN = Pattern.compile("[^|\\r\\n]*+\\|[ \\t]*+[\\r\\n]");
  private static final Pattern ATALANTA =
      Pattern.compile("(?m)^\\*\\s*+(Primary inputs\\s*+:|Name of circuit\\s*+:)");
  private static final Pattern TESSENT =
      Pattern.compile("(?i)ASCII_PATTERN_FILE_\\w++\\s*+=|SETUP\\s*+=");
  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"[^\"\\n]*+\"\\s*+:");
  private static final Pattern NETLIST =
      Pattern.compile("(?i)module\\s++[\\w\\\\]++\\s*+[(;#]|INPUT\\s*+\\(|`timescale");

  private Recogniser() {}

  static PatternFormat formatOf(TextSource text) {
    String head = text.lookAhead(HEAD_BYTES);
    // Tessent lists every clock in its opening comment, which can be longer than the look-ahead.
    while (head.startsWith("//") && afterComments(head) > HEAD_BYTES / 2) {
      while (text.skipIf("//")) {
        text.skipLine();
        text.next();
      }
      head = text.lookAhead(HEAD_BYTES);
    }
    String body = head.substring(afterComments(head));
    if (JSON.matcher(head).lookingAt()) {
      return PatternFormat.FAULT;
    }
    if (TESSENT.matcher(body).lookingAt()) {
      return PatternFormat.TESSENT_ASCII;
    }
    if (STIL.matcher(body).lookingAt()) {
      return PatternFormat.STIL;
    }
    if (WGL.matcher(body).lookingAt() || (body.isEmpty() && head.stripLeading().startsWith("{"))) {
      return PatternFormat.WGL;
    }
    if (body.startsWith("*") && ATALANTA.matcher(body).find()) {
      return PatternFormat.ATALANTA;
    }
    if (FAN.matcher(body).lookingAt() || isEndlessLineOfNames(body)) {
      return PatternFormat.FAN;
    }
    if (NETLIST.matcher(body).lookingAt()) {
      throw new InputException(text.file().name() + ": this is a netlist, not a pattern file");
    }
    return PatternFormat.PLAIN;
  }

  private static boolean isEndlessLineOfNames(String body) {
    return body.length() > HEAD_BYTES / 2
        && body.lines().count() == 1
        && body.chars().filter(Character::isLetter).distinct().count() > 4;
  }

  /** Passes over white space, and the comments of every format. */
  private static int afterComments(String head) {
    int at = 0;
    while (at < head.length()) {
      if (Character.isWhitespace(head.charAt(at))) {
        at++;
      } else if (head.startsWith("#", at) || head.startsWith("//", at)) {
        while (at < head.length() && head.charAt(at) != '\n' && head.charAt(at) != '\r') {
          at++;
        }
      } else if (head.startsWith("/*", at) || head.startsWith("{", at)) {
        String close = head.charAt(at) == '{' ? "}" : "*/";
        int end = head.indexOf(close, at + close.length());
        at = end < 0 ? head.length() : end + close.length();
      } else {
        break;
      }
    }
    return at;
  }
}
