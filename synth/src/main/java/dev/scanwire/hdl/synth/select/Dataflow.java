package dev.scanwire.hdl.synth.select;

import java.util.List;

/**
 * An acyclic graph of multiplications, additions and subtractions.
 *
 * @param vertices each after those that it reads
 * @param width of every value, or 0 if the source does not say
 */
public record Dataflow(String name, int width, List<Vertex> vertices, List<Output> outputs) {
  /** Where a value comes from. */
  public sealed interface Value {}

  /** A primary input. */
  public record Input(String name) implements Value {}

  /** A number. */
  public record Fixed(long number) implements Value {}

  /** What a vertex computes. */
  public record Result(int vertex) implements Value {}

  /** An operation. */
  public record Vertex(String name, UnitKind kind, Value left, Value right) {}

  /** A primary output. */
  public record Output(String name, Value value) {}
}
