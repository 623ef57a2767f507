package dev.scanwire.link;

import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.Pins;
import dev.scanwire.runtime.tester.TestPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * What a tester saw on its pins when it reset the chip and asked for its identity.
 *
 * @param identity the chip's word, if it answered
 * @param problems a clause for each pin that did not behave; none if the wiring is sound
 */
public record Wiring(OptionalInt identity, List<String> problems) {
  /** Long enough for a scan clock that is some tens of times slower than the tester's. */
  private static final TestPlan PLAN =
      TestPlan.builder(Alphabet.BINARY, 1).patience(1).setupPatience(1 << 14).build();

  /**
   * Resets the chip and releases the pins again. It shifts no pattern in.
   *
   * @param tester one with no test running
   * @return what it saw
   * @throws dev.scanwire.runtime.error.LinkException if the tester is lost
   */
  public static Wiring check(RemoteTester tester) {
    OptionalInt identity = tester.arm(PLAN);
    int levels = tester.levelsSeen();
    tester.abort();
    List<String> problems = new ArrayList<>();
    if ((levels & Pins.DONE) != 0 && identity.isEmpty()) {
      problems.add("done is high, but must be low after reset; check it and rst_n");
    }
    if ((levels & 0xf) == 0) {
      problems.add("every output stays low; check the chip's power, rst_n and both clocks");
    } else {
      moves(levels, Pins.EN, "en", problems);
      moves(levels, Pins.SIG_VALID, "sig_valid", problems);
      moves(levels, Pins.SIG_OUT, "sig_out", problems);
    }
    if (identity.isEmpty() && problems.isEmpty()) {
      problems.add("every pin moves, but no identity came; check that no two are swapped");
    }
    return new Wiring(identity, List.copyOf(problems));
  }

  private static void moves(int levels, int pin, String name, List<String> problems) {
    if ((levels & pin) == 0) {
      problems.add(
          name
              + " is never high; check its wire"
              + (pin == Pins.SIG_VALID ? ", in_valid and scan_clk" : ""));
    } else if ((levels >> 4 & pin) == 0) {
      problems.add(name + " is never low; check its wire");
    }
  }
}
