package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a file into its packages, entities and architectures. */
final class UnitParser {
  record Entity(
      String name,
      int line,
      List<Declaration.Data> generics,
      List<Declaration.Data> ports,
      List<Declaration> declarations) {}

  /** Those of all packages and their bodies. */
  final List<Declaration> shared = new ArrayList<>();

  final Map<String, Entity> entities = new LinkedHashMap<>();

  /** The last one of each entity, as VHDL binds by default. */
  final Map<String, Concurrent.Block> architectures = new HashMap<>();

  final Set<String> instantiated = new HashSet<>();

  private final Lexemes in;
  private final DeclarationParser declarations;
  private final StatementParser statements;

  UnitParser(SourceFile file) {
    in = ExpressionParser.split(file);
    declarations = new DeclarationParser(in);
    statements = new StatementParser(in);
    while (!in.atEnd()) {
      switch (in.peek().text()) {
        case "library" -> declarations.skipClause();
        case "use" -> declarations.use();
        case "package" -> readPackage();
        case "entity" -> entity();
        case "architecture" -> architecture();
        default -> throw in.expected("a package, an entity or an architecture");
      }
      in.expect(";");
    }
  }

  private void readPackage() {
    in.next();
    in.accept("body");
    in.word();
    in.expect("is");
    shared.addAll(declarations.part());
    declarations.end();
  }

  private void entity() {
    int line = in.next().line();
    String name = in.word();
    in.expect("is");
    if (entities.put(
            name,
            new Entity(
                name,
                line,
                declarations.clause("generic"),
                declarations.clause("port"),
                declarations.part()))
        != null) {
      throw in.error(line, name + " is declared twice");
    }
    declarations.end();
  }

  private void architecture() {
    in.next();
    in.word();
    in.expect("of");
    String entity = in.word();
    if (!entities.containsKey(entity)) {
      throw in.error("the entity " + entity + " must come earlier in this file");
    }
    in.expect("is");
    architectures.put(entity, block(null, null));
    declarations.end();
  }

  private Concurrent.Block block(@Nullable String variable, @Nullable Node scheme) {
    List<Declaration> declared = declarations.part();
    in.accept("begin");
    List<Concurrent> body = new ArrayList<>();
    while (!in.at("end")) {
      body.add(in.nested(this::concurrent));
    }
    return new Concurrent.Block(variable, scheme, declared, body);
  }

  private Concurrent concurrent() {
    String label = statements.label();
    int line = in.line();
    if (in.accept("process")) {
      return process(line, label);
    }
    if (in.at("for", "if", "block")) {
      return generated();
    }
    if (in.at("entity", "component") || in.peek(1).is("port") || in.peek(1).is("generic")) {
      return instance(line, label);
    }
    if (in.at("case", "while", "loop", "wait", "exit", "next", "return")) {
      throw in.error(in.peek() + " belongs in a process");
    }
    return new Concurrent.Task(
        line,
        label,
        List.of(Node.of(Node.Kind.NAME, line, "all")),
        List.of(),
        List.of(statements.statement(label)));
  }

  private Concurrent instance(int line, String label) {
    boolean direct = in.accept("entity");
    if (direct) {
      in.expect("work", ".");
    } else {
      in.accept("component");
    }
    String entity = in.word();
    if (in.at("(")) {
      throw in.error("an entity is built with its last architecture; leave the name of one out");
    }
    instantiated.add(entity);
    Concurrent instance =
        new Concurrent.Instance(line, label, entity, direct, map("generic"), map("port"));
    in.expect(";");
    return instance;
  }

  private List<Node> map(String keyword) {
    if (!in.accept(keyword)) {
      return List.of();
    }
    in.expect("map");
    return new ExpressionParser(in).elements();
  }

  private Concurrent process(int line, String label) {
    List<Node> sensitivity = List.of();
    if (in.accept("(")) {
      sensitivity = statements.names();
      in.expect(")");
    }
    in.accept("is");
    List<Declaration> declared = declarations.part();
    in.expect("begin");
    List<Sequential> body = statements.sequence();
    statements.end("process");
    return new Concurrent.Task(line, label, sensitivity, declared, body);
  }

  private Concurrent generated() {
    String keyword = in.word();
    String variable = null;
    Node scheme = null;
    if (keyword.equals("block")) {
      in.accept("is");
    } else {
      if (keyword.equals("for")) {
        variable = in.word();
        in.expect("in");
      }
      scheme = new ExpressionParser(in).range();
      in.expect("generate");
    }
    Concurrent.Block block = block(variable, scheme);
    statements.end(scheme == null ? "block" : "generate");
    return block;
  }
}
