package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.tester.Pins;
import java.util.List;

/**
 * The top level's ports, by their jobs. A chip with a TAP has the same jobs on other pins.
 *
 * @param ports all of them, in the order of declaration
 */
public record Pinout(List<Port> ports) {
  public static final String SCAN_CLOCK = "scan_clk";

  /** The outputs whose names start so are for the monitors, and are left open in silicon. */
  public static final String PROBE = "probe";

  public static Pinout of(RtlModule chip) {
    return new Pinout(chip.ports());
  }

  public boolean has(String port) {
    return ports.stream().anyMatch(p -> p.signal().name().equals(port));
  }

  public int width(String port) {
    return ports.stream()
        .map(Port::signal)
        .filter(s -> s.name().equals(port))
        .findAny()
        .orElseThrow()
        .width();
  }

  public boolean isJtag() {
    return TestPort.of(this) == TestPort.TAP;
  }

  /** The tester's clock. */
  public String clock() {
    return TestPort.of(this).clock;
  }

  /** What {@link Pins#RST_N} drives. */
  public String reset() {
    return TestPort.of(this).reset;
  }

  /** What {@link Pins#BIT_IN} drives. It has a bit for each channel. */
  public String data() {
    return TestPort.of(this).data;
  }

  /** What {@link Pins#IN_VALID} drives. It has a bit for each handshake. */
  public String offer() {
    return TestPort.of(this).offer;
  }

  public int channels() {
    return width(data());
  }

  public int handshakes() {
    return width(offer());
  }

  /**
   * The outputs in the order of the sensed {@link Pins}. Behind a TAP they are the inner {@code
   * en}, {@code done} and {@code in_valid}, and then TDO.
   */
  public List<String> sensed() {
    return TestPort.of(this).sensed();
  }

  /** The outputs that a tester can compare. */
  public List<String> compared() {
    return TestPort.of(this).compared();
  }

  /** Every output but the FPGA detector's {@code pull}, which is joined to an input. */
  public List<String> outputs() {
    return ports.stream()
        .filter(port -> !port.isInput())
        .map(port -> port.signal().name())
        .filter(name -> !name.equals("pull"))
        .toList();
  }
}
