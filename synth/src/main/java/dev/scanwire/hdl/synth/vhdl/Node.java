package dev.scanwire.hdl.synth.vhdl;

import java.util.List;

/** An expression, a range or a subtype, as it is written. */
record Node(Kind kind, int line, String text, List<Node> parts) {
  enum Kind {
    /** Also {@code others}, {@code open}, {@code all} and {@code <>}. */
    NAME,
    /** In decimal. */
    NUMBER,
    /** With its quotes. */
    CHARACTER,
    /** Without its quotes, and a bit string as its bits. */
    STRING,
    TIME,
    /** A prefix and what follows it in brackets: a call, a conversion, an index or a slice. */
    APPLY,
    /** The choices, and then the value. */
    ASSOCIATION,
    FIELD,
    ATTRIBUTE,
    /** A type and an operand. */
    QUALIFIED,
    UNARY,
    BINARY,
    AGGREGATE,
    /** Its text is {@code to} or {@code downto}. */
    RANGE,
    /** A type and a range. */
    CONSTRAINED
  }

  static Node of(Kind kind, int line, String text, Node... parts) {
    return new Node(kind, line, text, List.of(parts));
  }

  boolean is(Kind wantedKind, String wantedText) {
    return kind == wantedKind && text.equals(wantedText);
  }

  boolean isName(String name) {
    return is(Kind.NAME, name);
  }

  Node first() {
    return parts.get(0);
  }

  Node last() {
    return parts.get(parts.size() - 1);
  }

  /** What follows a prefix. */
  List<Node> arguments() {
    return parts.subList(1, parts.size());
  }

  /** Those of an association; anything else has none. */
  List<Node> choices() {
    return kind == Kind.ASSOCIATION ? parts.subList(0, parts.size() - 1) : List.of();
  }

  /** That of an association, or else this. */
  Node value() {
    return kind == Kind.ASSOCIATION ? last() : this;
  }
}
