package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses sequential statements, and the assignments that an architecture may hold too. */
final class StatementParser {
  private final Lexemes in;
  private final ExpressionParser expressions;

  StatementParser(Lexemes in) {
    this.in = in;
    expressions = new ExpressionParser(in);
  }

  /** Up to the word that ends a sequence. */
  List<Sequential> sequence() {
    List<Sequential> all = new ArrayList<>();
    while (!in.at("end", "elsif", "else", "when")) {
      String label = label();
      if (in.accept("null")) {
        in.expect(";");
      } else {
        all.add(in.nested(() -> statement(label)));
      }
    }
    return all;
  }

  /** Empty if there is none. */
  String label() {
    if (!in.peek(1).is(":")) {
      return "";
    }
    String label = in.word();
    in.next();
    return label;
  }

  /** Reads {@code end}, the keyword and a label, if there is one. */
  void end(String keyword) {
    in.expect("end", keyword);
    if (!in.at(";")) {
      in.word();
    }
    in.expect(";");
  }

  Sequential statement(String label) {
    int line = in.line();
    if (in.at("if")) {
      return conditional(line);
    }
    if (in.accept("case")) {
      return choice(line);
    }
    if (in.at("for", "while", "loop")) {
      return loop(line, label);
    }
    Sequential statement = simple(line);
    in.expect(";");
    return statement;
  }

  private @Nullable Node after(String keyword) {
    return in.accept(keyword) ? expressions.expression() : null;
  }

  private Sequential simple(int line) {
    if (in.at("exit", "next")) {
      return new Sequential.Jump(
          line, in.next().is("exit"), in.at("when", ";") ? "" : in.word(), after("when"));
    }
    if (in.accept("return")) {
      return new Sequential.Return(line, in.at(";") ? null : expressions.expression());
    }
    if (in.accept("wait")) {
      return new Sequential.Wait(
          line,
          in.accept("on") ? names() : List.of(),
          after("until"),
          in.accept("for") ? expressions.time() : "");
    }
    if (in.at("assert", "report")) {
      while (!in.at(";")) {
        in.next();
      }
      return new Sequential.Remark(line);
    }
    if (in.accept("with")) {
      return selected(line);
    }
    Node target = target();
    if (in.at(";")) {
      return new Sequential.Call(line, target);
    }
    boolean toSignal = assigns();
    List<Sequential.Arm> arms = new ArrayList<>();
    Node condition;
    do {
      int at = in.line();
      List<Sequential> body = waveform(arms.isEmpty() ? line : at, target, toSignal);
      condition = after("when");
      arms.add(new Sequential.Arm(at, condition, body));
    } while (condition != null && in.accept("else"));
    return new Sequential.If(line, arms);
  }

  List<Node> names() {
    List<Node> names = new ArrayList<>();
    do {
      names.add(expressions.name());
    } while (in.accept(","));
    return names;
  }

  private Node target() {
    if (!in.at("(") && in.peek().kind() != Lexeme.Kind.WORD) {
      throw in.expected("a statement");
    }
    return in.at("(") ? expressions.bracketed() : expressions.name();
  }

  /** Whether the assignment is to a signal. */
  private boolean assigns() {
    if (!in.at("<=", ":=")) {
      throw in.expected("\"<=\" or \":=\"");
    }
    boolean toSignal = in.next().is("<=");
    if (in.at("transport", "inertial")) {
      in.next();
    }
    return toSignal;
  }

  private List<Sequential> waveform(int line, Node target, boolean toSignal) {
    if (in.accept("unaffected")) {
      return List.of();
    }
    List<Sequential.Wave> waves = new ArrayList<>();
    while (true) {
      waves.add(
          new Sequential.Wave(
              expressions.expression(), toSignal && in.accept("after") ? expressions.time() : ""));
      if (!toSignal || !in.accept(",")) {
        return List.of(new Sequential.Assign(line, target, toSignal, waves));
      }
    }
  }

  private Sequential selected(int line) {
    Node subject = expressions.expression();
    in.expect("select");
    Node target = target();
    boolean toSignal = assigns();
    List<Sequential.Alternative> alternatives = new ArrayList<>();
    do {
      List<Sequential> body = waveform(in.line(), target, toSignal);
      in.expect("when");
      alternatives.add(new Sequential.Alternative(expressions.choices(), body));
    } while (in.accept(","));
    return new Sequential.Case(line, subject, alternatives);
  }

  private Sequential conditional(int line) {
    List<Sequential.Arm> arms = new ArrayList<>();
    do {
      int at = in.next().line();
      Node condition = expressions.expression();
      in.expect("then");
      arms.add(new Sequential.Arm(at, condition, sequence()));
    } while (in.at("elsif"));
    if (in.at("else")) {
      arms.add(new Sequential.Arm(in.next().line(), null, sequence()));
    }
    end("if");
    return new Sequential.If(line, arms);
  }

  private Sequential choice(int line) {
    Node subject = expressions.expression();
    in.expect("is");
    List<Sequential.Alternative> alternatives = new ArrayList<>();
    do {
      in.expect("when");
      List<Node> choices = expressions.choices();
      in.expect("=>");
      alternatives.add(new Sequential.Alternative(choices, sequence()));
    } while (in.at("when"));
    end("case");
    return new Sequential.Case(line, subject, alternatives);
  }

  private Sequential loop(int line, String label) {
    String variable = null;
    Node scheme;
    if (in.accept("for")) {
      variable = in.word();
      in.expect("in");
      scheme = expressions.range();
    } else {
      scheme = after("while");
    }
    in.expect("loop");
    List<Sequential> body = sequence();
    end("loop");
    return new Sequential.Loop(line, label, variable, scheme, body);
  }
}
