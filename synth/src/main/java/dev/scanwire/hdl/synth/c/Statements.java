package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.FlowBuilder.Label;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads statements into the flow. */
final class Statements {
  /** The arms of a switch, as they are found. */
  private static final class Arms {
    final Type.Bits type;
    final Map<Long, Label> cases = new LinkedHashMap<>();
    @Nullable Label otherwise;

    Arms(Type.Bits type) {
      this.type = type;
    }
  }

  /** One call of a function. */
  private static final class Frame {
    final Term result;
    final Label end = new Label();
    final Map<String, Label> labels = new HashMap<>();
    final List<Lexeme> gotos = new ArrayList<>();
    final Deque<Label> breaks = new ArrayDeque<>();
    final Deque<Label> continues = new ArrayDeque<>();
    final Deque<Arms> switches = new ArrayDeque<>();

    Frame(Term result) {
      this.result = result;
    }

    Label label(String name) {
      return labels.computeIfAbsent(name, unused -> new Label());
    }
  }

  private final Translation unit;
  private final Lexemes in;
  private final FlowBuilder flow;
  private final Deque<Frame> frames = new ArrayDeque<>();

  Statements(Translation unit) {
    this.unit = unit;
    in = unit.in;
    flow = unit.flow;
  }

  /** Reads a function's body, which returns into {@code result}. */
  void body(Term result) {
    Frame frame = new Frame(result);
    frames.push(frame);
    block();
    for (Lexeme target : frame.gotos) {
      if (!frame.label(target.text()).isPlaced()) {
        throw in.error(target.line(), "there is no label " + target.text());
      }
    }
    flow.place(frames.pop().end);
  }

  private void block() {
    in.expect("{");
    unit.within(
        unit.scope,
        () -> {
          while (!in.accept("}")) {
            statement();
          }
        });
  }

  private void inner() {
    in.descend(this::statement);
  }

  private void statement() {
    Frame frame = frames.element();
    int line = in.line();
    switch (in.peek().text()) {
      case "{" -> block();
      case ";" -> in.next();
      case "if" -> conditional(line);
      case "while" -> whileLoop(line);
      case "do" -> doLoop();
      case "for" -> unit.within(unit.scope, () -> forLoop(line));
      case "switch" -> choice(line, frame);
      case "case", "default" -> arm(frame);
      case "break", "continue", "goto", "return" -> jump(line, frame);
      default -> {
        if (in.peek().kind() == Lexeme.Kind.WORD && in.peek(1).is(":")) {
          label(frame);
        } else {
          simple();
        }
      }
    }
  }

  private void simple() {
    if (unit.declarations.starts(in.peek())) {
      unit.declarations.read();
    } else if (!in.accept(";")) {
      unit.expressions.discard();
      in.expect(";");
    }
  }

  private void label(Frame frame) {
    String name = in.word();
    if (frame.label(name).isPlaced()) {
      throw in.error("the label " + name + " is declared twice");
    }
    flow.place(frame.label(name));
    labelled();
  }

  private void labelled() {
    in.expect(":");
    if (!in.at("}")) {
      inner();
    }
  }

  private Term bracketed(String keyword) {
    in.expect(keyword, "(");
    Term value = unit.number(unit.expressions.expression());
    in.expect(")");
    return value;
  }

  private Term condition(String keyword) {
    return unit.terms.truth(bracketed(keyword));
  }

  private void conditional(int line) {
    Label end = new Label();
    for (int at = line; ; at = in.line()) {
      Label otherwise = new Label();
      flow.proceedIf(at, condition("if"), true, false, otherwise);
      inner();
      flow.jump(at, end);
      flow.place(otherwise);
      if (!in.accept("else")) {
        break;
      }
      if (!in.at("if")) {
        inner();
        break;
      }
    }
    flow.place(end);
  }

  /** Reads a loop's body, after which {@code continue} lands. */
  private void loopBody(Label end) {
    Frame frame = frames.element();
    frame.breaks.push(end);
    frame.continues.push(new Label());
    inner();
    frame.breaks.pop();
    flow.place(frame.continues.pop());
  }

  private void whileLoop(int line) {
    Label head = flow.place(new Label());
    Label end = new Label();
    flow.proceedIf(line, condition("while"), true, true, end);
    loopBody(end);
    flow.jump(line, head);
    flow.place(end);
  }

  private void doLoop() {
    in.expect("do");
    Label head = flow.place(new Label());
    Label end = new Label();
    loopBody(end);
    flow.proceedIf(in.line(), condition("while"), false, true, head);
    in.expect(";");
    flow.place(end);
  }

  /** The third clause is read after the body, where it runs. */
  private void forLoop(int line) {
    in.expect("for", "(");
    simple();
    Label head = flow.place(new Label());
    Label end = new Label();
    if (!in.at(";")) {
      flow.proceedIf(line, unit.truth(unit.expressions.expression()), true, true, end);
    }
    in.expect(";");
    int third = in.position();
    in.skipPast("(", ")");
    loopBody(end);
    int after = in.position();
    in.seek(third);
    if (!in.at(")")) {
      unit.expressions.discard();
    }
    in.expect(")");
    in.seek(after);
    flow.jump(line, head);
    flow.place(end);
  }

  private void choice(int line, Frame frame) {
    Term subject = bracketed("switch");
    Arms arms = new Arms(Types.promoted(subject.bits()));
    int decision = flow.reserve(line);
    frame.switches.push(arms);
    frame.breaks.push(new Label());
    inner();
    frame.switches.pop();
    Label end = flow.place(frame.breaks.pop());
    List<Label> labels = new ArrayList<>(arms.cases.values());
    labels.add(arms.otherwise == null ? end : arms.otherwise);
    flow.fill(
        decision,
        new Action.Case(
            unit.terms.convert(subject, arms.type),
            arms.cases.keySet().stream()
                .map(value -> List.of(new Action.Choice(value, value)))
                .toList()),
        labels);
  }

  private void arm(Frame frame) {
    Arms arms = frame.switches.peek();
    if (arms == null) {
      throw in.error(in.peek() + " is outside a switch");
    }
    Label here = flow.place(new Label());
    boolean isSecond;
    if (in.next().is("default")) {
      isSecond = arms.otherwise != null;
      arms.otherwise = here;
    } else {
      isSecond = arms.cases.put(arms.type.normalise(unit.expressions.constant()), here) != null;
    }
    if (isSecond) {
      throw in.error("the switch has this case twice");
    }
    labelled();
  }

  private void jump(int line, Frame frame) {
    Lexeme keyword = in.next();
    Label target =
        switch (keyword.text()) {
          case "break" -> frame.breaks.peek();
          case "continue" -> frame.continues.peek();
          case "goto" -> {
            frame.gotos.add(in.peek());
            yield frame.label(in.word());
          }
          default -> {
            if (!in.at(";")) {
              flow.assign(
                  line,
                  frame.result,
                  unit.converted(unit.expressions.expression(), frame.result.type()));
            }
            yield frame.end;
          }
        };
    if (target == null) {
      throw in.error(line, keyword + " is outside a loop");
    }
    in.expect(";");
    flow.jump(line, target);
  }
}
