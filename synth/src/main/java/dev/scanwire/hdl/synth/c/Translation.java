package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.c.Meaning.Operand;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.List;

/** What the parts of the front end share while they read one file. */
final class Translation {
  final Lexemes in;
  final Terms terms;
  final FlowBuilder flow;
  final Scope<Meaning> globals;
  final List<Variable> ports = new ArrayList<>();
  final Expressions expressions;
  final Declarations declarations;
  final Statements statements;
  final Calls calls;
  Scope<Meaning> scope;

  Translation(Lexemes in) {
    this.in = in;
    terms = new Terms(in.file());
    flow = new FlowBuilder(in.file());
    Scope<Meaning> standard = new Scope<>(null);
    Types.declareStandard(standard);
    globals = new Scope<>(standard);
    scope = globals;
    expressions = new Expressions(this);
    declarations = new Declarations(this);
    statements = new Statements(this);
    calls = new Calls(this);
  }

  void declare(String name, int line, Meaning meaning) {
    if (scope.put(name, meaning) != null) {
      throw in.error(line, name + " is declared twice");
    }
  }

  /** Reads something in a new scope within that one. */
  void within(Scope<Meaning> outer, Runnable reader) {
    Scope<Meaning> before = scope;
    scope = new Scope<>(outer);
    in.descend(reader);
    scope = before;
  }

  Term temporary(Type type) {
    return new Term.Read(Variable.internal("t", type, in.line()));
  }

  /** The value that a term has now, whatever is written later. */
  Term keep(Term term) {
    if (term instanceof Term.Constant) {
      return term;
    }
    Term copy = temporary(term.type());
    flow.assign(in.line(), copy, term);
    return copy;
  }

  Term number(Operand operand) {
    if (!(operand.type() instanceof Type.Bits)) {
      throw in.error("a number is needed here, but this is " + describe(operand.type()));
    }
    return operand.term();
  }

  Term truth(Operand operand) {
    return terms.truth(number(operand));
  }

  /** Converts as an assignment does. */
  Term converted(Operand operand, Type type) {
    if (type instanceof Type.Bits bits) {
      return bits.equals(Type.BIT) ? truth(operand) : terms.convert(number(operand), bits);
    }
    if (!type.equals(operand.type()) || type instanceof Type.Array) {
      throw in.error(
          describe(operand.type()) + " cannot be assigned to " + describe(type) + " like this");
    }
    return operand.term();
  }

  private static String describe(Type type) {
    if (type instanceof Type.Struct) {
      return type.equals(Types.VOID) ? "void" : "a struct";
    }
    return type instanceof Type.Array ? "an array" : "a number";
  }

  InputException noPointers() {
    return in.error(
        "there are no pointers in hardware; use an array and an index, or a global variable");
  }
}
