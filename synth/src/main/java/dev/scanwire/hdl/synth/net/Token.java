package dev.scanwire.hdl.synth.net;

import dev.scanwire.hdl.synth.ir.Variable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The paths that have come to one step within a cycle: their guard, and what they have done. */
public final class Token {
  private int guard;
  private final Map<Variable, List<Net>> written;

  /** For each port that has been used, the guard under which it was. */
  private final Map<Variable, Integer> used;

  public Token() {
    this(Guards.ALWAYS, new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  private Token(int guard, Map<Variable, List<Net>> written, Map<Variable, Integer> used) {
    this.guard = guard;
    this.written = written;
    this.used = used;
  }

  public int guard() {
    return guard;
  }

  public Map<Variable, List<Net>> written() {
    return written;
  }

  public Map<Variable, Integer> used() {
    return used;
  }

  /** Takes away the paths on which a condition holds, and gives them as a token of their own. */
  public Token split(int condition, Guards guards) {
    Token part = copy();
    part.guard = guards.and(guard, condition);
    guard = guards.andNot(guard, condition);
    return part;
  }

  Token copy() {
    return new Token(guard, new LinkedHashMap<>(written), new LinkedHashMap<>(used));
  }

  /** Takes in the paths of another token. Only the wanted variables are kept. */
  Token join(Token other, Guards guards, Surroundings outside, Predicate<Variable> wanted) {
    Set<Variable> all = new LinkedHashSet<>(written.keySet());
    all.addAll(other.written.keySet());
    for (Variable variable : all) {
      if (!wanted.test(variable)) {
        written.remove(variable);
        continue;
      }
      List<Net> mine = latest(variable, outside);
      List<Net> theirs = other.latest(variable, outside);
      List<Net> both =
          IntStream.range(0, mine.size())
              .mapToObj(leaf -> guards.merge(guard, mine.get(leaf), other.guard, theirs.get(leaf)))
              .toList();
      write(variable, both);
    }
    other.used.forEach((port, when) -> used.merge(port, when, guards::or));
    guard = guards.or(guard, other.guard);
    return this;
  }

  /** The value that was last written, or else the one that is held. */
  public List<Net> latest(Variable variable, Surroundings outside) {
    List<Net> value = written.get(variable);
    return value != null ? value : outside.held(variable);
  }

  public void write(Variable variable, List<Net> value) {
    value.forEach(leaf -> leaf.suggestName(variable.name()));
    written.put(variable, value);
  }
}
