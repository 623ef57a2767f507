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
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Everything that is handed over with a chip: its RTL, a testbench and timing constraints. */
public final class HdlFiles {
  private HdlFiles() {}

  /** The text of each file, by name, in an order in which the HDL compiles. */
  public static Map<String, String> of(TestStream stream, ChipOptions options, Language language) {
    return of(stream, stream, options, language);
  }

  /**
   * The same for the chip of {@code built}, whose logic may be faulty, and the test of a good one.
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

  /** Whether the stream is small enough to be written into a testbench. */
  public static boolean hasTestbench(TestStream stream) {
    return stream.symbols().testerBits() <= Testbench.MOST_TESTER_BITS;
  }
}
