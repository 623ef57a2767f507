package dev.scanwire.hdl.synth.vhdl;

/** What a name stands for. */
sealed interface Meaning
    permits Subtype, Value, Meaning.Literal, Meaning.Socket, Subprograms.Known {
  /** A member of an enumeration. Another enumeration may have one of the same name. */
  record Literal(Value value) implements Meaning {}

  /** A component. */
  record Socket(Declaration.Component component) implements Meaning {}
}
