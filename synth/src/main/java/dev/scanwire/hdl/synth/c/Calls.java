package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.c.Meaning.Definition;
import dev.scanwire.hdl.synth.c.Meaning.Operand;
import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.Places;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inlines functions, and reads the two calls of the handshakes. */
final class Calls {
  /** The one way in which a port is used. */
  enum Use {
    PLAIN,
    READ,
    WRITTEN
  }

  private final Translation unit;
  private final Lexemes in;
  private final Map<Variable, Use> uses = new HashMap<>();
  private final List<Definition> defined = new ArrayList<>();
  private final Set<String> called = new HashSet<>();
  private final Set<Definition> underWay = new HashSet<>();

  Calls(Translation unit) {
    this.unit = unit;
    in = unit.in;
  }

  /** Notes a function, and passes over its body. */
  void define(Definition function) {
    unit.declare(function.name(), function.line(), function);
    defined.add(function);
    in.expect("{");
    for (int level = 1; level > 0; ) {
      if (in.atEnd()) {
        throw in.error(function.line(), "the body of " + function.name() + " has no closing brace");
      }
      Lexeme lexeme = in.next();
      level += lexeme.is("{") ? 1 : lexeme.is("}") ? -1 : 0;
      if (in.at("(") && !lexeme.is(function.name())) {
        called.add(lexeme.text());
      }
    }
  }

  /** The function of that name, or else the only one with no parameters that no other calls. */
  Definition top(@Nullable String name) {
    List<Definition> able =
        defined.stream().filter(function -> function.parameters().isEmpty()).toList();
    List<Definition> found =
        able.stream()
            .filter(
                function ->
                    name == null ? !called.contains(function.name()) : function.name().equals(name))
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          able.isEmpty()
              ? Phrase.of(
                  "%s: there is no function without parameters to build; ports are extern variables",
                  in.file())
              : Phrase.of(
                  "%s: name the function to build with %s: %s",
                  in.file(),
                  Setting.TOP,
                  able.stream().map(Definition::name).collect(Collectors.joining(", "))));
    }
    return found.get(0);
  }

  void use(Variable port, Use use) {
    if (uses.computeIfAbsent(port, unused -> use) != use) {
      throw in.error(
          port
              + " is used in two ways; a port is either plain, or read with port_read, or written with port_write");
    }
  }

  /** Reads a call from after its opening bracket. */
  Operand call(Lexeme name) {
    if (name.is("port_read") || name.is("port_write")) {
      return handshake(name.is("port_read"), name.line());
    }
    if (!(unit.scope.find(name.text()) instanceof Definition function)) {
      throw in.error(name.line(), name.text() + " is not a function that this file defines");
    }
    List<Operand> arguments = new ArrayList<>();
    for (Meaning.Parameter parameter : function.parameters()) {
      if (!arguments.isEmpty() && !in.accept(",")) {
        break;
      }
      arguments.add(pass(unit.expressions.assignment(), parameter, name.line()));
    }
    if (arguments.size() < function.parameters().size() || !in.accept(")")) {
      throw in.expected(
          function.parameters().size() + " arguments for " + function.name() + " and a \")\"");
    }
    if (underWay.contains(function)) {
      throw in.error(
          name.line(), function.name() + " calls itself, and hardware has no stack; use a loop");
    }
    return inline(function, arguments);
  }

  private Operand pass(Operand argument, Meaning.Parameter parameter, int line) {
    if (parameter.type() instanceof Type.Array wanted) {
      if (!(argument.type() instanceof Type.Array given
          && given.element().equals(wanted.element()))) {
        throw in.error(parameter.name() + " takes an array with elements of its own type");
      }
      return new Operand(
          Places.pinned(argument.term(), unit::keep),
          argument.assignable() && !parameter.constant());
    }
    Term copy = new Term.Read(Variable.internal(parameter.name(), parameter.type(), line));
    unit.flow.assign(line, copy, unit.converted(argument, parameter.type()));
    return new Operand(copy, !parameter.constant());
  }

  Operand inline(Definition function, List<Operand> arguments) {
    int back = in.position();
    Term result =
        new Term.Read(Variable.internal(function.name(), function.result(), function.line()));
    underWay.add(function);
    in.seek(function.body());
    unit.within(
        unit.globals,
        () -> {
          for (int i = 0; i < arguments.size(); i++) {
            unit.declare(function.parameters().get(i).name(), function.line(), arguments.get(i));
          }
          unit.statements.body(result);
        });
    in.seek(back);
    underWay.remove(function);
    return Operand.value(result);
  }

  private Operand handshake(boolean reads, int line) {
    Variable port =
        unit.scope.find(in.word()) instanceof Operand named
                && named.term() instanceof Term.Read read
            ? read.variable()
            : null;
    if (port == null || !port.isPort() || !(port.type() instanceof Type.Bits)) {
      throw in.error(line, "the first argument must be an extern integer");
    }
    use(port, reads ? Use.READ : Use.WRITTEN);
    port.addHandshake();
    Operand result = Operand.NOTHING;
    if (reads) {
      Variable into = Variable.internal(port.name() + "_read", port.type(), line);
      unit.flow.add(line, new Action.Receive(port, into));
      result = Operand.value(new Term.Read(into));
    } else {
      port.makeOutput();
      in.expect(",");
      unit.flow.add(
          line,
          new Action.Send(
              port, steady(unit.converted(unit.expressions.assignment(), port.type()))));
    }
    in.expect(")");
    return result;
  }

  /** What is on offer must not follow an input while it waits to be taken. */
  private Term steady(Term value) {
    boolean[] moves = {false};
    value.forEachRead(variable -> moves[0] |= variable.isPort());
    return moves[0] ? unit.keep(value) : value;
  }
}
