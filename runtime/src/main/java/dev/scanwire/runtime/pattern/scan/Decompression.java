package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.file.TextSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells chain loads from the channel data of another maker's decompressor. They look alike, so it
 * goes by what the tools say in their headers and by the names that they give.
 */
@Internal
public final class Decompression {
  private static final int COMMENT_BYTES = 160;

  private static final Pattern TESSENT = Pattern.compile("test_set_type\\s*+=\\s*+(\\w++)");
  private static final Pattern MODUS = Pattern.compile("TESTMODE\\.{3,}+(\\w++)");
  private static final Pattern MODUS_COMPRESSED =
      Pattern.compile("(?i)(?!.*(FULLSCAN|BYPASS|(NO|UN)_?COMP)).*(COMPRESS|DECOMP|OPMISR).*");
  private static final Pattern CHANNEL =
      Pattern.compile("(?i)(.*_)?edt_(.*_)?channel_?\\d+(_chain)?");
  private static final Pattern CHANNEL_PIN = Pattern.compile("(?i).*edt_channels?_in.*");
  private static final Pattern BYPASS = Pattern.compile("(?i).*edt_bypass");
  private static final Pattern EDT_CLOCK = Pattern.compile("(?i).*edt_(clock|clk)");

  private @Nullable String claim;
  private boolean claimsChains;

  /** The problem with a file that shows this sign of a decompressor. */
  public static String refusal(String sign) {
    return sign
        + ", so the scan data is input to an on-chip decompressor, and not the values of cells; write the patterns in bypass or internal-scan mode";
  }

  /** Looks at the rest of a line in a comment from before the patterns, and leaves it unread. */
  public void readLine(TextSource text) {
    String comment = text.lookAhead(COMMENT_BYTES).lines().findFirst().orElse("");
    Matcher tessent = TESSENT.matcher(comment);
    if (tessent.find()) {
      claimsChains = !tessent.group(1).startsWith("EDT");
      claim = claimsChains ? claim : "the header says " + tessent.group();
    }
    Matcher modus = MODUS.matcher(comment);
    if (modus.find() && MODUS_COMPRESSED.matcher(modus.group(1)).matches()) {
      claim = "the header names the test mode " + modus.group(1);
    }
  }

  /** Refuses a file without chains whose header says that it is compressed. */
  void requireNoClaim(Notes notes) {
    if (claim != null) {
      throw notes.error(refusal(claim));
    }
  }

  /** Refuses channel data. The inputs have just followed the first shift. */
  void requireChainLoads(Design design, InputHistory[] inputs, Notes notes) {
    Set<String> scanOuts = new HashSet<>();
    for (Chain chain : design.chains()) {
      if (!chain.scanOut().isEmpty() && !scanOuts.add(chain.scanOut())) {
        throw notes.error(refusal("several chains end at \"" + chain.scanOut() + "\""));
      }
    }
    // Each EDT block may have a pin of its own, and all must be bypassed.
    Optional<InputHistory> bypass =
        named(BYPASS, inputs).min(Comparator.comparing(pin -> "0XZ1".indexOf(pin.recorded())));
    char bypassed = bypass.map(InputHistory::recorded).orElse('X');
    if (bypassed == '1') {
      return;
    }
    requireNoClaim(notes);
    boolean clocked = named(EDT_CLOCK, inputs).anyMatch(InputHistory::isShiftClock);
    for (Chain chain : design.chains()) {
      boolean onChannel = CHANNEL_PIN.matcher(chain.scanIn()).matches();
      boolean unnamed = chain.name().equals(chain.scanIn());
      if (!claimsChains && (CHANNEL.matcher(chain.name()).matches() || (onChannel && unnamed))) {
        throw notes.error(refusal("\"" + chain.name() + "\" is an EDT channel"));
      }
      if (!claimsChains && bypassed == '0' && (onChannel || clocked)) {
        throw notes.error(refusal("\"" + bypass.orElseThrow().name + "\" is 0 during the shift"));
      }
    }
  }

  private static Stream<InputHistory> named(Pattern name, InputHistory[] inputs) {
    return Arrays.stream(inputs).filter(input -> name.matcher(input.name).matches());
  }
}
