package dev.scanwire.cosim;

import dev.scanwire.cosim.crossing.Constraints;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.testbench.Testbench;
import dev.scanwire.hdl.testbench.Vector;
import dev.scanwire.hdl.testbench.VectorBench;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Everything that is handed over with a chip: its RTL, a testbench and timing constraints.
 *
 * <pre>{@code
 * Map<String, String> files = HdlFiles.of(stream, ChipOptions.DEFAULTS, Language.VERILOG);
 * OutputFiles.writeFolder(Path.of("rtl"), files);
 * }</pre>
 */
public final class HdlFiles {
  private HdlFiles() {}

  /**
   * {@return the text of each file, by name, in an order in which the HDL compiles}
   *
   * @param stream the encoded test
   * @param options the chip's options
   * @param language Verilog or VHDL
   * @throws InputException if the chip cannot be built for the stream
   */
  public static Map<String, String> of(TestStream stream, ChipOptions options, Language language) {
    return of(stream, stream, options, language);
  }

  /**
   * {@return the files of a chip whose logic may be faulty, with the testbench of a good one}
   *
   * @param stream the encoded test
   * @param built the stream with that logic, from {@link TestStream#onChipWith}
   * @param options the chip's options
   * @param language Verilog or VHDL
   * @throws InputException if the chip cannot be built for the stream
   */
  public static Map<String, String> of(
      TestStream stream, TestStream built, ChipOptions options, Language language) {
    RtlModule chip = Chip.build(built, options);
    Map<String, String> files = language.files(chip);
    if (hasTestbench(stream)) {
      // The testbench expects what a sound chip does, so that it fails on a flawed one.
      ChipOptions sound = options.ideal();
      if (!TestPort.of(options)
          .addTo(Combination.of(stream))
          .with(Feature.HANDSHAKE_TESTBENCH)
          .isValid()) {
        List<Vector> vectors = new ArrayList<>();
        OpenLoop.record(stream, sound, vectors::add);
        files.putAll(VectorBench.files(Pinout.of(chip), options.clocks(), vectors, language));
      } else {
        Measurement expected = new Cosimulation(stream, sound).run().test().measurement();
        files.putAll(Testbench.files(stream, options, expected, language));
      }
    }
    files.put(Constraints.FILE, Constraints.of(chip, options));
    return files;
  }

  /**
   * {@return whether the stream is small enough to be written into a testbench}
   *
   * @param stream the encoded test
   */
  public static boolean hasTestbench(TestStream stream) {
    return stream.symbols().testerBits() <= Testbench.MOST_TESTER_BITS;
  }
}
