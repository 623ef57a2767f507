package dev.scanwire.hdl.synth.c;

import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import java.util.List;

/** What a name stands for. */
sealed interface Meaning {
  /**
   * An expression's result. Only one that names a variable, or a part of one, may be assignable.
   */
  record Operand(Term term, boolean assignable) implements Meaning {
    static final Operand NOTHING = value(new Term.Aggregate(Types.VOID, List.of()));

    static Operand value(Term term) {
      return new Operand(term, false);
    }

    Type type() {
      return term.type();
    }
  }

  /** A typedef or a tag. */
  record TypeName(Type type) implements Meaning {}

  /** An array is passed by reference, and its length here means nothing. */
  record Parameter(String name, Type type, boolean constant) {}

  /**
   * A function that has been defined.
   *
   * @param body the position of its opening brace
   */
  record Definition(String name, int line, Type result, List<Parameter> parameters, int body)
      implements Meaning {}
}
