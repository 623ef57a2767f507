package dev.scanwire.cosim.netlist.verilog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A procedural statement. */
sealed interface Statement {
  Statement NOTHING = new Block(List.of());

  /** Statements in order. */
  record Block(List<Statement> statements) implements Statement {}

  /** {@code =} if it is blocking, and otherwise {@code <=}. */
  record Assignment(Expression target, Expression value, boolean blocking) implements Statement {}

  /** An {@code if}. */
  record Branch(Expression condition, Statement then, Statement otherwise) implements Statement {}

  /**
   * A {@code case}.
   *
   * @param wild the levels of a label that match anything: none, z, or x and z
   */
  record Case(Expression subject, List<Arm> arms, Statement otherwise, Set<Integer> wild)
      implements Statement {}

  /** One item of a {@link Case}. */
  record Arm(List<Expression> labels, Statement statement) {}

  static Statement read(Body body) {
    return body.in.nested(() -> readOne(body));
  }

  private static Statement readOne(Body body) {
    Cursor in = body.in;
    in.skipDelay();
    if (in.accept(";")) {
      return NOTHING;
    }
    if (in.peek().startsWith("$")) {
      in.skipPast(";");
      return NOTHING;
    }
    if (in.accept("begin")) {
      if (in.accept(":")) {
        in.name();
      }
      List<Statement> statements = new ArrayList<>();
      while (!in.accept("end")) {
        statements.add(read(body));
      }
      return statements.size() == 1 ? statements.get(0) : new Block(statements);
    }
    if (in.accept("if")) {
      return new Branch(body.bracketed(), read(body), in.accept("else") ? read(body) : NOTHING);
    }
    if (in.peek().matches("case[zx]?")) {
      return readCase(body);
    }
    if (in.peek()
        .matches(
            "for|forever|while|repeat|wait|fork|disable|(de)?assign|force|release|reg|integer|@")) {
      throw in.notGates("\"" + in.peek() + "\" in a procedure");
    }
    Expression target = body.parser.primary();
    boolean blocking = in.accept("=");
    if (!blocking) {
      in.expect("<=");
    }
    in.skipDelay();
    Expression value = body.parser.expression();
    in.expect(";");
    return new Assignment(target, value, blocking);
  }

  private static Statement readCase(Body body) {
    Cursor in = body.in;
    Set<Integer> wild =
        switch (in.next()) {
          case "casez" -> Set.of(Bits.Z);
          case "casex" -> Set.of(Bits.Z, Bits.X);
          default -> Set.of();
        };
    Expression subject = body.bracketed();
    List<Arm> arms = new ArrayList<>();
    Statement otherwise = NOTHING;
    while (!in.accept("endcase")) {
      if (in.accept("default")) {
        in.accept(":");
        otherwise = read(body);
        continue;
      }
      List<Expression> labels = new ArrayList<>();
      do {
        labels.add(body.parser.expression());
      } while (in.accept(","));
      in.expect(":");
      arms.add(new Arm(labels, read(body)));
    }
    return new Case(subject, arms, otherwise, wild);
  }
}
