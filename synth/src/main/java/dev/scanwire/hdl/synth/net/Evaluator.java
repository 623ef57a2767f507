package dev.scanwire.hdl.synth.net;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Liveness;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Routine;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Turns terms into nets, on the paths of one token. */
public final class Evaluator {
  /** The most scalars in a variable that is built, or in a constant. */
  public static final int MOST_LEAVES = 65_536;

  private final Guards guards;
  private final Nets nets;
  private final Surroundings outside;
  private final Token token;
  private final Arithmetic arithmetic;

  public Evaluator(Guards guards, Surroundings outside, Token token) {
    this.guards = guards;
    this.nets = guards.nets();
    this.outside = outside;
    this.token = token;
    arithmetic = new Arithmetic(nets, operation -> outside.operate(operation, token.guard()));
  }

  /** A variable's value before anything has run. */
  public static List<Net> initial(Variable variable, Guards guards) {
    return variable
        .initial()
        .map(
            term ->
                new Evaluator(
                        guards,
                        other ->
                            other.role() == Variable.Role.CONSTANT
                                ? initial(other, guards)
                                : leaves(
                                    other.type(),
                                    guards.nets(),
                                    (name, bits) -> guards.nets().source(bits.width())),
                        new Token())
                    .value(term))
        .orElseGet(() -> filled(variable.type(), guards.nets(), 0));
  }

  /** Each leaf as the low bits of a number. */
  public static List<Net> filled(Type type, Nets nets, long number) {
    return leaves(type, nets, (suffix, bits) -> nets.constant(number, bits.width()));
  }

  /** A net for each leaf, made from its suffix and type. */
  public static List<Net> leaves(Type type, Nets nets, BiFunction<String, Type.Bits, Net> maker) {
    requireSmall(type, nets);
    List<Net> leaves = new ArrayList<>();
    type.forEachLeaf("", (suffix, bits) -> leaves.add(maker.apply(suffix, bits)));
    return leaves;
  }

  private static void requireSmall(Type type, Nets nets) {
    if (type.leaves() > MOST_LEAVES) {
      throw nets.tooLarge();
    }
  }

  public Net scalar(Term term) {
    return value(term).get(0);
  }

  public List<Net> value(Term term) {
    if (term instanceof Term.Constant t) {
      return List.of(nets.constant(t.value(), t.type().width()));
    } else if (term instanceof Term.Read t) {
      Variable variable = t.variable();
      List<Net> written = variable.isSignal() ? null : token.written().get(variable);
      return written != null ? written : outside.current(variable);
    } else if (term instanceof Term.Convert t) {
      return List.of(
          nets.resize(scalar(t.operand()), t.type().width(), t.operand().bits().signed()));
    } else if (term instanceof Term.Operation t) {
      return List.of(operation(t));
    } else if (term instanceof Term.Call t) {
      return call(t);
    } else if (term instanceof Term.Aggregate t) {
      requireSmall(t.type(), nets);
      return packed(t.type(), t.operands().stream().flatMap(part -> value(part).stream()).toList());
    }
    return partOf(term, value(term.operands().get(0)));
  }

  private Net operation(Term.Operation t) {
    if (t.operands().get(0).type() instanceof Type.Bits first) {
      return arithmetic.apply(
          t.op(), first.signed(), t.operands().stream().map(this::scalar).toList());
    }
    List<Net> left = value(t.operands().get(0));
    List<Net> right = value(t.operands().get(1));
    Net same =
        IntStream.range(0, left.size())
            .mapToObj(leaf -> nets.binary(Operator.EQUAL, left.get(leaf), right.get(leaf)))
            .reduce(nets::and)
            .orElseThrow();
    return t.op() == Op.EQUAL ? same : nets.not(same);
  }

  private List<Net> call(Term.Call call) {
    Routine routine = call.routine();
    Token inner = token.copy();
    for (int i = 0; i < call.operands().size(); i++) {
      inner.write(routine.parameters().get(i), value(call.operands().get(i)));
    }
    inner.write(routine.result(), filled(routine.result().type(), nets, 0));
    List<Variable> results = List.of(routine.result());
    Token end =
        new Walk(routine.flow(), new Liveness(routine.flow(), results), guards, outside)
            .toTheEnd(inner);
    return end.latest(routine.result(), outside);
  }

  /** A short slice of a long vector is one scalar, where the vector has one for each bit. */
  private List<Net> packed(Type type, List<Net> leaves) {
    return type instanceof Type.Bits
        ? List.of(leaves.stream().reduce(nets::concat).orElseThrow())
        : leaves;
  }

  private List<Net> unpacked(List<Net> leaves, int count) {
    return leaves.size() == count
        ? leaves
        : IntStream.range(0, count)
            .mapToObj(i -> nets.slice(leaves.get(0), count - 1 - i, 1))
            .toList();
  }

  private Net position(Term.Part part, int length) {
    int width = Expr.bitsFor(length - 1);
    Net at = nets.resize(scalar(part.at()), width, part.at().bits().signed());
    Net origin = nets.constant(part.origin(), width);
    return part.reversed()
        ? nets.binary(Operator.SUBTRACT, origin, at)
        : nets.binary(Operator.SUBTRACT, at, origin);
  }

  private static int leavesTaken(Term.Part part) {
    return part.slice() && part.type() instanceof Type.Bits bits
        ? bits.width()
        : (int) part.type().leaves();
  }

  private List<Net> partOf(Term term, List<Net> base) {
    if (term instanceof Term.Field field) {
      int from = (int) ((Type.Struct) field.base().type()).leavesBefore(field.field());
      return base.subList(from, from + (int) field.type().leaves());
    }
    Term.Part part = (Term.Part) term;
    if (!(part.base().type() instanceof Type.Array array)) {
      Net whole = base.get(0);
      return List.of(
          nets.slice(
              nets.binary(Operator.SHIFT_RIGHT, whole, position(part, whole.width())),
              0,
              part.bits().width()));
    }
    Net position = position(part, array.length());
    int stride = (int) array.element().leaves();
    int count = leavesTaken(part);
    int places = (base.size() - count) / stride + 1;
    if (position.isConstant()) {
      int from = (int) Math.min(position.value(), places - 1) * stride;
      return packed(part.type(), base.subList(from, from + count));
    }
    return packed(
        part.type(),
        IntStream.range(0, count)
            .mapToObj(
                leaf ->
                    nets.pick(
                        position,
                        IntStream.range(0, places)
                            .mapToObj(place -> base.get(place * stride + leaf))
                            .toList()))
            .toList());
  }

  public void assign(Term target, List<Net> value) {
    if (target instanceof Term.Read whole) {
      token.write(whole.variable(), value);
    } else if (target instanceof Term.Aggregate members) {
      List<Net> leaves =
          unpacked(
              value,
              (int) members.operands().stream().mapToLong(member -> member.type().leaves()).sum());
      int from = 0;
      for (Term member : members.operands()) {
        int to = from + (int) member.type().leaves();
        assign(member, leaves.subList(from, to));
        from = to;
      }
    } else {
      Term base = target.operands().get(0);
      assign(base, replaced(target, latest(base), value));
    }
  }

  private List<Net> latest(Term target) {
    return target instanceof Term.Read whole
        ? token.latest(whole.variable(), outside)
        : partOf(target, latest(target.operands().get(0)));
  }

  private List<Net> replaced(Term target, List<Net> base, List<Net> value) {
    List<Net> result = new ArrayList<>(base);
    if (target instanceof Term.Field field) {
      int from = (int) ((Type.Struct) field.base().type()).leavesBefore(field.field());
      Collections.copy(result.subList(from, from + value.size()), value);
      return result;
    }
    Term.Part part = (Term.Part) target;
    if (!(part.base().type() instanceof Type.Array array)) {
      return List.of(withBits(base.get(0), position(part, base.get(0).width()), value.get(0)));
    }
    Net position = position(part, array.length());
    int stride = (int) array.element().leaves();
    List<Net> leaves = unpacked(value, leavesTaken(part));
    for (int from = 0; from + leaves.size() <= base.size(); from += stride) {
      Net here = nets.equal(position, from / stride);
      for (int leaf = 0; leaf < leaves.size() && !here.is(0); leaf++) {
        result.set(from + leaf, nets.mux(here, leaves.get(leaf), result.get(from + leaf)));
      }
    }
    return result;
  }

  private Net withBits(Net whole, Net position, Net bits) {
    int width = whole.width();
    if (position.isConstant() && position.value() + bits.width() <= width) {
      int low = (int) position.value();
      int high = low + bits.width();
      Net lower = low == 0 ? bits : nets.concat(bits, nets.slice(whole, 0, low));
      return high == width ? lower : nets.concat(nets.slice(whole, high, width - high), lower);
    }
    Net mask =
        nets.binary(Operator.SHIFT_LEFT, nets.constant(Expr.mask(bits.width()), width), position);
    return nets.or(
        nets.and(whole, nets.not(mask)),
        nets.binary(Operator.SHIFT_LEFT, nets.resize(bits, width), position));
  }

  /** Whether the subject of a case is among some choices. */
  Net isAmong(Net subject, boolean signed, List<Action.Choice> choices) {
    Arithmetic free = new Arithmetic(nets, operation -> operation);
    Net any = nets.constant(0, 1);
    for (Action.Choice choice : choices) {
      Net low = nets.constant(choice.low(), subject.width());
      Net high = nets.constant(choice.high(), subject.width());
      any =
          nets.or(
              any,
              low.equals(high)
                  ? nets.equal(subject, low.value())
                  : nets.and(
                      free.apply(Op.AT_LEAST, signed, List.of(subject, low)),
                      free.apply(Op.AT_MOST, signed, List.of(subject, high))));
    }
    return any;
  }
}
