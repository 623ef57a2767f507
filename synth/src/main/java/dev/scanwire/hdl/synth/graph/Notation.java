package dev.scanwire.hdl.synth.graph;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.List;
import java.util.stream.Collectors;

/** Terms and steps as text, in one form for all languages. */
final class Notation {
  private static final int MOST_MEMBERS = 8;

  private Notation() {}

  static boolean keepsValue(Term.Convert convert) {
    Type.Bits from = convert.operand().bits();
    return convert.type().width() > from.width() && (convert.type().signed() || !from.signed());
  }

  static long length(Term.Part slice) {
    return slice.type() instanceof Type.Array array ? array.length() : slice.bits().width();
  }

  static String of(Type.Bits type) {
    return (type.signed() ? "int" : "uint") + type.width();
  }

  static String of(Term term) {
    List<Term> operands = term.operands();
    if (term instanceof Term.Constant known) {
      return known.type().signed()
          ? String.valueOf(known.value())
          : Long.toUnsignedString(known.value());
    } else if (term instanceof Term.Read read) {
      return read.variable().name();
    } else if (term instanceof Term.Convert convert) {
      return keepsValue(convert) ? of(convert.operand()) : of(convert.type()) + list(operands);
    } else if (term instanceof Term.Operation operation) {
      return operands.size() == 2
          ? inner(operands.get(0)) + " " + operation.op().label() + " " + inner(operands.get(1))
          : operation.op().label() + list(operands);
    } else if (term instanceof Term.Field field) {
      return inner(field.base()) + "." + field.name();
    } else if (term instanceof Term.Part part) {
      return inner(part.base())
          + "["
          + of(part.at())
          + (part.slice() ? ", " + length(part) + " long" : "")
          + "]";
    }
    return (term instanceof Term.Call call ? call.routine().flow().name() : "") + list(operands);
  }

  private static String inner(Term term) {
    Term shown = term;
    while (shown instanceof Term.Convert convert && keepsValue(convert)) {
      shown = convert.operand();
    }
    return shown instanceof Term.Operation && shown.operands().size() == 2
        ? "(" + of(shown) + ")"
        : of(shown);
  }

  private static String list(List<Term> terms) {
    return terms.stream()
        .limit(MOST_MEMBERS)
        .map(Notation::of)
        .collect(Collectors.joining(", ", "(", terms.size() > MOST_MEMBERS ? ", ...)" : ")"));
  }

  /** Without the conversion that the target implies. */
  static Term assigned(Term value) {
    return value instanceof Term.Convert convert ? convert.operand() : value;
  }

  static String of(Action action) {
    if (action instanceof Action.Assign assign) {
      return of(assign.target())
          + (assign.writes().get(0).isSignal() ? " <= " : " := ")
          + assign.waveform().stream()
              .map(
                  event ->
                      of(assigned(event.value()))
                          + (event.delay().isEmpty() ? "" : " after " + event.delay()))
              .collect(Collectors.joining(", "));
    } else if (action instanceof Action.Branch branch) {
      return (branch.isLoop() ? "while " : "if ") + of(branch.condition());
    } else if (action instanceof Action.Case choice) {
      return "case " + of(choice.subject());
    } else if (action instanceof Action.Wait wait) {
      return "wait"
          + (wait.clock() != null
              ? " for a rise of " + wait.clock()
              : wait.sensitivity().isEmpty()
                  ? ""
                  : wait.sensitivity().stream()
                      .map(Variable::name)
                      .collect(Collectors.joining(", ", " on ", "")))
          + (wait.condition() == null ? "" : " until " + of(wait.condition()))
          + (wait.timeout().isEmpty() ? "" : " for " + wait.timeout());
    } else if (action instanceof Action.Receive receive) {
      return receive.into() + " := port_read(" + receive.port() + ")";
    }
    return action instanceof Action.Send send
        ? "port_write(" + send.port() + ", " + of(assigned(send.value())) + ")"
        : "nothing";
  }

  /** The test under which an edge is taken, as one word; empty for a step that decides nothing. */
  static String test(Step step, int edge) {
    if (step.action() instanceof Action.Case choice) {
      return edge == choice.arms().size()
          ? "Others"
          : choice.arms().get(edge).stream()
              .map(
                  one ->
                      one.low() == one.high()
                          ? String.valueOf(one.low())
                          : one.low() + ".." + one.high())
              .collect(Collectors.joining("|"));
    }
    return step.action() instanceof Action.Branch ? (edge == 0 ? "True" : "False") : "";
  }
}
