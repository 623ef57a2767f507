package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.front.Scope;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.runtime.error.InputException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the parts of the front end share while they elaborate one entity. */
final class Elaboration {
  /** Bounds what calls and generate statements can make of a small file. */
  private static final int MOST_WORK = 3_000_000;

  final SourceFile file;
  final Terms terms;
  final Values values = new Values(this);
  final Expressions expressions = new Expressions(this);
  final Ranges ranges = new Ranges(this);
  final Declarations declarations = new Declarations(this);
  final Subprograms subprograms = new Subprograms(this);
  Scope<Meaning> scope;

  /** How many of the open arms a constant has ruled out. A range may be exceeded in those. */
  int deadArms;

  private long work;

  Elaboration(SourceFile file) {
    this.file = file;
    terms = new Terms(file.name());
    Scope<Meaning> standard = new Scope<>(null);
    Stream.of(
            Standard.INTEGER,
            Standard.BOOLEAN,
            Standard.BIT,
            Standard.LOGIC,
            Standard.BIT_VECTOR,
            Standard.LOGIC_VECTOR,
            Standard.UNSIGNED,
            Standard.SIGNED)
        .forEach(type -> standard.put(type.base(), type));
    standard.put("natural", Standard.NATURAL);
    standard.put("positive", Subtype.integers(1, Integer.MAX_VALUE));
    standard.put("std_ulogic", Standard.LOGIC);
    standard.put("std_ulogic_vector", Standard.LOGIC_VECTOR);
    standard.put("false", new Meaning.Literal(Value.of(0, Standard.BOOLEAN)));
    standard.put("true", new Meaning.Literal(Value.of(1, Standard.BOOLEAN)));
    scope = new Scope<>(standard);
  }

  InputException error(int line, String problem) {
    return file.error(line, problem);
  }

  void spend(int line, long amount) {
    work += amount;
    if (work > MOST_WORK) {
      throw error(
          line, "the source is too large once its calls and generate statements are expanded");
    }
  }

  void declare(String name, int line, Meaning meaning) {
    Meaning before = scope.put(name, meaning);
    if (before != null
        && !(before instanceof Meaning.Literal && meaning instanceof Meaning.Literal)) {
      throw error(line, name + " is declared twice");
    }
  }

  /** What a node means, if it is a plain name that is declared. */
  @Nullable Meaning find(Node node) {
    return node.kind() == Node.Kind.NAME ? scope.find(node.text()) : null;
  }

  /** Does something in a new scope within that one. */
  <T> T within(Scope<Meaning> outer, Supplier<T> work) {
    Scope<Meaning> before = scope;
    scope = new Scope<>(outer);
    T result = work.get();
    scope = before;
    return result;
  }

  void nested(Scope<Meaning> outer, Runnable work) {
    within(
        outer,
        () -> {
          work.run();
          return this;
        });
  }
}
