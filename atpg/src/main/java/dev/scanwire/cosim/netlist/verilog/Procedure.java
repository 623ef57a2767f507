package dev.scanwire.cosim.netlist.verilog;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads one {@code always} block into flip-flops, latches or gates, as synthesis would. */
final class Procedure {
  /**
   * What a run through the block leaves in a variable's bit: {@code value}, if {@code done} is 1.
   */
  private record Assigned(int done, int value) {}

  /** {@code active} is the net that rises on the edge. */
  private record Edge(int net, int active) {}

  private static final Assigned UNASSIGNED = new Assigned(Bits.ZERO, Bits.X);
  private static final int MOST_COUNTED_BITS = 16;

  private final Body body;
  private final Cursor in;
  private final Template module;
  private final Bits bits;
  private final List<Edge> edges = new ArrayList<>();
  private final Set<Integer> listed = new HashSet<>();
  private final Set<Integer> read = new HashSet<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Set<Integer> blocking = new HashSet<>();
  private Map<Integer, Assigned> assigned = new LinkedHashMap<>();

  private Procedure(Body body) {
    this.body = body;
    in = body.in;
    module = body.module;
    bits = body.bits;
  }

  /** Reads from the keyword on. */
  static void read(Body body) {
    Procedure procedure = new Procedure(body);
    if (body.in.next().matches("always(_ff)?")) {
      procedure.events();
    }
    Statement statement = Statement.read(body);
    body.values.see(procedure::visible);
    if (procedure.edges.isEmpty()) {
      procedure.levelSensitive(statement);
    } else {
      procedure.clocked(statement);
    }
    body.values.see(net -> net);
  }

  private void events() {
    if (!in.accept("@")) {
      throw in.notGates("an always block with no events");
    }
    boolean bracket = in.accept("(");
    while (!in.accept("*")) {
      String edge = in.at("posedge") || in.at("negedge") ? in.next() : "";
      if (edge.isEmpty()) {
        Arrays.stream(body.values.value(body.parser.primary())).forEach(listed::add);
      } else {
        int net = bits.net(body.values.fitted(body.parser.primary(), 1)[0]);
        edges.add(new Edge(net, edge.equals("posedge") ? net : module.gate(Gate.NOT, net)));
      }
      if (!bracket || !(in.accept("or") || in.accept(","))) {
        break;
      }
    }
    if (bracket) {
      in.expect(")");
    }
    if (!edges.isEmpty() && !listed.isEmpty()) {
      throw in.notGates("a block on both edges and levels");
    }
  }

  private int visible(int net) {
    Assigned now = blocking.contains(net) ? assigned.getOrDefault(net, UNASSIGNED) : UNASSIGNED;
    read.add(net);
    return bits.mux(now.done, net, now.value);
  }

  private void levelSensitive(Statement statement) {
    run(statement);
    read.removeAll(assigned.keySet());
    if (!listed.isEmpty() && !listed.containsAll(read)) {
      throw module.error(
          "this block reads a net that its events leave out, so it simulates as no gates do");
    }
    assigned.forEach(
        (net, result) -> {
          if (result.done == Bits.ONE) {
            module.wire(net, bits.net(result.value));
            return;
          }
          int state = module.unnamedNet();
          module.store(
              new Flop(
                  name(net),
                  state,
                  state,
                  bits.net(result.value),
                  bits.net(result.done),
                  Flop.NONE,
                  List.of(),
                  true));
          module.wire(net, state);
        });
  }

  private String name(int net) {
    return requireNonNull(names.get(net));
  }

  /** Each edge but the clock's is a reset, which the leading chain of conditions tests. */
  private void clocked(Statement statement) {
    List<Edge> left = new ArrayList<>(edges);
    Statement resetting = resets(statement, left);
    List<Integer> resets =
        edges.stream().filter(edge -> !left.contains(edge)).map(Edge::active).toList();
    run(resetting);
    Map<Integer, Assigned> forced = assigned;
    assigned = new LinkedHashMap<>();
    run(statement);
    assigned.forEach(
        (net, result) -> {
          int state = module.unnamedNet();
          Assigned reset = forced.getOrDefault(net, UNASSIGNED);
          int held = bits.mux(reset.done, state, reset.value);
          int next = bits.net(bits.mux(result.done, net, result.value));
          int kept = held == state ? state : module.gate(Gate.BUF, bits.net(held));
          module.store(
              new Flop(name(net), state, kept, next, left.get(0).active, Flop.NONE, resets, false));
          if (kept == state) {
            module.wire(net, state);
          } else {
            module.drive(net, Gate.BUF, kept);
          }
        });
  }

  /** The branches for the resets alone. Their edges are taken off the list. */
  private Statement resets(Statement statement, List<Edge> left) {
    if (left.size() == 1) {
      return Statement.NOTHING;
    }
    if (statement instanceof Statement.Branch branch) {
      List<Edge> tested =
          left.stream().filter(edge -> isTrueAfter(edge, branch.condition())).toList();
      if (!tested.isEmpty() && tested.size() < left.size()) {
        left.removeAll(tested);
        return new Statement.Branch(
            branch.condition(), branch.then(), resets(branch.otherwise(), left));
      }
    }
    throw module.error("a block on several edges must start by testing each of its resets");
  }

  private boolean isTrueAfter(Edge edge, Expression condition) {
    int level = edge.net == edge.active ? Bits.ONE : Bits.ZERO;
    body.values.see(net -> net == edge.net ? level : net);
    boolean holds = body.values.truth(condition) == Bits.ONE;
    body.values.see(this::visible);
    return holds;
  }

  private void run(Statement statement) {
    if (statement instanceof Statement.Block block) {
      block.statements().forEach(this::run);
    } else if (statement instanceof Statement.Assignment assignment) {
      int[] targets = body.values.targets(assignment.target());
      int[] values = body.values.fitted(assignment.value(), targets.length);
      noteNames(assignment.target());
      for (int bit = 0; bit < targets.length; bit++) {
        assigned.put(targets[bit], new Assigned(Bits.ONE, values[bit]));
        if (assignment.blocking()) {
          blocking.add(targets[bit]);
        }
      }
    } else if (statement instanceof Statement.Branch branch) {
      choose(
          List.of(body.values.truth(branch.condition())),
          List.of(branch.then()),
          branch.otherwise());
    } else {
      select((Statement.Case) statement);
    }
  }

  private void noteNames(Expression target) {
    if (target instanceof Expression.Joined joined) {
      joined.items().forEach(this::noteNames);
      return;
    }
    Template.Signal signal =
        body.scope.signal(
            target instanceof Expression.Name name
                ? name.name()
                : ((Expression.Select) target).name());
    for (int net : body.values.targets(target)) {
      names.put(net, signal.bitName(net - signal.first()));
    }
  }

  private void select(Statement.Case choice) {
    Sizes.Size size = body.values.sizes.of(choice.subject());
    int own = size.width();
    for (Statement.Arm arm : choice.arms()) {
      size = size.with(body.values.sizes.of(arm.labels()));
    }
    int[] subject = body.values.value(choice.subject(), size.width(), size.signed());
    List<Integer> conditions = new ArrayList<>();
    BitSet covered = new BitSet();
    for (Statement.Arm arm : choice.arms()) {
      int any = Bits.ZERO;
      for (Expression label : arm.labels()) {
        int[] wanted = body.values.value(label, size.width(), size.signed());
        any = bits.or(any, matches(subject, wanted, choice.wild()));
        cover(wanted, own, choice.wild(), covered);
      }
      conditions.add(any);
    }
    if (own <= MOST_COUNTED_BITS && covered.cardinality() == 1 << own && !size.signed()) {
      // Some arm is always taken, so the variables need no latch.
      conditions.set(conditions.size() - 1, Bits.ONE);
    }
    choose(
        conditions,
        choice.arms().stream().map(Statement.Arm::statement).toList(),
        choice.otherwise());
  }

  private int matches(int[] subject, int[] label, Set<Integer> wild) {
    body.values.expand(label.length);
    return bits.and(
        IntStream.range(0, label.length)
            .filter(bit -> !wild.contains(label[bit]))
            .map(bit -> body.values.identical(subject[bit], label[bit]))
            .toArray());
  }

  /** Marks the values of a subject of so many bits that a label is sure to match. */
  private void cover(int[] label, int width, Set<Integer> wild, BitSet covered) {
    int ones = 0;
    int free = 0;
    for (int place = 0; place < label.length; place++) {
      int bit = label[label.length - 1 - place];
      if (width > MOST_COUNTED_BITS
          || !(wild.contains(bit) || bit == Bits.ZERO || (bit == Bits.ONE && place < width))) {
        return;
      }
      ones |= bit == Bits.ONE ? 1 << place : 0;
      free |= wild.contains(bit) && place < width ? 1 << place : 0;
    }
    body.values.expand(1 << Integer.bitCount(free));
    for (int rest = free; rest > 0; rest = (rest - 1) & free) {
      covered.set(ones | rest);
    }
    covered.set(ones);
  }

  /** Runs the statement of the first condition that holds. */
  private void choose(List<Integer> conditions, List<Statement> statements, Statement otherwise) {
    Map<Integer, Assigned> before = assigned;
    Map<Integer, Assigned> result = after(otherwise, before);
    for (int arm = conditions.size() - 1; arm >= 0; arm--) {
      int condition = conditions.get(arm);
      Map<Integer, Assigned> taken = after(statements.get(arm), before);
      for (int net : result.keySet()) {
        taken.putIfAbsent(net, UNASSIGNED);
      }
      Map<Integer, Assigned> passed = result;
      taken.replaceAll((net, one) -> merged(condition, passed.getOrDefault(net, UNASSIGNED), one));
      result = taken;
    }
    assigned = result;
  }

  private Map<Integer, Assigned> after(Statement statement, Map<Integer, Assigned> before) {
    body.values.expand(before.size());
    assigned = new LinkedHashMap<>(before);
    run(statement);
    return assigned;
  }

  private Assigned merged(int select, Assigned zero, Assigned one) {
    return new Assigned(
        bits.mux(select, zero.done, one.done),
        zero.done == Bits.ZERO
            ? one.value
            : one.done == Bits.ZERO ? zero.value : bits.mux(select, zero.value, one.value));
  }
}
