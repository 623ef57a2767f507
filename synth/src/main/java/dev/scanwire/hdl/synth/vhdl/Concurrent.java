package dev.scanwire.hdl.synth.vhdl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of an architecture. */
sealed interface Concurrent {
  /** A process, or a statement that stands for one that is sensitive to {@code all}. */
  record Task(
      int line,
      String label,
      List<Node> sensitivity,
      List<Declaration> declarations,
      List<Sequential> body)
      implements Concurrent {}

  /** An architecture's body, a block or a generate statement. The scheme is as that of a loop. */
  record Block(
      @Nullable String variable,
      @Nullable Node scheme,
      List<Declaration> declarations,
      List<Concurrent> body)
      implements Concurrent {}

  /**
   * It is {@code direct} if it names the entity, and else goes through a component of the same
   * name.
   */
  record Instance(
      int line, String label, String entity, boolean direct, List<Node> generics, List<Node> ports)
      implements Concurrent {}
}
