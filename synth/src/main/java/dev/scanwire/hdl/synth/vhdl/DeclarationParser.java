package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses declarative parts and interface lists. */
final class DeclarationParser {
  private static final Set<String> PACKAGES = Set.of("std_logic_1164", "numeric_std", "standard");

  private final Lexemes in;
  private final ExpressionParser expressions;

  DeclarationParser(Lexemes in) {
    this.in = in;
    expressions = new ExpressionParser(in);
  }

  /** Up to the first word that starts no declaration. */
  List<Declaration> part() {
    List<Declaration> all = new ArrayList<>();
    while (true) {
      int line = in.line();
      switch (in.peek().text()) {
        case "constant", "variable", "signal" -> all.addAll(data());
        case "type" -> all.add(type(line));
        case "subtype" -> {
          in.next();
          String name = in.word();
          in.expect("is");
          all.add(new Declaration.Named(line, name, expressions.range()));
        }
        case "alias" -> all.add(alias(line));
        case "function", "procedure", "pure", "impure" ->
            all.add(in.nested(() -> subprogram(line)));
        case "use" -> use();
        case "attribute" -> skipClause();
        case "component" -> all.add(component(line));
        case "shared" -> throw outside("a shared variable");
        case "file" -> throw outside("a file");
        default -> {
          return all;
        }
      }
      in.expect(";");
    }
  }

  private InputException outside(String what) {
    return in.error(what + " is outside the VHDL that Scanwire synthesises");
  }

  /** Up to the semicolon. */
  void skipClause() {
    while (!in.at(";")) {
      in.next();
    }
  }

  void use() {
    do {
      in.next();
      if (!in.at("work") && !PACKAGES.contains(in.peek(2).text())) {
        throw in.error(
            "the package "
                + in.peek(2)
                + " is not known; use std_logic_1164, numeric_std and packages in this file");
      }
      expressions.name();
    } while (in.at(","));
  }

  /** Reads {@code end}, and what may stand before its semicolon. */
  void end() {
    in.expect("end");
    for (int i = 0; i < 3 && in.peek().kind() == Lexeme.Kind.WORD; i++) {
      in.next();
    }
  }

  private Declaration component(int line) {
    in.next();
    String name = in.word();
    in.accept("is");
    Declaration component =
        new Declaration.Component(line, name, clause("generic"), clause("port"));
    end();
    return component;
  }

  List<Declaration.Data> clause(String keyword) {
    if (!in.accept(keyword)) {
      return List.of();
    }
    List<Declaration.Data> all = interfaces();
    in.expect(";");
    return all;
  }

  private List<Declaration.Data> interfaces() {
    in.expect("(");
    List<Declaration.Data> all = new ArrayList<>();
    do {
      all.addAll(data());
    } while (in.accept(";"));
    in.expect(")");
    return all;
  }

  private List<Declaration.Data> data() {
    String kind = in.at("constant", "variable", "signal") ? in.word() : "";
    int line = in.line();
    List<String> names = new ArrayList<>();
    do {
      names.add(in.word());
    } while (in.accept(","));
    in.expect(":");
    String mode = in.at("in", "out", "inout", "buffer") ? in.word() : "in";
    Node subtype = expressions.range();
    Node value = in.accept(":=") ? expressions.expression() : null;
    return names.stream()
        .map(name -> new Declaration.Data(line, name, kind, mode, subtype, value))
        .toList();
  }

  private Declaration type(int line) {
    in.next();
    String name = in.word();
    in.expect("is");
    if (in.at("(")) {
      List<Node> literals = expressions.elements();
      if (literals.stream()
          .anyMatch(node -> node.kind() != Node.Kind.NAME && node.kind() != Node.Kind.CHARACTER)) {
        throw in.error(line, "an enumeration holds only names and characters");
      }
      return new Declaration.Enumeration(line, name, literals.stream().map(Node::text).toList());
    }
    if (in.accept("range")) {
      return new Declaration.Named(line, name, expressions.range());
    }
    if (in.accept("array")) {
      List<Node> indexes = expressions.elements();
      in.expect("of");
      return new Declaration.ArrayType(line, name, indexes, expressions.range());
    }
    if (!in.accept("record")) {
      throw outside("a type that starts with " + in.peek());
    }
    List<Declaration.Data> fields = new ArrayList<>();
    do {
      fields.addAll(data());
      in.expect(";");
    } while (!in.at("end"));
    end();
    return new Declaration.RecordType(line, name, fields);
  }

  private Declaration alias(int line) {
    in.next();
    String name = in.word();
    Node subtype = in.accept(":") ? expressions.range() : null;
    in.expect("is");
    return new Declaration.Alias(line, name, subtype, expressions.name());
  }

  private Declaration subprogram(int line) {
    if (in.at("pure", "impure")) {
      in.next();
    }
    boolean isFunction = in.next().is("function");
    if (in.peek().kind() == Lexeme.Kind.QUOTED) {
      throw outside("an overloaded operator");
    }
    String name = in.word();
    List<Declaration.Data> parameters = in.at("(") ? interfaces() : List.of();
    Node result = null;
    if (isFunction) {
      in.expect("return");
      result = expressions.name();
    }
    if (!in.accept("is")) {
      return new Declaration.Subprogram(line, name, parameters, result, List.of(), null);
    }
    List<Declaration> declarations = part();
    in.expect("begin");
    List<Sequential> body = new StatementParser(in).sequence();
    end();
    return new Declaration.Subprogram(line, name, parameters, result, declarations, body);
  }
}
