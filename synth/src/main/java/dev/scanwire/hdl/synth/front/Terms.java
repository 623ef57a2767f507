package dev.scanwire.hdl.synth.front;

import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Nets;
import dev.scanwire.hdl.synth.net.Token;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes terms, and replaces those of constants by their values. */
public final class Terms {
  private final Guards guards;
  private final Map<Variable, List<Net>> values = new HashMap<>();

  public Terms(String file) {
    guards = new Guards(new Nets(file));
  }

  public static Term.Constant integer(long value) {
    return new Term.Constant(Type.INT, value);
  }

  /** Whether it reads nothing but constants. */
  public static boolean isStatic(Term term) {
    boolean[] found = {false};
    term.forEachRead(variable -> found[0] |= variable.role() != Variable.Role.CONSTANT);
    return !found[0];
  }

  public Term fold(Term term) {
    if (!(term.type() instanceof Type.Bits bits)
        || term.operands().stream()
            .anyMatch(part -> part.type() instanceof Type.Bits && !(part instanceof Term.Constant))
        || !isStatic(term)) {
      return term;
    }
    Net value = new Evaluator(guards, this::valueOf, new Token()).scalar(term);
    return value.isConstant() ? new Term.Constant(bits, value.value()) : term;
  }

  private List<Net> valueOf(Variable variable) {
    return values.computeIfAbsent(variable, unknown -> Evaluator.initial(unknown, guards));
  }

  /** An operation whose result has the type of its first operand, or is one bit if it compares. */
  public Term apply(Op op, Term... operands) {
    Type.Bits type = op.compares() ? Type.BIT : operands[op == Op.SELECT ? 1 : 0].bits();
    if (op == Op.CONCATENATE) {
      type = new Type.Bits(type.width() + operands[1].bits().width(), false);
    }
    if (op == Op.SELECT && operands[0] instanceof Term.Constant known) {
      return operands[known.value() != 0 ? 1 : 2];
    }
    if ((op == Op.AND || op == Op.OR) && type.equals(Type.BIT)) {
      for (int side = 0; side < 2; side++) {
        if (operands[side] instanceof Term.Constant known) {
          return (known.value() != 0) == (op == Op.AND) ? operands[1 - side] : known;
        }
      }
    }
    return fold(new Term.Operation(op, type, List.of(operands)));
  }

  public Term convert(Term term, Type.Bits type) {
    if (term.type().equals(type)) {
      return term;
    }
    if (term instanceof Term.Convert wider
        && wider.operand().type().equals(type)
        && wider.type().width() >= type.width()) {
      return wider.operand();
    }
    return fold(new Term.Convert(type, term));
  }

  /** Whether a number is not zero, as one bit. */
  public Term truth(Term term) {
    Term plain =
        term instanceof Term.Convert wider && wider.operand().type().equals(Type.BIT)
            ? wider.operand()
            : term;
    return plain.type().equals(Type.BIT)
        ? plain
        : apply(Op.UNEQUAL, plain, new Term.Constant(plain.bits(), 0));
  }
}
