package dev.scanwire.hdl.testbench;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.Measurement;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** A testbench that plays a stream on its chip, and checks the signature and the cycle count. */
public final class Testbench {
  /** The top-level module. */
  public static final String TOP = "scanwire_tb";

  /** The stream is written into the testbench, and simulators choke on a larger one. */
  public static final long MOST_TESTER_BITS = 1L << 26;

  private Testbench() {}

  /**
   * Writes the testbench.
   *
   * @param stream at most {@link #MOST_TESTER_BITS} long
   * @param options the chip's
   * @param expected what the model measured on the same chip
   * @param language that of the chip's files
   * @return the text of each file by name, to be compiled after the chip's
   */
  public static Map<String, String> files(
      TestStream stream, ChipOptions options, Measurement expected, Language language) {
    Clocks clocks = options.clocks();
    boolean pulled =
        stream.symbols().alphabet() == Alphabet.TERNARY && options.detector() == DetectorForm.FPGA;
    Map<String, Object> values = timing(clocks);
    values.put("signature", HexFormat.of().toHexDigits(stream.signature()));
    values.put("ateCycles", expected.ateCycles());
    values.put("ateCyclesHex", HexFormat.of().toHexDigits(expected.ateCycles()));
    values.put(
        "cycleLimit",
        2 * (expected.ateCycles() + expected.unloadCycles()) + 1024 * clocks.slowness());
    values.put(
        "pullPort",
        !pulled ? "" : language == Language.VERILOG ? " .pull(pull)," : " pull => pull,");
    values.put("pull", pulled ? language.resource("testbench_pull").stripTrailing() : "");
    Map<String, String> files = language.files(BenchTester.build(stream, options));
    files.put(language.fileName(TOP), Template.fill(language.resource("testbench"), values));
    return files;
  }

  static Map<String, Object> timing(Clocks clocks) {
    Map<String, Object> values = new HashMap<>();
    values.put("ateHalfPeriod", clocks.atePeriodPs() / 2);
    values.put("scanHalfPeriod", clocks.scanPeriodPs() / 2);
    values.put("phase", clocks.phasePs());
    return values;
  }
}
