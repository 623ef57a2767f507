package dev.scanwire.hdl.synth.net;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * The conditions under which steps run, as a reduced ordered binary decision diagram over one-bit
 * nets. Each guard is a number, and equal guards have the same one, so paths that meet again get
 * back the guard that they parted under.
 */
public final class Guards {
  public static final int NEVER = 0;
  public static final int ALWAYS = 1;
  private static final int MOST_RESULTS = 2_000_000;

  /**
   * Newer conditions have higher levels, so that a longer path shares the guard of a shorter one.
   */
  private record Node(int level, int ifOne, int ifZero) {}

  private record Question(int condition, int ifOne, int ifZero) {}

  private final Nets nets;
  private final List<Node> nodes = new ArrayList<>(List.of(new Node(-1, 0, 0), new Node(-1, 1, 1)));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Question, Integer> answers = new HashMap<>();
  private final List<Net> conditions = new ArrayList<>();
  private final Map<Net, Integer> levels = new HashMap<>();
  private final Map<Integer, Net> built = new HashMap<>();

  public Guards(Nets nets) {
    this.nets = nets;
  }

  public Nets nets() {
    return nets;
  }

  public int of(Net condition) {
    if (condition.isConstant()) {
      return (int) condition.value();
    }
    if (condition.kind() == Net.Kind.NOT) {
      return not(of(condition.operand(0)));
    }
    if (levels.putIfAbsent(condition, conditions.size()) == null) {
      conditions.add(condition);
    }
    return node(requireNonNull(levels.get(condition)), ALWAYS, NEVER);
  }

  public int and(int a, int b) {
    return choose(a, b, NEVER);
  }

  public int or(int a, int b) {
    return choose(a, ALWAYS, b);
  }

  public int not(int a) {
    return choose(a, NEVER, ALWAYS);
  }

  public int andNot(int a, int b) {
    return choose(b, NEVER, a);
  }

  private int node(int level, int ifOne, int ifZero) {
    if (ifOne == ifZero) {
      return ifOne;
    }
    return numbers.computeIfAbsent(
        new Node(level, ifOne, ifZero),
        node -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }

  private int level(int guard) {
    return nodes.get(guard).level();
  }

  private int given(int guard, int level, boolean one) {
    Node node = nodes.get(guard);
    return node.level() != level ? guard : one ? node.ifOne() : node.ifZero();
  }

  private int choose(int condition, int ifOne, int ifZero) {
    if (condition <= ALWAYS || ifOne == ifZero) {
      return condition == NEVER ? ifZero : ifOne;
    }
    if (ifOne == ALWAYS && ifZero == NEVER) {
      return condition;
    }
    int top = Math.max(level(condition), Math.max(level(ifOne), level(ifZero)));
    return answer(
        new Question(condition, ifOne, ifZero),
        () ->
            node(
                top,
                choose(
                    given(condition, top, true), given(ifOne, top, true), given(ifZero, top, true)),
                choose(
                    given(condition, top, false),
                    given(ifOne, top, false),
                    given(ifZero, top, false))));
  }

  private int answer(Question question, IntSupplier work) {
    Integer answer = answers.get(question);
    if (answer == null) {
      answer = work.getAsInt();
      answers.put(question, answer);
      if (answers.size() > MOST_RESULTS) {
        throw nets.tooLarge();
      }
    }
    return answer;
  }

  /** A simpler guard that agrees with this one wherever {@code care} holds. */
  public int within(int guard, int care) {
    if (guard <= ALWAYS || care <= ALWAYS) {
      return guard;
    }
    int top = Math.max(level(guard), level(care));
    int careOne = given(care, top, true);
    int careZero = given(care, top, false);
    return answer(
        new Question(-1, guard, care),
        () -> {
          if (level(guard) < top) {
            return within(guard, or(careOne, careZero));
          }
          int one = within(given(guard, top, true), careOne);
          int zero = within(given(guard, top, false), careZero);
          return careOne == NEVER ? zero : careZero == NEVER ? one : node(top, one, zero);
        });
  }

  /** The guard as logic. */
  public Net net(int guard) {
    if (guard <= ALWAYS) {
      return nets.constant(guard, 1);
    }
    Net net = built.get(guard);
    if (net == null) {
      Node node = nodes.get(guard);
      net = nets.mux(conditions.get(node.level()), net(node.ifOne()), net(node.ifZero()));
      built.put(guard, net);
    }
    return net;
  }

  /** The first value under its guard and the second under its own; the two exclude each other. */
  public Net merge(int firstGuard, Net first, int secondGuard, Net second) {
    return first.equals(second)
        ? first
        : nets.mux(net(within(firstGuard, or(firstGuard, secondGuard))), first, second);
  }
}
