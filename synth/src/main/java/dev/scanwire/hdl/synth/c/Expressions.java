package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.c.Meaning.Operand;
import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.FlowBuilder.Label;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads expressions. Their side effects become steps, and what is left is a term. */
final class Expressions {
  /** From the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %")
          .map(level -> List.of(level.split(" ")))
          .toList();

  private static final Map<String, Op> NAMED =
      Map.of("|", Op.OR, "^", Op.XOR, "&", Op.AND, "%", Op.REMAINDER);
  private static final Pattern ASSIGNS = Pattern.compile("([-+*/%&|^]|<<|>>)?=");

  private final Translation unit;
  private final Lexemes in;
  private final Terms terms;
  private final FlowBuilder flow;

  /** Where expressions start whose values no one wants, so that they need no temporary. */
  private final BitSet discarded = new BitSet();

  Expressions(Translation unit) {
    this.unit = unit;
    in = unit.in;
    terms = unit.terms;
    flow = unit.flow;
  }

  long constant() {
    int mark = flow.mark();
    if (conditional().term() instanceof Term.Constant known && mark == flow.mark()) {
      return known.value();
    }
    throw in.error("a constant is needed here");
  }

  /** Reads an expression for its effects alone. */
  void discard() {
    do {
      discarded.set(in.position());
      assignment();
    } while (in.accept(","));
  }

  private boolean isDiscarded(int start) {
    return discarded.get(start) && in.at(";", ")", ",");
  }

  Operand expression() {
    Operand last = assignment();
    while (in.accept(",")) {
      last = Operand.value(assignment().term());
    }
    return last;
  }

  Operand assignment() {
    int start = in.position();
    Operand left = conditional();
    if (!ASSIGNS.matcher(in.peek().text()).matches()) {
      return left;
    }
    Lexeme mark = in.next();
    Term target = target(left, mark);
    Operand right = in.nested(this::assignment);
    String operator = mark.text().substring(0, mark.text().length() - 1);
    return store(
        target, operator.isEmpty() ? right : binary(operator, left, right), start, mark.line());
  }

  private Term target(Operand place, Lexeme mark) {
    if (!place.assignable()) {
      throw in.error(mark.line(), mark + " needs a variable that is not const");
    }
    Variable root = place.term().root().orElseThrow();
    if (root.isPort()) {
      root.makeOutput();
    }
    return place.term();
  }

  private Operand store(Term target, Operand value, int start, int line) {
    Term stored = unit.converted(value, target.type());
    stored = isDiscarded(start) ? stored : unit.keep(stored);
    flow.assign(line, target, stored);
    return Operand.value(stored);
  }

  private Operand conditional() {
    Operand condition = binary(0);
    if (!in.accept("?")) {
      return condition;
    }
    Term test = unit.truth(condition);
    int line = in.line();
    int decision = flow.reserve(line);
    Label yes = flow.place(new Label());
    Operand first = in.nested(this::expression);
    int firstEnd = flow.reserve(line);
    in.expect(":");
    Label no = flow.place(new Label());
    Operand second = in.nested(this::conditional);
    Type type =
        first.type() instanceof Type.Bits a && second.type() instanceof Type.Bits b
            ? Types.common(a, b)
            : first.type();
    Term ifYes = unit.converted(first, type);
    Term ifNo = unit.converted(second, type);
    if (flow.mark() == decision + 2 && type instanceof Type.Bits) {
      flow.rollBack(decision);
      return Operand.value(terms.apply(Op.SELECT, test, ifYes, ifNo));
    }
    Term result = unit.temporary(type);
    flow.assign(line, result, ifNo);
    flow.fill(decision, new Action.Branch(test, false), List.of(yes, no));
    flow.fill(firstEnd, new Action.Assign(result, ifYes), List.of(flow.place(new Label())));
    return Operand.value(result);
  }

  private Operand binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Operand left = binary(level + 1);
    while (LEVELS.get(level).contains(in.peek().text())) {
      String operator = in.next().text();
      left =
          level < 2
              ? shortCircuit(operator.equals("&&"), left, level)
              : binary(operator, left, binary(level + 1));
    }
    return left;
  }

  /** A right side with no effects is plain logic. */
  private Operand shortCircuit(boolean isAnd, Operand left, int level) {
    Term first = unit.truth(left);
    int line = in.line();
    int decision = flow.reserve(line);
    Label right = flow.place(new Label());
    Term second = unit.truth(binary(level + 1));
    if (flow.mark() == decision + 1) {
      flow.rollBack(decision);
      return Operand.value(terms.apply(isAnd ? Op.AND : Op.OR, first, second));
    }
    Term result = unit.temporary(Type.BIT);
    Label end = new Label();
    flow.assign(line, result, second);
    flow.jump(line, end);
    Label settled = flow.place(new Label());
    flow.assign(line, result, new Term.Constant(Type.BIT, isAnd ? 0 : 1));
    flow.place(end);
    flow.fill(
        decision,
        new Action.Branch(first, false),
        isAnd ? List.of(right, settled) : List.of(settled, right));
    return Operand.value(result);
  }

  private Operand binary(String operator, Operand left, Operand right) {
    Op op = NAMED.containsKey(operator) ? NAMED.get(operator) : Op.labelled(operator).orElseThrow();
    Term a = unit.number(left);
    Term b = unit.number(right);
    if (op == Op.SHIFT_LEFT || op == Op.SHIFT_RIGHT) {
      return Operand.value(terms.apply(op, promoted(left), b));
    }
    if ((op == Op.DIVIDE || op == Op.REMAINDER)
        && b instanceof Term.Constant known
        && known.value() == 0) {
      throw in.error("this divides by zero");
    }
    Type.Bits type = Types.common(a.bits(), b.bits());
    return Operand.value(terms.apply(op, terms.convert(a, type), terms.convert(b, type)));
  }

  private Term promoted(Operand operand) {
    Term number = unit.number(operand);
    return terms.convert(number, Types.promoted(number.bits()));
  }

  private boolean atType() {
    return in.at("(") && unit.declarations.starts(in.peek(1));
  }

  private Type bracketedType() {
    in.expect("(");
    Type type = unit.declarations.typeName();
    in.expect(")");
    return type;
  }

  private Operand unary() {
    int start = in.position();
    if (atType()) {
      Type type = bracketedType();
      Operand operand = in.nested(this::unary);
      return type.equals(Types.VOID)
          ? Operand.NOTHING
          : Operand.value(unit.converted(operand, type));
    }
    if (in.at("*", "&")) {
      throw unit.noPointers();
    }
    if (in.accept("sizeof")) {
      return size();
    }
    if (!in.at("++", "--", "-", "+", "~", "!")) {
      return postfix();
    }
    Lexeme mark = in.next();
    Operand operand = in.nested(this::unary);
    return switch (mark.text()) {
      case "+" -> Operand.value(promoted(operand));
      case "-" -> Operand.value(terms.apply(Op.NEGATE, promoted(operand)));
      case "~" -> Operand.value(terms.apply(Op.NOT, promoted(operand)));
      case "!" -> Operand.value(terms.apply(Op.NOT, unit.truth(operand)));
      default -> store(target(operand, mark), stepped(operand, mark), start, mark.line());
    };
  }

  private Operand stepped(Operand operand, Lexeme mark) {
    return binary(mark.text().substring(1), operand, Operand.value(Terms.integer(1)));
  }

  /**
   * The term of a comparison has one bit where C says int, so only types and variables have a size.
   */
  private Operand size() {
    int mark = flow.mark();
    Type type;
    if (atType()) {
      type = bracketedType();
    } else {
      Term term = in.nested(this::unary).term();
      type = term.type().equals(Type.BIT) && term.root().isEmpty() ? Types.VOID : term.type();
    }
    Long bytes = Types.bytes(type);
    if (bytes == null || mark != flow.mark()) {
      throw in.error("sizeof takes an integer or an array of integers, as a type or a variable");
    }
    return Operand.value(new Term.Constant(Types.SIZE, bytes));
  }

  private Operand postfix() {
    int start = in.position();
    Operand operand = primary();
    while (in.at("[", ".", "++", "--", "->")) {
      Lexeme mark = in.next();
      switch (mark.text()) {
        case "[" -> operand = element(operand);
        case "." -> operand = field(operand);
        case "->" -> throw unit.noPointers();
        default -> {
          Term target = target(operand, mark);
          if (!isDiscarded(start)) {
            target = Places.pinned(target, unit::keep);
            operand = Operand.value(unit.keep(target));
          }
          flow.assign(mark.line(), target, unit.converted(stepped(operand, mark), target.type()));
        }
      }
    }
    return operand;
  }

  private Operand element(Operand base) {
    if (!(base.type() instanceof Type.Array array)) {
      throw in.error("only an array can be indexed");
    }
    Term index = unit.number(in.nested(this::expression));
    if (index instanceof Term.Constant known
        && (known.value() < 0 || known.value() >= array.length())) {
      throw in.error("the index " + known.value() + " is outside 0 to " + (array.length() - 1));
    }
    in.expect("]");
    return new Operand(
        terms.fold(new Term.Part(array.element(), base.term(), index, 0, false, false)),
        base.assignable());
  }

  private Operand field(Operand base) {
    String name = in.word();
    if (base.type() instanceof Type.Struct struct && struct.names().contains(name)) {
      return new Operand(
          terms.fold(new Term.Field(base.term(), struct.names().indexOf(name))), base.assignable());
    }
    throw in.error("there is no field " + name + " here");
  }

  private Operand primary() {
    Lexeme first = in.peek();
    if (first.kind() == Lexeme.Kind.NUMBER || first.kind() == Lexeme.Kind.QUOTED) {
      return Operand.value(Types.literal(in));
    }
    if (in.accept("(")) {
      Operand inner = in.nested(this::expression);
      in.expect(")");
      return inner;
    }
    if (first.kind() != Lexeme.Kind.WORD) {
      throw in.expected("an expression");
    }
    in.next();
    if (in.accept("(")) {
      return in.nested(() -> unit.calls.call(first));
    }
    if (unit.scope.find(first.text()) instanceof Operand operand) {
      operand
          .term()
          .root()
          .filter(Variable::isPort)
          .ifPresent(port -> unit.calls.use(port, Calls.Use.PLAIN));
      return operand;
    }
    throw in.error(first.line(), first.text() + " is not declared as a variable");
  }
}
