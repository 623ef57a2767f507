package dev.scanwire.hdl.synth.ir;

import dev.scanwire.runtime.error.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes steps and jumps in the source's order. Jumps, decisions on constants and whatever cannot be
 * reached leave no step behind, as in LEDA's "GRAPHGEN" manual.
 */
public final class FlowBuilder {
  private static final int MOST_STEPS = 20_000;

  /** A place to jump to. */
  public static final class Label {
    private int at = -1;

    public boolean isPlaced() {
      return at >= 0;
    }
  }

  /** A jump has no action. With no labels, control falls to the next entry. */
  private record Entry(int line, @Nullable Action action, List<Label> labels) {}

  private final String file;
  private final List<Entry> entries = new ArrayList<>();

  public FlowBuilder(String file) {
    this.file = file;
  }

  public Label place(Label label) {
    label.at = entries.size();
    return label;
  }

  public void add(int line, Action action) {
    append(new Entry(line, action, List.of()));
  }

  public void assign(int line, Term target, Term value) {
    add(line, new Action.Assign(target, value));
  }

  /** A step with an edge to each label. */
  public void add(int line, Action action, List<Label> labels) {
    append(decided(line, action, labels));
  }

  public void jump(int line, Label to) {
    append(new Entry(line, null, List.of(to)));
  }

  /** Goes on if the condition is as {@code wanted}, and else jumps. */
  public void proceedIf(int line, Term condition, boolean wanted, boolean isLoop, Label otherwise) {
    Label next = new Label();
    add(
        line,
        new Action.Branch(condition, isLoop),
        wanted ? List.of(next, otherwise) : List.of(otherwise, next));
    place(next);
  }

  /** Keeps a place for a decision whose arms are not yet known; see {@link #fill}. */
  public int reserve(int line) {
    add(line, new Action.Pass());
    return entries.size() - 1;
  }

  public void fill(int reserved, Action action, List<Label> labels) {
    entries.set(reserved, decided(entries.get(reserved).line(), action, labels));
  }

  /** How much has been added, for {@link #rollBack}. */
  public int mark() {
    return entries.size();
  }

  public void rollBack(int mark) {
    entries.subList(mark, entries.size()).clear();
  }

  private void append(Entry entry) {
    if (entries.size() == MOST_STEPS) {
      throw InputException.at(
          file,
          entry.line(),
          "there are more than " + MOST_STEPS + " steps once the calls are inlined");
    }
    entries.add(entry);
  }

  private static Entry decided(int line, Action action, List<Label> labels) {
    int edge = -1;
    if (action instanceof Action.Branch branch
        && branch.condition() instanceof Term.Constant known) {
      edge = known.value() != 0 ? 0 : 1;
    } else if (action instanceof Action.Case choice
        && choice.subject() instanceof Term.Constant known) {
      edge = 0;
      while (edge < choice.arms().size()
          && choice.arms().get(edge).stream()
              .noneMatch(c -> c.low() <= known.value() && known.value() <= c.high())) {
        edge++;
      }
    }
    return edge < 0
        ? new Entry(line, action, List.copyOf(labels))
        : new Entry(line, null, List.of(labels.get(edge)));
  }

  public Flow finish(String name, int line, boolean restarts) {
    int first = resolve(0);
    TreeMap<Integer, List<Integer>> reached = new TreeMap<>();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      int at = waiting.pop();
      if (at < entries.size() && !reached.containsKey(at)) {
        reached.put(at, edges(at));
        waiting.addAll(reached.get(at));
      }
    }
    // A jump at the very start needs a step to stand on.
    int lead = reached.isEmpty() || reached.firstKey() != first ? 1 : 0;
    Map<Integer, Integer> indexes = new HashMap<>();
    reached.keySet().forEach(at -> indexes.put(at, lead + indexes.size()));
    IntUnaryOperator index = at -> indexes.getOrDefault(at, lead + reached.size());
    List<Step> steps = new ArrayList<>();
    if (lead == 1) {
      steps.add(new Step(0, line, new Action.Pass(), List.of(index.applyAsInt(first))));
    }
    reached.forEach(
        (at, edges) -> {
          Entry entry = entries.get(at);
          Action action = entry.action() == null ? new Action.Pass() : entry.action();
          steps.add(
              new Step(
                  steps.size(),
                  entry.line(),
                  action,
                  edges.stream().map(index::applyAsInt).toList()));
        });
    return new Flow(file, name, List.copyOf(steps), restarts);
  }

  private List<Integer> edges(int at) {
    Entry entry = entries.get(at);
    if (entry.action() instanceof Action.Wait wait && wait.isForEver()) {
      return List.of();
    }
    return entry.labels().isEmpty()
        ? List.of(resolve(at + 1))
        : entry.labels().stream().map(label -> resolve(label.at)).toList();
  }

  /** Follows jumps. In a loop of nothing but jumps, one stays as a step that does nothing. */
  private int resolve(int start) {
    Set<Integer> seen = new HashSet<>();
    int at = start;
    while (at < entries.size() && entries.get(at).action() == null && seen.add(at)) {
      at = entries.get(at).labels().get(0).at;
    }
    if (at < entries.size() && entries.get(at).action() == null) {
      entries.set(
          at, new Entry(entries.get(at).line(), new Action.Pass(), entries.get(at).labels()));
    }
    return at;
  }
}
