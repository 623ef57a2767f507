package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.code.search.Trail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shortest coding of cubes under a {@link RunRule}: a dynamic programme over the places where a
 * word may start, which takes the input a run at a time.
 *
 * <p>Two facts keep it near-linear. Words that lie wholly in one gap of Xs can be joined to their
 * neighbours at no cost, so at most one word ends in each gap. And of the ends that cost the same,
 * the last is best, so only the ends of FDR groups and of the gap are tried.
 */
final class RunSearch implements BitRuns.Sink {
  /** A place where a word may start, and the cheapest way there. */
  private record Start(long at, long bits, int valueBefore, Trail.Step step) {}

  private final RunRule rule;
  private final Trail trail = new Trail();

  /** For each value, the starts from which all bits so far could be a run of it. */
  private final List<List<Start>> open = List.of(new ArrayList<>(), new ArrayList<>());

  private final List<Start> fresh = new ArrayList<>();

  /** The start at the present position, under a rule by which its run may not end yet. */
  private @Nullable Start waiting;

  /**
   * The cheapest start at the present position. If the input ends here, it needs no further word.
   */
  private @Nullable Start complete;

  private long position;

  RunSearch(RunRule rule) {
    this.rule = rule;
    place(new Start(0, 0, 1, trail.start()));
  }

  @Override
  public void run(int value, long length) {
    long from = position;
    position += length;
    complete = null;
    if (value == BitRuns.X) {
      release();
      endInGap(0, from);
      endInGap(1, from);
    } else {
      endAt(1 - value, from);
      release();
    }
    for (int i = 0; i < fresh.size(); i++) {
      place(fresh.get(i));
    }
    fresh.clear();
    if (value != BitRuns.X) {
      open.get(1 - value).clear();
    }
    if (trail.isDue()) {
      alive().forEach(start -> trail.save(start.step));
    }
  }

  /** Gives {@code words} each run of the best coding, without the bit that ends it. */
  void finish(BitRuns.Sink words) {
    endAt(0, position);
    endAt(1, position);
    Start best =
        Stream.concat(Stream.ofNullable(complete), fresh.stream())
            .min(Comparator.comparingLong(Start::bits))
            .orElseThrow();
    trail.decisions(best.step).forEachOrdered(word -> words.run((int) word & 1, word >>> 1));
  }

  private Stream<Start> alive() {
    return Stream.concat(open.stream().flatMap(List::stream), Stream.ofNullable(waiting));
  }

  /** Ends the cheapest run of a value with the bit at a position. */
  private void endAt(int value, long end) {
    Start best = null;
    long least = Long.MAX_VALUE;
    for (Start start : open.get(value)) {
      long bits = start.bits + rule.bits(end - start.at);
      if (bits < least) {
        best = start;
        least = bits;
      }
    }
    if (best != null) {
      end(best, value, end);
    }
  }

  private void endInGap(int value, long from) {
    long last = position - 1;
    for (Start start : open.get(value)) {
      long first = Math.max(from - start.at, rule.shortest);
      for (int group = rule.group(first); start.at + rule.longest(group) < last; group++) {
        end(start, value, start.at + rule.longest(group));
      }
      // A run that may not be empty needs an X of its own, if the next care bit is to end it.
      for (long end = Math.max(start.at + first, last - rule.shortest); end <= last; end++) {
        end(start, value, end);
      }
    }
  }

  private void end(Start start, int value, long end) {
    long length = end - start.at;
    long bits = start.bits + rule.bits(length);
    fresh.add(new Start(end + 1, bits, value, trail.extend(start.step, length << 1 | value)));
  }

  private void place(Start start) {
    if (start.at == position && (complete == null || start.bits < complete.bits)) {
      complete = start;
    }
    if (start.at + rule.shortest <= position) {
      admit(start);
    } else if (waiting == null || start.bits < waiting.bits) {
      waiting = start;
    }
  }

  private void release() {
    if (waiting != null) {
      admit(waiting);
      waiting = null;
    }
  }

  private void admit(Start start) {
    admit(start, open.get(1 - start.valueBefore));
    if (rule == RunRule.NAMED) {
      admit(start, open.get(start.valueBefore));
    }
  }

  private static void admit(Start start, List<Start> rivals) {
    for (int i = rivals.size() - 1; i >= 0; i--) {
      if (beats(rivals.get(i), start)) {
        return;
      }
      if (beats(start, rivals.get(i))) {
        rivals.remove(i);
      }
    }
    rivals.add(start);
  }

  /** Whether a run from {@code a} costs no more than one from {@code b}, wherever they end. */
  private static boolean beats(Start a, Start b) {
    int mostExtraGroups = a.at >= b.at ? 0 : FdrWord.group(b.at - a.at + 1) - 1;
    return a.bits + 2L * mostExtraGroups <= b.bits;
  }
}
