package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.Internal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file declares before its patterns.
 *
 * @param clocks the pins that it calls clocks
 * @param pulsable those that have a pulse among their waveforms, with the level at which they rest
 * @param enables the pins that it calls scan enables
 * @param scanPins the pins that it marks as the ends of chains, where it declares no chains
 */
@Internal
public record Design(
    List<Pin> pins,
    List<Chain> chains,
    Set<String> clocks,
    Map<String, Character> pulsable,
    Set<String> enables,
    List<ScanPins> scanPins) {
  /** A signal. A bidirectional one is both an input and an output. */
  public record Pin(String name, boolean input, boolean output) {}

  /** The ends of a chain; its length is 0 if the file does not give it. */
  public record ScanPins(String in, String out, int length) {}

  /** A design that marks no scan pins but those of its chains. */
  public Design(
      List<Pin> pins,
      List<Chain> chains,
      Set<String> clocks,
      Map<String, Character> pulsable,
      Set<String> enables) {
    this(pins, chains, clocks, pulsable, enables, List.of());
  }

  Design withScan(List<Chain> otherChains, Set<String> otherEnables) {
    return new Design(pins, otherChains, clocks, pulsable, otherEnables);
  }
}
