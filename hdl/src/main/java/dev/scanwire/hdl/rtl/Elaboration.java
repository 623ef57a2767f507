package dev.scanwire.hdl.rtl;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwire.runtime.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A module as the writers and the model take it, with every expression a small tree. A large
 * subexpression that is used twice, or that makes its reader too deep or too long, becomes a wire
 * {@code term_<n>}. The total size is thus linear in the description. The module is not changed.
 */
@Internal
public final class Elaboration {
  /** A subexpression of up to so many nodes is repeated, since that reads better than a name. */
  private static final int MOST_REPEATED = 16;

  private static final int MOST_DEPTH = 48;
  private static final int MOST_NODES = 1024;

  /** An expression after rewriting. */
  private record Tree(Expr expr, int nodes, int depth) {}

  private final Contents module;
  private final List<Storage> declarations;
  private final Map<Signal, Expr> wires = new LinkedHashMap<>();
  private final List<Statement> updates;
  private final List<Driver> busDrivers = new ArrayList<>();
  private final IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Tree> trees = new IdentityHashMap<>();
  private int terms;

  /** Elaborates one module, without those below it. */
  public Elaboration(RtlModule source) {
    module = source.contents;
    declarations = new ArrayList<>(source.declarations());
    Map<Signal, Expr> values = source.wires();
    List<Statement> clocked = source.updates(item -> true);
    Consumer<Expr> count = this::countUses;
    values.values().forEach(count);
    Statement.walk(clocked, statement -> statement.reads().forEach(count));
    module.busDrivers.forEach(driver -> List.of(driver.enable(), driver.value()).forEach(count));

    values.forEach((wire, value) -> wires.put(wire, rewrite(value)));
    updates = new Rewriter(item -> item, this::rewrite).statements(clocked);
    for (Driver driver : module.busDrivers) {
      busDrivers.add(
          new Driver(driver.target(), rewrite(driver.enable()), rewrite(driver.value())));
    }
  }

  /** {@return the module's declarations, and then the added wires} */
  public List<Storage> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** {@return the value of each wire that the module assigns} */
  public Map<Signal, Expr> wires() {
    return Collections.unmodifiableMap(wires);
  }

  /** {@return what happens at clock edges} */
  public List<Statement> updates() {
    return updates;
  }

  /**
   * Sorts the updates into groups in one pass.
   *
   * @param key gives the group of a register, a memory or a shift register
   * @return for each group that has updates, those updates inside the branches that lead to them
   */
  public <K> Map<K, List<Statement>> updatesBy(Function<Storage, K> key) {
    return group(updates, key);
  }

  private static <K> Map<K, List<Statement>> group(
      List<Statement> block, Function<Storage, K> key) {
    Map<K, List<Statement>> groups = new LinkedHashMap<>();
    BiConsumer<K, Statement> add =
        (group, statement) -> groups.computeIfAbsent(group, k -> new ArrayList<>()).add(statement);
    for (Statement statement : block) {
      if (statement instanceof Statement.When when) {
        Expr condition = when.condition();
        Map<K, List<Statement>> otherwise = group(when.otherwise(), key);
        group(when.then(), key)
            .forEach(
                (group, then) ->
                    add.accept(
                        group,
                        new Statement.When(
                            condition,
                            then,
                            requireNonNullElse(otherwise.remove(group), List.of()))));
        otherwise.forEach(
            (group, rest) ->
                add.accept(group, new Statement.When(condition.not(), rest, List.of())));
      } else {
        add.accept(key.apply(((Statement.Update) statement).target()), statement);
      }
    }
    return groups;
  }

  /** {@return the latches} A value is a signal, and an enable is a signal or its inverse. */
  public List<Driver> latches() {
    return Collections.unmodifiableList(module.latches);
  }

  /** {@return the three-state drivers} */
  public List<Driver> busDrivers() {
    return Collections.unmodifiableList(busDrivers);
  }

  private void countUses(Expr root) {
    for (Deque<Expr> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Expr value = open.pop();
      if (uses.merge(value, 1, Integer::sum) == 1) {
        open.addAll(value.operands());
      }
    }
  }

  /** Works upwards from the leaves with a stack of its own, since the input may be very deep. */
  private Expr rewrite(Expr root) {
    for (Deque<Expr> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Expr value = open.peek();
      if (trees.containsKey(value)) {
        open.pop();
        continue;
      }
      // A slice stays whole, because its operand must remain a signal.
      List<Expr> operands = value instanceof Expr.Slice ? List.of() : Rewriter.operands(value);
      int before = open.size();
      for (int i = operands.size() - 1; i >= 0; i--) {
        if (!trees.containsKey(operands.get(i))) {
          open.push(operands.get(i));
        }
      }
      if (open.size() == before) {
        trees.put(value, join(value, operands));
      }
    }
    return tree(root).expr();
  }

  private Tree tree(Expr value) {
    return requireNonNull(trees.get(value));
  }

  private Tree join(Expr value, List<Expr> operands) {
    if (operands.isEmpty()) {
      return new Tree(Rewriter.leaf(value), 1, 1);
    }
    boolean tooLong = operands.stream().mapToInt(part -> tree(part).nodes()).sum() > MOST_NODES;
    List<Expr> parts = new ArrayList<>();
    int nodes = 1;
    int depth = 1;
    for (Expr operand : operands) {
      if (tooLong && tree(operand).nodes() > MOST_REPEATED) {
        trees.put(operand, name(tree(operand).expr()));
      }
      parts.add(tree(operand).expr());
      nodes += tree(operand).nodes();
      depth = Math.max(depth, tree(operand).depth() + 1);
    }
    Expr joined = Rewriter.withOperands(value, parts);
    boolean shared = nodes > MOST_REPEATED && uses.getOrDefault(value, 1) > 1;
    return shared || depth >= MOST_DEPTH ? name(joined) : new Tree(joined, nodes, depth);
  }

  private Tree name(Expr value) {
    String name;
    do {
      name = "term_" + ++terms;
    } while (module.isTaken(name));
    Signal wire = new Signal(module, name, Signal.Kind.WIRE, null, Expr.of(0, value.width()));
    declarations.add(wire);
    wires.put(wire, value);
    return new Tree(wire, 1, 1);
  }
}
