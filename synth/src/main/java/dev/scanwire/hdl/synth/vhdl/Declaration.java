package dev.scanwire.hdl.synth.vhdl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One name that is declared. */
sealed interface Declaration {
  int line();

  String name();

  /**
   * A constant, variable or signal; or a generic, port, parameter or field, whose kind and mode may
   * be empty.
   */
  record Data(int line, String name, String kind, String mode, Node subtype, @Nullable Node value)
      implements Declaration {}

  record Enumeration(int line, String name, List<String> literals) implements Declaration {}

  record ArrayType(int line, String name, List<Node> indexes, Node element)
      implements Declaration {}

  record RecordType(int line, String name, List<Data> fields) implements Declaration {}

  /** A subtype, or an integer type. */
  record Named(int line, String name, Node subtype) implements Declaration {}

  record Alias(int line, String name, @Nullable Node subtype, Node target) implements Declaration {}

  /** A procedure has no result, and a mere declaration no body. */
  record Subprogram(
      int line,
      String name,
      List<Data> parameters,
      @Nullable Node result,
      List<Declaration> declarations,
      @Nullable List<Sequential> body)
      implements Declaration {}

  record Component(int line, String name, List<Data> generics, List<Data> ports)
      implements Declaration {
    /** Its name in a scope. */
    static String key(String name) {
      return "the component " + name;
    }
  }
}
