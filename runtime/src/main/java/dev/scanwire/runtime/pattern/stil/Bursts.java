package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The PatternBurst and PatternExec blocks, which say what patterns run and in what order. */
final class Bursts {
  private record Burst(List<String> members, Set<String> domains) {}

  private static final int MOST_PATTERN_BLOCKS = 65_536;

  private final StilLexer in;
  private final Timing timing;
  private final Map<String, Burst> bursts = new HashMap<>();
  private final Set<String> domains = new HashSet<>();
  private final List<String> order = new ArrayList<>();
  private boolean executed;
  private int visits;
  private int next;

  Bursts(StilLexer in, Timing timing) {
    this.timing = timing;
    this.in = in;
  }

  void readBurst() {
    String name = in.name();
    Burst burst = new Burst(new ArrayList<>(), new HashSet<>());
    in.limits.keep(256L + name.length());
    readBody(burst, 0);
    bursts.put(name, burst);
  }

  private void readBody(Burst burst, int depth) {
    in.expect("{");
    while (!in.accept("}")) {
      String word = in.name();
      if (depth == 0 && (word.equals("PatList") || word.equals("PatSet"))) {
        in.expect("{");
        while (!in.accept("}")) {
          burst.members.add(kept(in.name()));
          if (!in.accept(";")) {
            readBody(burst, 1);
          }
        }
      } else if (Set.of("Procedures", "MacroDefs", "ScanStructures").contains(word)) {
        burst.domains.add(kept(in.name()));
        in.expect(";");
      } else if (Set.of("Start", "Stop", "ParallelPatList", "If", "While", "Fixed")
          .contains(word)) {
        throw in.error(
            word
                + " in a PatternBurst is not supported; write the patterns that should run, in order");
      } else {
        in.skipStatement();
      }
    }
  }

  private String kept(String name) {
    in.limits.keep(name.length());
    return name;
  }

  void readExec() {
    in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("PatternBurst")) {
        String name = in.name();
        if (executed || !bursts.containsKey(name)) {
          throw in.error(
              executed
                  ? "there is a second PatternExec; keep the one that should run"
                  : "there is no PatternBurst \"" + name + "\"");
        }
        executed = true;
        expand(name, 0);
      } else if (in.accept("Timing")) {
        timing.use(in.name());
      } else if (in.accept("Category")) {
        in.values.useCategory(in.name());
      } else if (in.accept("Selector")) {
        in.values.useSelector(in.name());
      }
      in.skipStatement();
    }
  }

  private void expand(String name, int depth) {
    in.limits.require(depth, Limits.NESTING, "bursts within bursts");
    in.limits.require(++visits, MOST_PATTERN_BLOCKS, "Pattern blocks");
    Burst burst = bursts.get(name);
    if (burst == null) {
      order.add(name);
    } else {
      domains.addAll(burst.domains);
      burst.members.forEach(member -> expand(member, depth + 1));
    }
  }

  /** The names of the blocks that the bursts which run have asked for. */
  Set<String> domains() {
    return domains;
  }

  /** Whether a Procedures or MacroDefs block of that name applies. */
  boolean selects(String domain) {
    return domain.isEmpty() || !executed || domains.contains(domain);
  }

  /** Whether the Pattern block that comes next in the file is run. */
  boolean runs(String pattern) {
    if (executed && next < order.size() && order.get(next).equals(pattern)) {
      next++;
      return true;
    }
    if (order.contains(pattern)) {
      throw in.error(
          "the PatternBurst does not run Pattern \""
              + pattern
              + "\" at this place; put the Pattern blocks in the order in which they run");
    }
    return !executed;
  }

  void requireComplete() {
    if (next < order.size()) {
      throw in.error(
          "the PatternBurst runs Pattern \""
              + order.get(next)
              + "\" next, but the file ends without it");
    }
  }
}
