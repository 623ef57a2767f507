package dev.scanwire.runtime.pattern.scan;

import java.util.List;

/**
 * What a pattern file says of the columns of its cubes.
 *
 * @param inputs every pin that the tester drives
 * @param withInputs whether the data pins among them are columns, after the chains
 */
public record Layout(List<Chain> chains, List<InputPin> inputs, boolean withInputs) {
  /** The layout of plain cubes, which name nothing. */
  public static final Layout NONE = new Layout(List.of(), List.of(), true);

  /** {@return whether it names no chain and no pin} */
  public boolean isEmpty() {
    return chains.isEmpty() && inputs.isEmpty();
  }
}
