package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the flip-flop or the latch that a sequential table describes, from what it does and not
 * from how its rows are written.
 *
 * <p>From an unknown state, every change of one input is tried until no new state is reached. An
 * input vector under which both states occur holds the state; any other forces it. A change that
 * moves the state under a holding vector is a clock edge. A notifier only ever gives x, so it drops
 * out.
 */
public final class StateTable {
  /** The standard asks for 10 in a primitive. The work doubles with each. */
  public static final int MOST_INPUTS = 12;

  /** What a table says. Input {@code i} is bit {@code i} of a vector; a state is 0, 1 or x. */
  public interface Transitions {
    /** The state after an input has changed to give a vector. */
    char after(int input, int vector, char state);
  }

  private static final char HOLDS = '-';
  private static final String STATES = "01x";

  /** An input at a level. */
  private record Literal(int input, boolean one) {
    boolean isTrueIn(int vector) {
      return (vector >>> input & 1) == (one ? 1 : 0);
    }
  }

  private final Transitions table;
  private final int inputs;
  private final int vectors;

  /** At {@code 3 * vector} plus the state's place in {@link #STATES}. */
  private final BitSet reached = new BitSet();

  private final Set<Literal> clocks = new LinkedHashSet<>();

  private StateTable(Transitions table, int inputs) {
    this.table = table;
    this.inputs = inputs;
    vectors = 1 << inputs;
    Deque<Integer> pending = new ArrayDeque<>();
    IntStream.range(0, vectors).forEach(vector -> pending.add(3 * vector + 2));
    pending.forEach(reached::set);
    while (!pending.isEmpty()) {
      int from = pending.pop();
      for (int input = 0; input < inputs; input++) {
        int vector = from / 3 ^ 1 << input;
        int to = 3 * vector + STATES.indexOf(table.after(input, vector, STATES.charAt(from % 3)));
        if (!reached.get(to)) {
          reached.set(to);
          pending.add(to);
        }
      }
    }
    for (int from : reached.stream().filter(place -> place % 3 < 2).toArray()) {
      for (int input = 0; input < inputs; input++) {
        int vector = from / 3 ^ 1 << input;
        if (forced(vector) == HOLDS
            && table.after(input, vector, STATES.charAt(from % 3)) == STATES.charAt(1 - from % 3)) {
          clocks.add(new Literal(input, (vector >>> input & 1) == 1));
        }
      }
    }
  }

  /** The state that a vector forces, or {@link #HOLDS}. */
  private char forced(int vector) {
    boolean zero = reached.get(3 * vector);
    boolean one = reached.get(3 * vector + 1);
    return zero && one ? HOLDS : zero ? '0' : one ? '1' : 'x';
  }

  /** Adds to a cell the storage that drives {@code out} from these nets as a table says. */
  public static void drive(Template cell, int out, int[] pins, Transitions table) {
    new StateTable(table, pins.length).build(cell, new Bits(cell), pins, out);
  }

  private void build(Template cell, Bits bits, int[] pins, int out) {
    if (clocks.size() > 1 || reached.stream().allMatch(place -> place % 3 == 2)) {
      String why =
          clocks.size() > 1 ? "stores on more than one edge" : "never reaches a known state";
      cell.add(
          new Part.Unreadable(
              out,
              cell.error("the table of \"%s\" %s, which is not modelled".formatted(cell.name, why)),
              cell.line));
      return;
    }
    Cover cover = new Cover(bits, pins);
    if (IntStream.range(0, vectors).noneMatch(vector -> forced(vector) == HOLDS)) {
      cell.drive(out, Gate.BUF, bits.net(cover.levels(this::forced)));
      return;
    }
    List<Literal> resets = resets();
    IntPredicate resetting =
        clocks.isEmpty()
            ? vector -> resets.stream().anyMatch(reset -> reset.isTrueIn(vector))
            : vector -> forced(vector) != HOLDS;
    int clear = cover.of(vector -> resetting.test(vector) && forced(vector) != '1');
    int preset = cover.of(vector -> resetting.test(vector) && forced(vector) != '0');
    IntUnaryOperator force =
        value ->
            cell.forced(
                bits.net(value), optional(bits, clear), optional(bits, preset), Gate.UNKNOWN);
    int state = cell.unnamedNet();
    int held = force.applyAsInt(state);
    int clock;
    int next;
    if (clocks.isEmpty()) {
      clock = cover.of(vector -> forced(vector) != HOLDS && !resetting.test(vector), resetting);
      next = cover.levels(vector -> resetting.test(vector) ? HOLDS : forced(vector));
    } else {
      Literal edge = clocks.iterator().next();
      clock = cover.literal(edge.input, edge.one);
      next =
          stored(
              new Cover(bits, IntStream.concat(Arrays.stream(pins), IntStream.of(held)).toArray()),
              edge);
    }
    List<Integer> active = new ArrayList<>();
    resets.forEach(reset -> active.add(cover.literal(reset.input, reset.one)));
    int otherwise =
        cover.of(
            vector ->
                resetting.test(vector)
                    && resets.stream().noneMatch(reset -> reset.isTrueIn(vector)));
    if (otherwise != Bits.ZERO) {
      active.add(bits.net(otherwise));
    }
    cell.store(
        new Flop(
            "",
            state,
            held,
            force.applyAsInt(next),
            bits.net(clock),
            Flop.NONE,
            active,
            clocks.isEmpty()));
    cell.drive(out, Gate.BUF, held);
  }

  private static int optional(Bits bits, int bit) {
    return bit == Bits.ZERO ? Flop.NONE : bits.net(bit);
  }

  /** What an edge stores. The cover's last input is the state before it. */
  private int stored(Cover cover, Literal edge) {
    return cover.levels(
        row -> {
          int vector = (row % vectors & ~(1 << edge.input)) | (edge.one ? 1 << edge.input : 0);
          return forced(vector) != HOLDS
              ? HOLDS
              : table.after(edge.input, vector, STATES.charAt(row / vectors));
        });
  }

  /**
   * The levels that force the state by themselves. A latch's enable is not one: it forces the data.
   */
  private List<Literal> resets() {
    List<Literal> forcing =
        IntStream.range(0, 2 * inputs)
            .mapToObj(index -> new Literal(index / 2, index % 2 == 1))
            .filter(literal -> vectors(literal).noneMatch(vector -> forced(vector) == HOLDS))
            .toList();
    return forcing.stream()
        .filter(
            literal ->
                !clocks.isEmpty()
                    || vectors(literal)
                            .filter(
                                vector ->
                                    forcing.stream()
                                        .allMatch(
                                            other ->
                                                other.equals(literal) || !other.isTrueIn(vector)))
                            .map(this::forced)
                            .distinct()
                            .count()
                        == 1)
        .toList();
  }

  private IntStream vectors(Literal literal) {
    return IntStream.range(0, vectors).filter(literal::isTrueIn);
  }
}
