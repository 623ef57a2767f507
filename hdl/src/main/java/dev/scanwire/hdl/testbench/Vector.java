package dev.scanwire.hdl.testbench;

import dev.scanwire.hdl.chip.Pinout;
import java.util.List;

/**
 * What a tester with no handshake does for some cycles.
 *
 * @param levels a character for each bit of the {@link #inputs} and then of {@link
 *     Pinout#compared}: 0, 1 or Z to drive an input; L, H or X to compare an output just before the
 *     rising edge
 * @param cycles for how many tester cycles the levels hold
 */
public record Vector(String levels, long cycles) {
  /** {@return the ports that a vector drives, in order} Each has its top bit first. */
  public static List<String> inputs(Pinout pinout) {
    return List.of(pinout.reset(), pinout.offer(), pinout.data());
  }

  /** {@return the total number of bits in some ports} */
  public static int width(Pinout pinout, List<String> ports) {
    return ports.stream().mapToInt(pinout::width).sum();
  }
}
