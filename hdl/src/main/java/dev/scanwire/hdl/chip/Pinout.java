package dev.scanwire.hdl.chip;

import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import java.util.List;

/**
 * The top level's ports, by their jobs. A chip with a TAP has the same jobs on other pins.
 *
 * @param ports all of them, in the order of declaration
 */
public record Pinout(List<Port> ports) {
  /** The name of the scan clock's port. */
  public static final String SCAN_CLOCK = "scan_clk";

  /** The outputs whose names start so are for the monitors, and are left open in silicon. */
  public static final String PROBE = "probe";

  /**
   * {@return the ports of a chip}
   *
   * @param chip what {@link Chip#build} gave
   */
  public static Pinout of(RtlModule chip) {
    return new Pinout(chip.ports());
  }

  /**
   * {@return whether the chip has a port}
   *
   * @param port its name
   */
  public boolean has(String port) {
    return ports.stream().anyMatch(p -> p.signal().name().equals(port));
  }

  /**
   * {@return the bits in a port}
   *
   * @param port its name
   * @throws java.util.NoSuchElementException if there is none
   */
  public int width(String port) {
    return ports.stream()
        .map(Port::signal)
        .filter(s -> s.name().equals(port))
        .findAny()
        .orElseThrow()
        .width();
  }

  /** {@return whether the chip has a TAP} */
  public boolean isJtag() {
    return TestPort.of(this) == TestPort.TAP;
  }

  /** {@return the name of the tester's clock} */
  public String clock() {
    return TestPort.of(this).clock;
  }

  /** {@return the name of the port that {@link dev.scanwire.runtime.tester.Pins#RST_N} drives} */
  public String reset() {
    return TestPort.of(this).reset;
  }

  /**
   * {@return the name of the port that {@link dev.scanwire.runtime.tester.Pins#BIT_IN} drives} It
   * has a bit for each channel.
   */
  public String data() {
    return TestPort.of(this).data;
  }

  /**
   * {@return the name of the port that {@link dev.scanwire.runtime.tester.Pins#IN_VALID} drives} It
   * has a bit for each handshake.
   */
  public String offer() {
    return TestPort.of(this).offer;
  }

  /** {@return the number of data pins} */
  public int channels() {
    return width(data());
  }

  /** {@return the number of handshakes} */
  public int handshakes() {
    return width(offer());
  }

  /**
   * {@return the outputs in the order of the sensed {@link dev.scanwire.runtime.tester.Pins}}
   * Behind a TAP they are the inner {@code en}, {@code done} and {@code in_valid}, and then TDO.
   */
  public List<String> sensed() {
    return TestPort.of(this).sensed();
  }

  /** {@return the outputs that a tester can compare} */
  public List<String> compared() {
    return TestPort.of(this).compared();
  }

  /** {@return every output but the FPGA detector's {@code pull}, which is joined to an input} */
  public List<String> outputs() {
    return ports.stream()
        .filter(port -> !port.isInput())
        .map(port -> port.signal().name())
        .filter(name -> !name.equals("pull"))
        .toList();
  }
}
