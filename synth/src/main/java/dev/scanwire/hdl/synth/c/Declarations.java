package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.c.Meaning.Operand;
import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads declarations of variables, ports, types and functions. */
final class Declarations {
  private static final Set<String> QUALIFIERS =
      Set.of("extern", "static", "typedef", "const", "volatile", "inline", "register", "auto");
  private static final Set<String> INTEGERS =
      Set.of("signed", "unsigned", "char", "short", "int", "long");
  private static final Set<String> OTHERS = Set.of("struct", "enum", "union", "float", "double");

  /** The length of an array that does not give one. */
  private static final int OPEN = 0;

  private record Specifiers(Type type, Set<String> qualifiers) {
    boolean has(String qualifier) {
      return qualifiers.contains(qualifier);
    }
  }

  private final Translation unit;
  private final Lexemes in;

  /** By position, since all calls of a function share them. */
  private final Map<Integer, Variable> statics = new HashMap<>();

  Declarations(Translation unit) {
    this.unit = unit;
    in = unit.in;
  }

  boolean starts(Lexeme first) {
    String word = first.text();
    return QUALIFIERS.contains(word)
        || INTEGERS.contains(word)
        || OTHERS.contains(word)
        || unit.scope.find(word) instanceof Meaning.TypeName;
  }

  /** The type in a cast. */
  Type typeName() {
    Type type = specifiers().type();
    if (in.at("*")) {
      throw unit.noPointers();
    }
    return type;
  }

  private Specifiers specifiers() {
    Set<String> qualifiers = new HashSet<>();
    List<String> words = new ArrayList<>();
    Type type = null;
    while (true) {
      String word = in.peek().text();
      boolean isFirst = type == null && words.isEmpty();
      if (QUALIFIERS.contains(word)) {
        qualifiers.add(in.word());
      } else if (INTEGERS.contains(word) && type == null) {
        words.add(in.word());
      } else if (isFirst && OTHERS.contains(word)) {
        type = in.nested(this::tagged);
      } else if (isFirst && unit.scope.find(word) instanceof Meaning.TypeName name) {
        in.next();
        type = name.type();
      } else {
        break;
      }
    }
    if (type == null && words.isEmpty() && !in.peek(1).is("(")) {
      throw in.expected("a type");
    }
    int width =
        words.contains("char")
            ? 8
            : words.contains("short") ? 16 : words.contains("long") ? 64 : 32;
    return new Specifiers(
        type != null ? type : new Type.Bits(width, !words.contains("unsigned")), qualifiers);
  }

  private Type tagged() {
    if (!in.at("struct", "enum")) {
      throw in.error(
          in.peek() + " is outside the C that can be built; use integers, arrays and structs");
    }
    int line = in.line();
    String kind = in.word();
    String tag = in.at("{") ? null : kind + " " + in.word();
    if (tag != null && !in.at("{")) {
      if (unit.scope.find(tag) instanceof Meaning.TypeName name) {
        return name.type();
      }
      throw in.error(line, tag + " is not declared");
    }
    in.expect("{");
    Type type = kind.equals("enum") ? enumerators() : fields();
    if (tag != null) {
      unit.declare(tag, line, new Meaning.TypeName(type));
    }
    return type;
  }

  /** As in gcc, the type is unsigned unless a member is negative. */
  private Type enumerators() {
    long next = 0;
    boolean signed = false;
    do {
      int line = in.line();
      String name = in.word();
      next = in.accept("=") ? unit.expressions.constant() : next;
      if (next != (int) next) {
        throw in.error(line, name + " does not fit in an int");
      }
      signed |= next < 0;
      unit.declare(name, line, Operand.value(Terms.integer(next++)));
    } while (in.accept(",") && !in.at("}"));
    in.expect("}");
    return new Type.Bits(32, signed);
  }

  private Type fields() {
    List<String> names = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    do {
      Type base = specifiers().type();
      do {
        String name = name();
        if (names.contains(name)) {
          throw in.error(name + " is declared twice");
        }
        names.add(name);
        types.add(complete(dimensions(base), name));
        if (in.at(":")) {
          throw in.error("there are no bit fields; use masks, as unused bits cost nothing");
        }
      } while (in.accept(","));
      in.expect(";");
    } while (!in.accept("}"));
    return new Type.Struct(names, types);
  }

  private String name() {
    if (in.at("*", "(")) {
      throw unit.noPointers();
    }
    return in.word();
  }

  private Type dimensions(Type element) {
    if (!in.accept("[")) {
      return element;
    }
    long length = OPEN;
    if (!in.at("]")) {
      length = unit.expressions.constant();
      if (length < 1 || length > Evaluator.MOST_LEAVES) {
        throw in.error("an array has 1 to " + Evaluator.MOST_LEAVES + " elements, not " + length);
      }
    }
    in.expect("]");
    return new Type.Array(
        (int) length, complete(in.nested(() -> dimensions(element)), "an element"));
  }

  private Type complete(Type type, String name) {
    if (type.leaves() == 0) {
      throw in.error(name + (type instanceof Type.Array ? " needs a length" : " cannot be void"));
    }
    if (type.leaves() > Evaluator.MOST_LEAVES) {
      throw in.error(
          name + " holds more than " + Evaluator.MOST_LEAVES + " numbers, which is the limit");
    }
    return type;
  }

  /** Reads one declaration, with its semicolon, or passes over a function's definition. */
  void read() {
    Specifiers specifiers = specifiers();
    if (in.accept(";")) {
      return;
    }
    do {
      int line = in.line();
      String name = name();
      if (!in.accept("(")) {
        object(specifiers, name, line);
        continue;
      }
      List<Meaning.Parameter> parameters = parameters();
      if (in.at("{") && unit.scope.equals(unit.globals)) {
        unit.calls.define(
            new Meaning.Definition(name, line, specifiers.type(), parameters, in.position()));
        return;
      }
    } while (in.accept(","));
    in.expect(";");
  }

  private List<Meaning.Parameter> parameters() {
    List<Meaning.Parameter> parameters = new ArrayList<>();
    if (in.at("void") && in.peek(1).is(")")) {
      in.next();
    }
    while (!in.accept(")")) {
      if (!parameters.isEmpty()) {
        in.expect(",");
      }
      Specifiers specifiers = specifiers();
      String name = in.at(",", ")", "[") ? "parameter " + (parameters.size() + 1) : name();
      Type type = dimensions(specifiers.type());
      parameters.add(
          new Meaning.Parameter(
              name,
              type instanceof Type.Array ? type : complete(type, name),
              specifiers.has("const")));
    }
    return parameters;
  }

  private void object(Specifiers specifiers, String name, int line) {
    int position = in.position();
    Type declared = dimensions(specifiers.type());
    boolean isGlobal = unit.scope.equals(unit.globals);
    if (specifiers.has("typedef")) {
      unit.declare(name, line, new Meaning.TypeName(complete(declared, name)));
      return;
    }
    if (specifiers.has("extern")) {
      if (!isGlobal || in.at("=")) {
        throw in.error(
            line, "an extern variable is a port; declare it outside all functions, with no value");
      }
      Variable port =
          new Variable(name, complete(declared, name), line, Variable.Role.INPUT, false, null);
      unit.ports.add(port);
      unit.declare(name, line, new Operand(new Term.Read(port), !specifiers.has("const")));
      return;
    }
    int mark = unit.flow.mark();
    Term initial = in.accept("=") ? initialiser(declared) : null;
    Type type = complete(initial == null ? declared : initial.type(), name);
    boolean isFixed = initial != null && mark == unit.flow.mark() && Terms.isStatic(initial);
    Term term;
    if (specifiers.has("const") && isFixed) {
      term =
          initial instanceof Term.Constant
              ? initial
              : new Term.Read(
                  new Variable(name, type, line, Variable.Role.CONSTANT, false, initial));
    } else if (isGlobal || specifiers.has("static")) {
      if (initial != null && !isFixed) {
        throw in.error(line, "the first value of " + name + " must be a constant");
      }
      term =
          new Term.Read(
              statics.computeIfAbsent(
                  position,
                  unused ->
                      new Variable(name, type, line, Variable.Role.INTERNAL, false, initial)));
    } else {
      term = new Term.Read(Variable.internal(name, type, line));
      if (initial != null) {
        unit.flow.assign(line, term, initial);
      }
    }
    unit.declare(name, line, new Operand(term, !specifiers.has("const")));
  }

  private Term initialiser(Type type) {
    if (type instanceof Type.Bits || !in.accept("{")) {
      return unit.converted(unit.expressions.assignment(), type);
    }
    if (in.at("0") && in.peek(1).is("}") && type.leaves() > 0) {
      in.expect("0", "}");
      return Types.zero(type);
    }
    List<Type> members =
        type instanceof Type.Array array
            ? Collections.nCopies(
                array.length() == OPEN ? Evaluator.MOST_LEAVES : array.length(), array.element())
            : ((Type.Struct) type).fields();
    List<Term> values = new ArrayList<>();
    do {
      if (in.at(".", "[")) {
        throw in.error("there are no designated initialisers; give the values in order");
      }
      if (values.size() == members.size()) {
        throw in.error("there are more than " + members.size() + " values here");
      }
      values.add(in.nested(() -> initialiser(members.get(values.size()))));
    } while (in.accept(",") && !in.at("}"));
    in.expect("}");
    if (type instanceof Type.Array array && array.length() == OPEN) {
      return new Term.Aggregate(new Type.Array(values.size(), array.element()), values);
    }
    members
        .subList(values.size(), members.size())
        .forEach(member -> values.add(Types.zero(member)));
    return new Term.Aggregate(type, values);
  }
}
