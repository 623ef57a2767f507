package dev.scanwire.cli.report;

import dev.scanwire.cosim.compare.Choice;
import dev.scanwire.cosim.compare.Objective;
import java.util.List;

/** What {@code --code auto} chose, and why. */
public final class ChoiceSummary {
  private ChoiceSummary() {}

  public static void add(Report report, Choice choice) {
    List<Choice.Entry> ranking = choice.ranking();
    report.put(
        "choice",
        new Report()
            .put("objective", choice.objective())
            .put("reason", reason(choice))
            .put("patternsTried", choice.patterns())
            .put("ranking", ranking.stream().map(ChoiceSummary::entry).toList()));
    report.line("chose", "%s", reason(choice));
  }

  private static Report entry(Choice.Entry entry) {
    return new Report()
        .put("code", entry.code())
        .put("score", entry.score())
        .put("testerBits", entry.testerBits());
  }

  private static String reason(Choice choice) {
    Choice.Entry winner = choice.ranking().get(0);
    Choice.Entry rival = choice.ranking().get(Math.min(1, choice.ranking().size() - 1));
    String goal =
        switch (choice.objective()) {
          case BITS -> "the fewest tester bits";
          case TIME -> "the fewest tester cycles";
          case POWER -> "the fewest weighted transitions";
          case AREA -> "the smallest decoder, in gates";
        };
    String figures =
        winner.score() == rival.score() && choice.objective() != Objective.BITS
            ? "%,d, in %,d tester bits against %,d"
                .formatted(winner.score(), winner.testerBits(), rival.testerBits())
            : "%,d against %,d".formatted(winner.score(), rival.score());
    boolean sampled = choice.patterns() < choice.stream().patterns();
    return "%s for %s: %s for %s%s"
        .formatted(
            winner.code().name(),
            goal,
            figures,
            rival.code(),
            sampled
                ? ", on a sample of %,d pattern%s"
                    .formatted(choice.patterns(), choice.patterns() == 1 ? "" : "s")
                : "");
  }
}
