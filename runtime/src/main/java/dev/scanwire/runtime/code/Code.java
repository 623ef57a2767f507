package dev.scanwire.runtime.code;

import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.order.Ordering;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.List;
import java.util.Optional;

/**
 * A compression code: an encoder and a plain software decoder. It holds no state, so any thread may
 * use it.
 */
public interface Code {
  /** {@return the name in a {@link CodeSpec}} */
  String name();

  /** {@return the levels that its symbols have} */
  default Alphabet alphabet() {
    return Alphabet.BINARY;
  }

  /** {@return the parameters that its spec may have} */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** {@return the specs that count as codes of their own where all are listed or compared} */
  default List<String> variants() {
    return List.of(name());
  }

  /**
   * {@return whether no fill is shorter than {@link Fill#OPTIMAL}} The spec may leave parameters
   * out.
   *
   * @param spec a spec of this code
   */
  default boolean isExact(CodeSpec spec) {
    return false;
  }

  /**
   * {@return whether {@link Fill#OPTIMAL} is sure to be no longer than {@link Fill#PAPER}}
   *
   * @param spec a spec of this code
   */
  default boolean beatsPaperFill(CodeSpec spec) {
    return isExact(spec);
  }

  /**
   * {@return orders that may suit a complete spec, when the patterns or their differences are
   * coded}
   *
   * @param spec a spec of this code
   * @param diff whether differences between patterns are coded
   */
  default List<Ordering> orderings(CodeSpec spec, boolean diff) {
    return List.of();
  }

  /**
   * {@return a way to improve on the best of those orders, when the patterns themselves are coded}
   *
   * @param spec a spec of this code
   */
  default Optional<Ordering> refinement(CodeSpec spec) {
    return Optional.empty();
  }

  /**
   * {@return the complete specs worth trying on these cubes, given one that may leave parameters
   * out}
   *
   * @param given what the user asked for
   * @param cubes the patterns
   */
  default List<CodeSpec> candidates(CodeSpec given, CubeSet cubes) {
    List<CodeSpec> specs = List.of(given);
    for (Parameter parameter : parameters()) {
      if (!given.has(parameter.key()) && !parameter.searched().isEmpty()) {
        specs =
            specs.stream()
                .flatMap(s -> parameter.searched().stream().map(v -> s.with(parameter.key(), v)))
                .toList();
      }
    }
    return specs;
  }

  /**
   * Encodes the cubes in order, for a complete spec. Under {@link Fill#LOW_POWER} they arrive
   * already filled.
   *
   * @param spec a spec of this code
   * @param cubes the patterns
   * @param fill how the don't-cares are settled
   * @param out takes the symbols, and has this code's alphabet
   */
  void encode(CodeSpec spec, CubeSet cubes, Fill fill, SymbolWriter out);

  /**
   * {@return a decoder of patterns {@code width} bits wide} It shares no logic with the RTL.
   *
   * @param spec a spec of this code
   * @param width the bits in a pattern
   * @param in the symbols
   */
  Decoder decoder(CodeSpec spec, int width, SymbolReader in);
}
